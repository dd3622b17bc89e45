//! `ltecheck tables check`.

use anstyle::{AnsiColor, Style};
use lte_spec::{Finding, Note, Spec};
use miette::Result;
use serde_json::{Value, json};

use crate::{Verdict, output, specs};

/// The version of the JSON output.
const JSON_FORMAT: u32 = 1;

const EXAMPLES: &str = "\
Exit status: 1 if any finding is not waived, otherwise 0.

Examples:
  ltecheck tables check
  ltecheck tables check ul256-new-tbs
  ltecheck tables check my-proposal.toml --brief
  ltecheck tables check dl256 my-proposal.toml --format json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Built-in specs or paths of TOML files [default: all built-in specs]
    #[arg(value_name = "SPEC")]
    specs: Vec<String>,
    /// How to print the findings
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Leave out waived findings and notes
    #[arg(long)]
    brief: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

struct Report {
    spec: String,
    findings: Vec<Finding>,
    notes: Vec<Note>,
    open: usize,
    waived: usize,
}

pub fn run(mut args: Args) -> Result<Verdict> {
    let library = specs::library()?;
    if args.specs.is_empty() {
        args.specs = library.names().map(String::from).collect();
    }
    let report = |name: &String| Ok(Report::new(&library.load(name)?, args.brief));
    let reports = args.specs.iter().map(report).collect::<Result<Vec<_>>>()?;
    match args.format {
        Format::Text => {
            output::print(reports.iter().map(Report::text).collect::<Vec<_>>().join("\n"))?
        }
        Format::Json => {
            let findings: Vec<_> = reports.iter().flat_map(Report::json_findings).collect();
            let notes: Vec<_> = reports.iter().flat_map(Report::json_notes).collect();
            let json = json!({"format": JSON_FORMAT, "findings": findings, "notes": notes});
            output::print(format_args!("{json:#}\n"))?;
        }
    }
    Ok(Verdict::good_if(reports.iter().all(|report| report.open == 0)))
}

impl Report {
    fn new(spec: &Spec, brief: bool) -> Self {
        let mut findings = lte_spec::check(spec);
        let waived = findings.iter().filter(|finding| finding.waiver.is_some()).count();
        let open = findings.len() - waived;
        findings.retain(|finding| !brief || finding.waiver.is_none());
        let notes = if brief { Vec::new() } else { lte_spec::notes(spec) };
        Self { spec: spec.name().into(), findings, notes, open, waived }
    }

    /// What needs attention comes last, where a terminal shows it.
    fn text(&self) -> String {
        let (bold, red) = (Style::new().bold(), AnsiColor::Red.on_default().bold());
        let (waived, open): (Vec<_>, Vec<_>) =
            self.findings.iter().partition(|it| it.waiver.is_some());
        let mut text = format!("{bold}{}{bold:#}\n", self.spec);
        text += &groups(&waived, "waived", AnsiColor::Yellow.on_default());
        for Note { topic, row, message, .. } in &self.notes {
            let row = row.as_ref().map_or(String::new(), |row| format!("I_TBS {row}: "));
            text += &format!("  note {topic}: {row}{message}\n");
        }
        text += &groups(&open, "broken", red);
        let plural = if self.open == 1 { "" } else { "s" };
        text + &format!("  {} finding{plural}, and {} waived\n", self.open, self.waived)
    }

    fn json_findings(&self) -> impl Iterator<Item = Value> {
        self.findings.iter().map(|finding| {
            json!({
                "spec": self.spec,
                "rule": finding.rule.name(),
                "table": finding.table.name(),
                "row": finding.row,
                "column": finding.column,
                "waived": finding.waiver.is_some(),
                "message": finding.message,
                "suggestion": finding.suggestion,
                "waiver": finding.waiver.as_deref(),
            })
        })
    }

    fn json_notes(&self) -> impl Iterator<Item = Value> {
        self.notes.iter().map(|Note { topic, row, message, .. }| {
            json!({"spec": self.spec, "topic": topic, "row": row, "message": message})
        })
    }
}

/// Findings under a heading that gives their rule, their number and the reason.
fn groups(findings: &[&Finding], state: &str, style: Style) -> String {
    let mut text = String::new();
    for group in findings.chunk_by(|a, b| a.rule == b.rule && a.waiver == b.waiver) {
        let Finding { rule, waiver, .. } = group[0];
        let reason = waiver.as_deref().unwrap_or(rule.reason());
        text += &format!("  {style}{state} {rule}{style:#} ({}): {reason}\n", group.len());
        text.extend(group.iter().map(|finding| format!("    {finding}\n")));
    }
    text
}
