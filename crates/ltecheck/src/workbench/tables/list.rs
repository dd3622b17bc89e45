//! `ltecheck tables list`.

use lte_spec::AnySpec;
use miette::Result;
use serde_json::json;

use crate::{Verdict, output, specs};

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  ltecheck tables list\n  ltecheck tables list --format json")]
pub struct Args {
    /// How to print them
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

pub fn run(args: Args) -> Result<Verdict> {
    let library = specs::library()?;
    let specs =
        library.all_names().map(|name| library.load_any(name)).collect::<Result<Vec<_>, _>>()?;
    match args.format {
        Format::Text => {
            let width = specs.iter().map(|spec| spec.name().len()).max().unwrap_or(0);
            let line = |spec: &AnySpec| format!("{:width$}  {}\n", spec.name(), spec.title());
            output::print(specs.iter().map(line).collect::<String>())?;
        }
        Format::Json => {
            let entry = |spec: &AnySpec| {
                let (standard, link) = match spec {
                    AnySpec::Lte(spec) => ("lte", spec.tables().link.name()),
                    AnySpec::Nr(spec) => ("nr", spec.tables().link.map_or("both", |it| it.name())),
                };
                json!({"name": spec.name(), "standard": standard, "link": link, "base": spec.base(), "title": spec.title()})
            };
            let specs: Vec<_> = specs.iter().map(entry).collect();
            output::print(format_args!("{:#}\n", json!({"format": 1, "specs": specs})))?;
        }
    }
    Ok(Verdict::Good)
}
