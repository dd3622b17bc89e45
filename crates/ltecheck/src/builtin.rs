//! The options that choose among the built-in implementations.

use std::sync::Arc;

use lte_conformance::{Reference, Runner};
use lte_spec::Spec;
use miette::{IntoDiagnostic, Result};

#[derive(clap::Args)]
#[group(id = "builtin")]
pub struct Args {}

impl Args {
    /// The runner for the built-in chain, which also knows `specs`.
    pub fn runner(&self, specs: &[Arc<Spec>]) -> Result<Runner> {
        let reference = specs.iter().cloned().fold(Reference::default(), Reference::with_spec);
        Runner::new(move || Ok(Box::new(reference.clone()))).into_diagnostic()
    }

    /// These options as the words of a command line.
    pub fn words(&self) -> Vec<String> {
        Vec::new()
    }
}
