//! Where results go, and in which format.

use std::path::PathBuf;

use clap::ValueEnum;
use miette::Result;

use crate::output;

#[derive(clap::Args)]
#[command(next_help_heading = "Results")]
pub struct Destination {
    /// The form of the results [default: as the output file's extension says, else text]
    #[arg(long)]
    format: Option<Format>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Text,
    Csv,
    Json,
    Svg,
}

impl Destination {
    /// The format that is asked for or implied. An output that could not be written after the work
    /// is refused before it.
    pub fn prepare(&self) -> Result<Option<Format>> {
        output::prepare(self.output.as_deref(), self.format)
    }

    pub fn is_file(&self) -> bool {
        self.output.is_some()
    }

    pub fn write(&self, text: String) -> Result<()> {
        output::deliver(self.output.as_deref(), text)
    }
}
