//! `ltecheck tables diff`.

mod json;

use lte_spec::{AnySpec, Diff};
use miette::Result;

use crate::{Verdict, output, specs};

const EXAMPLES: &str = "\
Examples:
  ltecheck tables diff dl256 dl256-four-reserved
  ltecheck tables diff dl256 mine.toml --all
  ltecheck tables diff nr-256qam nr-1024qam
  ltecheck tables diff old.toml new.toml --format json --exit-code";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The spec to start from: a built-in name, or the path of a TOML file
    from: String,
    /// The spec to compare with it
    to: String,
    /// The form of the result
    #[arg(long, default_value = "text")]
    format: Format,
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
}

pub fn run(args: Args) -> Result<Verdict> {
    let library = specs::library()?;
    let diff = match library.load_any(&args.from)? {
        AnySpec::Lte(from) => Diff::new(&from, &library.load(&args.to)?),
        AnySpec::Nr(from) => Diff::nr(&from, &library.load_any(&args.to)?.nr()?),
    };
    let names = [args.from.as_str(), &args.to];
    output::print(match args.format {
        Format::Text => text(&diff, names, args.all),
        Format::Json => format!("{:#}\n", json::render(&diff, names)),
    })?;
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
