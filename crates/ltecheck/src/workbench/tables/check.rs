//! `ltecheck tables check`.

use anstyle::{AnsiColor, Style};
use lte_spec::{AnySpec, Finding, Note};
use miette::Result;
use serde_json::{Value, json};

use crate::{Verdict, output, specs};

/// The version of the JSON output.
const JSON_FORMAT: u32 = 1;

/// With `--brief`, the findings of one rule that are listed.
const BRIEF_FINDINGS: usize = 5;

const EXAMPLES: &str = "\
A finding is one rule broken in one place. It is open unless a waiver in the spec accepts it, and
inherited if the spec's base has it too. The exit status is 1 if any finding is open, otherwise 0.

Examples:
  ltecheck tables check
  ltecheck tables check ul256-new-tbs --no-waivers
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
    /// List at most five open findings of each rule, only count the waived ones, and leave out the notes
    #[arg(long)]
    brief: bool,
    /// Ignore all waivers, so that every finding is open
    #[arg(long)]
    no_waivers: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

struct Report {
    spec: String,
    base: Option<String>,
    findings: Vec<Finding>,
    notes: Vec<Note>,
    /// The most findings of a group that the text lists.
    listed: usize,
    /// How many there are of each kind, listed or not: `counts[waived][inherited]`.
    counts: [[usize; 2]; 2],
}

pub fn run(mut args: Args) -> Result<Verdict> {
    let library = specs::library()?;
    if args.specs.is_empty() {
        args.specs = library.all_names().map(String::from).collect();
    }
    let report = |name: &String| Ok(Report::new(&library.load_any(name)?, &args));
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
    Ok(Verdict::good_if(reports.iter().all(|report| report.counts[0] == [0, 0])))
}

impl Report {
    fn new(spec: &AnySpec, args: &Args) -> Self {
        let mut findings = spec.check();
        let mut counts = [[0; 2]; 2];
        for finding in &mut findings {
            finding.waiver.take_if(|_| args.no_waivers);
            counts[usize::from(finding.waiver.is_some())][usize::from(finding.inherited)] += 1;
        }
        findings.retain(|finding| !args.brief || finding.waiver.is_none());
        let notes = match spec {
            AnySpec::Lte(spec) if !args.brief => lte_spec::notes(spec),
            _ => Vec::new(),
        };
        Self {
            spec: spec.name().into(),
            base: spec.base().map(String::from),
            findings,
            notes,
            listed: if args.brief { BRIEF_FINDINGS } else { usize::MAX },
            counts,
        }
    }

    /// What needs attention comes last, where a terminal shows it.
    fn text(&self) -> String {
        let bold = Style::new().bold();
        let mut text = format!("{bold}{}{bold:#}\n", self.spec);
        for Note { topic, row, message, .. } in &self.notes {
            let row = row.as_ref().map_or(String::new(), |row| format!("I_TBS {row}: "));
            text += &format!("  note {topic}: {row}{message}\n");
        }
        let mut findings: Vec<_> = self.findings.iter().collect();
        findings.sort_by_key(|it| (it.waiver.is_none(), !it.inherited));
        text += &groups(&findings, self.listed);

        let [open, waived] = self.counts.map(|[own, inherited]| own + inherited);
        let plural = if open == 1 { "" } else { "s" };
        text += &format!("  {open} finding{plural}, and {waived} waived\n");
        if let Some(base) = self.base.as_ref().filter(|_| open + waived > 0) {
            let [own, inherited] = [0, 1]
                .map(|at| format!("{} open, {} waived", self.counts[0][at], self.counts[1][at]));
            text += &format!("  its own: {own}; inherited from {base}: {inherited}\n");
        }
        text
    }

    fn json_findings(&self) -> impl Iterator<Item = Value> {
        self.findings.iter().map(|finding| {
            let mut json = json!({
                "spec": self.spec,
                "rule": finding.rule.name(),
                "table": finding.table.name(),
                "row": finding.row,
                "column": finding.column,
                "waived": finding.waiver.is_some(),
                "message": finding.message,
                "suggestion": finding.suggestion,
                "waiver": finding.waiver.as_deref(),
            });
            if finding.inherited {
                json["inherited"] = true.into();
            }
            json
        })
    }

    fn json_notes(&self) -> impl Iterator<Item = Value> {
        self.notes.iter().map(|Note { topic, row, message, .. }| {
            json!({"spec": self.spec, "topic": topic, "row": row, "message": message})
        })
    }
}

/// Findings under a heading that gives their state, their rule, their number and the reason.
fn groups(findings: &[&Finding], listed: usize) -> String {
    let mut text = String::new();
    for group in findings
        .chunk_by(|a, b| (a.rule, &a.waiver, a.inherited) == (b.rule, &b.waiver, b.inherited))
    {
        let Finding { rule, waiver, inherited, .. } = group[0];
        let (state, colour, reason) = match waiver.as_deref() {
            Some(reason) => ("waived", AnsiColor::Yellow, reason),
            None => ("broken", AnsiColor::Red, rule.reason()),
        };
        let (style, count) = (colour.on_default().bold(), group.len());
        let origin = if *inherited { ", inherited" } else { "" };
        text += &format!("  {style}{state} {rule}{style:#} ({count}{origin}): {reason}\n");
        text.extend(group.iter().take(listed).map(|finding| format!("    {finding}\n")));
        if count > listed {
            text += &format!("    and {} more\n", count - listed);
        }
    }
    text
}
