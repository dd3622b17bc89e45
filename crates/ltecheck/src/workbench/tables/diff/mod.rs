//! `ltecheck tables diff`.

mod json;

use std::path::PathBuf;

use lte_report::tables::{changes, sheet_changes};
use lte_spec::{AnySpec, Diff};
use miette::{IntoDiagnostic, Result};

use super::show::nr::sheets;
use crate::{Verdict, output, specs};

const EXAMPLES: &str = "\
Examples:
  ltecheck tables diff dl256 dl256-four-reserved
  ltecheck tables diff dl256 mine.toml --all
  ltecheck tables diff dl256 mine.toml --output changes.docx
  ltecheck tables diff nr-256qam nr-1024qam
  ltecheck tables diff old.toml new.toml --format json --exit-code";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The spec to start from: a built-in name, or the path of a TOML file
    from: String,
    /// The spec to compare with it
    to: String,
    /// The form of the result [default: as the output file's extension says, else text]
    #[arg(long)]
    format: Option<Format>,
    /// Write to this file, not to standard output
    #[arg(long, short, value_name = "FILE", required_if_eq("format", "docx"))]
    output: Option<PathBuf>,
    /// List every changed cell and new size, however many
    #[arg(long)]
    all: bool,
    /// Exit with status 1 if the specs differ
    #[arg(long)]
    exit_code: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    /// A Word document with the first spec's tables, and the second's as tracked changes
    Docx,
}

pub fn run(args: Args) -> Result<Verdict> {
    let format = output::prepare(args.output.as_deref(), args.format)?.unwrap_or(Format::Text);
    let (from, to) = (specs::load_any(&args.from)?, specs::load_any(&args.to)?);
    let (diff, names) = (from.diff(&to)?, [args.from.as_str(), &args.to]);
    let bytes = match (format, from) {
        (Format::Text, _) => text(&diff, names, args.all).into(),
        (Format::Json, _) => format!("{:#}\n", json::render(&diff, names)).into(),
        (Format::Docx, AnySpec::Lte(from)) => changes(&from, &to.lte()?).into_diagnostic()?,
        (Format::Docx, AnySpec::Nr(from)) => {
            sheet_changes(&sheets(&from, None)?, &sheets(&to.nr()?, None)?).into_diagnostic()?
        }
    };
    output::deliver(args.output.as_deref(), bytes)?;
    Ok(Verdict::good_if(diff.is_empty() || !args.exit_code))
}

fn text(diff: &Diff, [from, to]: [&str; 2], all: bool) -> String {
    if diff.is_empty() {
        return format!("{from} and {to} have the same tables and settings.\n");
    }
    let mut text = format!("{from} -> {to}\n");
    for (heading, lines) in diff.sections(all) {
        text += &format!("\n{heading}\n");
        text.extend(lines.iter().map(|line| format!("  {}\n", line.trim_end())));
    }
    text
}
