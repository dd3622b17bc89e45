//! The options that choose among the built-in implementations.

use check_model::{Implementation, Operation, Together, json};
use check_runner::Runner;
use check_suite::{GivenSpec, Mistake};
use lte_fast::{Backend, BackendError};
use miette::{IntoDiagnostic, Result};

use crate::standards::{self, STANDARDS};

const REFERENCE: &str = "reference";

#[derive(Clone, clap::Args)]
#[group(id = "builtin")]
#[command(next_help_heading = "The built-in chain")]
pub struct Args {
    /// avx512, avx2, portable or reference [default: the fastest that this processor has]
    #[arg(long, value_name = "NAME", value_parser = parse_chain)]
    backend: Option<Chain>,
    /// Put this fault into the chain; `ltecheck serve --list-faults` has the names
    #[arg(long, value_name = "NAME", value_parser = parse_fault, conflicts_with = "backend")]
    fault: Option<(usize, Mistake)>,
    /// Offer only these operations: `encode,decode` is whole transport blocks
    #[arg(long, value_name = "OPERATIONS", value_delimiter = ',')]
    only: Vec<Operation>,
}

#[derive(Clone, Copy)]
enum Chain {
    Tuned(Backend),
    Reference,
}

fn parse_chain(name: &str) -> Result<Chain, String> {
    match name.parse() {
        Ok(backend) => Ok(Chain::Tuned(backend)),
        Err(_) if name == REFERENCE => Ok(Chain::Reference),
        Err(BackendError::Unknown(_)) => {
            Err(format!("the names are {} and {REFERENCE}", Backend::NAMES.join(", ")))
        }
        Err(error) => Err(error.to_string()),
    }
}

/// The mistakes of every standard, each with the place of its standard.
pub fn faults() -> impl Iterator<Item = (usize, Mistake)> {
    (0..)
        .zip(STANDARDS)
        .flat_map(|(place, standard)| standard.mistakes().into_iter().map(move |it| (place, it)))
}

fn parse_fault(name: &str) -> Result<(usize, Mistake), String> {
    faults().find(|(_, fault)| fault.name == name).ok_or_else(|| {
        let nearest = json::nearest(name, faults().map(|(_, fault)| fault.name));
        format!("there is no such fault{nearest}. `ltecheck serve --list-faults` has the names")
    })
}

impl Args {
    /// An instance of the chosen chain, which also knows `specs`. A faulty one is of one standard.
    pub fn implementation(&self, specs: &[GivenSpec]) -> Box<dyn Implementation> {
        let whole = Together::new(
            match (self.fault, self.backend) {
                (Some((standard, fault)), _) => {
                    vec![(STANDARDS[standard], STANDARDS[standard].mistaken(&[fault], specs))]
                }
                (None, Some(Chain::Reference)) => {
                    STANDARDS.iter().map(|&it| (it, it.reference(specs))).collect()
                }
                (None, chain) => {
                    let backend = if let Some(Chain::Tuned(backend)) = chain {
                        backend
                    } else {
                        Backend::best()
                    };
                    STANDARDS.iter().copied().zip(standards::tuned(backend, specs)).collect()
                }
            }
            .into_iter()
            .map(|(standard, chain)| (standard.operations(), chain))
            .collect(),
        );
        Box::new(if self.only.is_empty() { whole } else { whole.offering(self.only.clone()) })
    }

    /// The runner for the chosen chain, which also knows `specs`.
    pub fn runner(&self, specs: &[GivenSpec]) -> Result<Runner> {
        let (choice, specs) = (self.clone(), specs.to_vec());
        let runner = Runner::new(STANDARDS, move || Ok(choice.implementation(&specs)));
        runner.map(Runner::judging_specs_alone).into_diagnostic()
    }

    /// These options as the words of a command line.
    pub fn words(&self) -> Vec<String> {
        let backend = self.backend.map(|chain| match chain {
            Chain::Tuned(backend) => backend.name(),
            Chain::Reference => REFERENCE,
        });
        let only: Vec<_> = self.only.iter().map(|operation| operation.name()).collect();
        let only = Some(only.join(",")).filter(|list| !list.is_empty());
        [
            ("--backend", backend),
            ("--fault", self.fault.map(|(_, fault)| fault.name)),
            ("--only", only.as_deref()),
        ]
        .into_iter()
        .filter_map(|(option, value)| Some([option.into(), value?.into()]))
        .flatten()
        .collect()
    }
}
