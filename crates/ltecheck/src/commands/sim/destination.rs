//! Where results go, and in which format.

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use miette::{Result, bail};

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
    /// Refuses before the work an output that could not be written after it.
    pub fn check(&self, inputs: &[impl AsRef<Path>]) -> Result<()> {
        self.output.as_ref().map_or(Ok(()), |path| ensure_distinct(path, inputs))
    }

    /// The format that is asked for or implied.
    pub fn format(&self) -> Option<Format> {
        let extension = self.output.as_ref().and_then(|path| path.extension()?.to_str());
        self.format.or(extension.and_then(|extension| Format::from_str(extension, true).ok()))
    }

    pub fn is_file(&self) -> bool {
        self.output.is_some()
    }

    pub fn write(&self, text: String) -> Result<()> {
        match &self.output {
            Some(path) => output::write_file(path, text),
            None => output::print(text),
        }
    }
}

/// Refuses an `output` that is a folder or would overwrite one of `inputs`.
pub fn ensure_distinct(output: &Path, inputs: &[impl AsRef<Path>]) -> Result<()> {
    let resolved = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
    if output.is_dir() {
        bail!("cannot write {}: it is a folder", output.display());
    }
    if inputs.iter().any(|input| resolved(input.as_ref()) == resolved(output)) {
        bail!("{} is also an input, which the output would overwrite", output.display());
    }
    Ok(())
}
