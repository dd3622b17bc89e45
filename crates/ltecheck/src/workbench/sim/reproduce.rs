//! `ltecheck sim reproduce`.

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use lte_sim::reproduction::{self, Claim, Study};
use miette::Result;
use serde_json::json;

use super::progress::RunArgs;
use super::table::{self, record};
use crate::{Verdict, output};

const EXAMPLES: &str = "\
Exits 1 if a claim marked as a gate does not hold. Other disagreements are only stated.

Examples:
  ltecheck sim reproduce
  ltecheck sim reproduce --quick peers spacing
  ltecheck sim reproduce --format markdown --plots plots > reproduction.md";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The studies to run [default: all]
    #[arg(value_name = "STUDY", value_parser = PossibleValuesParser::new(reproduction::names()))]
    studies: Vec<String>,
    /// Use about a sixth of the blocks
    #[arg(long)]
    quick: bool,
    /// How to print the studies
    #[arg(long, default_value = "text")]
    format: Format,
    /// Also write STUDY.svg for each study into this folder
    #[arg(long, value_name = "FOLDER")]
    plots: Option<PathBuf>,
    #[command(flatten)]
    run: RunArgs,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Text,
    Markdown,
    Json,
}

pub fn run(args: &Args) -> Result<Verdict> {
    let wanted = |name: &&str| args.studies.is_empty() || args.studies.iter().any(|s| s == name);
    let mut studies = Vec::new();
    for name in reproduction::names().filter(wanted) {
        let study =
            args.run.observe(|seen| reproduction::run(name, args.quick, args.run.seed, seen))?;
        let plot = args.plots.as_ref().map(|folder| folder.join(format!("{name}.svg")));
        if let Some(path) = &plot {
            output::write_file(path, lte_report::svg::study(&study))?;
        }
        match args.format {
            Format::Text => output::print(text(&study))?,
            Format::Markdown => output::print(markdown(&study, plot))?,
            Format::Json => {}
        }
        studies.push(study);
    }
    if args.format == Format::Json {
        let fields = json!({ "seed": args.run.seed, "quick": args.quick, "studies": studies });
        output::print(table::json("ltecheck-reproduction", record(fields)))?;
    }
    Ok(Verdict::good_if(studies.iter().all(Study::passes)))
}

fn cells(study: &Study) -> Vec<Vec<String>> {
    study.rows.iter().map(|row| row.iter().map(ToString::to_string).collect()).collect()
}

fn outcome(claim: &Claim) -> &'static str {
    match (claim.gates, claim.holds) {
        (true, true) => "Holds (gate)",
        (true, false) => "DOES NOT HOLD (gate)",
        (false, true) => "Holds",
        (false, false) => "Does not hold",
    }
}

fn text(study: &Study) -> String {
    let line = |c: &Claim| format!("Claim: {}.\n  {}: {}.\n", c.statement, outcome(c), c.found);
    let claims: String = study.claims.iter().map(line).collect();
    let table = table::aligned(&study.columns, &cells(study));
    format!("{}\n{}\n\n{table}\n{claims}\n", study.title, study.conditions)
}

fn markdown(study: &Study, plot: Option<PathBuf>) -> String {
    let line = |c: &Claim| format!("| {} | {} | {} |\n", c.statement, c.found, outcome(c));
    let claims: String = study.claims.iter().map(line).collect();
    let claims = format!("| Claim | Our result | Verdict |\n|---|---|---|\n{claims}");
    let plot = plot.map(|path| format!("![{}](<{}>)\n\n", study.title, path.display()));
    let (plot, table) = (plot.unwrap_or_default(), table::markdown(&study.columns, &cells(study)));
    format!("## {}\n\n{}\n\n{claims}\n{plot}{table}\n", study.title, study.conditions)
}
