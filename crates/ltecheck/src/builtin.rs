//! The options that choose among the built-in implementations.

use std::sync::Arc;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use lte_conformance::{Implementation, Operation, Reference, Runner};
use lte_fast::{Backend, BackendError};
use lte_faults::{Builtin, Fault, offering};
use lte_spec::Spec;
use miette::{IntoDiagnostic, Result};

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
    fault: Option<&'static Fault>,
    /// Offer only these operations: `encode,decode` is whole transport blocks
    #[arg(long, value_name = "OPERATIONS", value_delimiter = ',', hide_possible_values = true)]
    #[arg(value_parser = operation_parser())]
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

fn parse_fault(name: &str) -> Result<&'static Fault, &'static str> {
    Fault::named(name).ok_or("there is no such fault; `ltecheck serve --list-faults` has the names")
}

fn operation_parser() -> impl TypedValueParser<Value = Operation> {
    let all = || Operation::ALL.iter().copied();
    PossibleValuesParser::new(all().map(Operation::name)).try_map(move |name| {
        all().find(|operation| operation.name() == name).ok_or("there is no such operation")
    })
}

impl Args {
    /// An instance of the chosen chain, which also knows `specs`.
    pub fn implementation(&self, specs: &[Arc<Spec>]) -> Box<dyn Implementation> {
        let reference = specs.iter().cloned().fold(Reference::default(), Reference::with_spec);
        let whole: Box<dyn Implementation> = match (self.fault, self.backend) {
            (Some(fault), _) => fault.implementation(reference),
            (None, Some(Chain::Reference)) => Box::new(reference),
            (None, Some(Chain::Tuned(backend))) => Box::new(Builtin::new(backend, reference)),
            (None, None) => Box::new(Builtin::new(Backend::best(), reference)),
        };
        if self.only.is_empty() { whole } else { offering(whole, &self.only) }
    }

    /// The runner for the chosen chain, which also knows `specs`.
    pub fn runner(&self, specs: &[Arc<Spec>]) -> Result<Runner> {
        let (choice, specs) = (self.clone(), specs.to_vec());
        Runner::new(move || Ok(choice.implementation(&specs))).into_diagnostic()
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
            ("--fault", self.fault.map(Fault::name)),
            ("--only", only.as_deref()),
        ]
        .into_iter()
        .filter_map(|(option, value)| Some([option.into(), value?.into()]))
        .flatten()
        .collect()
    }
}
