//! `ltecheck interface`.

use miette::Result;

use crate::{Verdict, output};

const EXAMPLES: &str = "\
Examples:
  ltecheck interface c > ltecheck.h
  ltecheck interface json > exec-protocol.schema.json";

#[derive(Clone, Copy, clap::ValueEnum)]
enum Language {
    /// The header for `run --lib`
    C,
    /// The JSON Schema for `run --exec`
    Json,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    language: Language,
}

pub fn run(args: Args) -> Result<Verdict> {
    output::print(match args.language {
        Language::C => lte_data::C_HEADER,
        Language::Json => lte_data::PROTOCOL_SCHEMA,
    })?;
    Ok(Verdict::Good)
}
