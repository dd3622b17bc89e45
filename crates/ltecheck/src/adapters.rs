//! The options that name an outside implementation.

use lte_conformance::Runner;
use miette::Result;

#[derive(clap::Args)]
#[group(id = "adapter")]
pub struct Args {}

impl Args {
    /// The runner for the named implementation, if one is named.
    pub fn runner(&self) -> Result<Option<Runner>> {
        Ok(None)
    }

    /// These options as the words of a command line.
    pub fn words(&self) -> Vec<String> {
        Vec::new()
    }
}
