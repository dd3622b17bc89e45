//! What a standard declares to the engine.

use std::sync::Arc;

use check_model::c::Entry;
use check_model::{Capabilities, Implementation, Operation, Reply, Request, Response};
use check_space::{Condition, Parameter, Parameters};

use crate::bbdev::Bbdev;
use crate::case::Case;
use crate::error::Error;
use crate::experiment::{Mistake, Moves};
use crate::golden::{Embedded, Golden};
use crate::limits::Bounds;
use crate::selection::{GivenSpec, Selection};

/// The standards of a program, in the order of runs and reports.
pub type Standards = &'static [&'static dyn Standard];

/// A standard: its operations, its cases and its reference.
pub trait Standard: Sync {
    /// Its operations, in the order of the chain.
    fn operations(&self) -> Vec<Operation>;

    /// Its stages, in the order of runs and reports.
    fn stages(&self) -> &'static [&'static str];

    /// The golden data that the program holds, which may be that of several standards.
    fn golden(&self) -> Embedded;

    /// Its part of a run. It may leave out any case that `selection` does not take.
    fn part(&self, selection: &Selection, golden: &Golden, bounds: &Bounds) -> Result<Part, Error>;

    /// Its reference, which also knows those of `specs` that are of this standard.
    fn reference(&self, specs: &[GivenSpec]) -> Box<dyn Implementation>;

    /// The mistakes that its chain can be made to have.
    fn mistakes(&self) -> Vec<Mistake>;

    /// Its chain with these of its [`mistakes`](Self::mistakes).
    fn mistaken(&self, mistakes: &[Mistake], specs: &[GivenSpec]) -> Box<dyn Implementation>;

    /// The names of its built-in specs.
    fn spec_names(&self) -> Vec<String> {
        Vec::new()
    }

    /// The built-in spec of this name.
    fn spec(&self, name: &str) -> Option<GivenSpec> {
        let _ = name;
        None
    }

    /// What it leaves out for an implementation, beside the named limits, each with the words for it.
    fn limits(&self, capabilities: &Capabilities) -> Vec<(Condition, String)> {
        let _ = capabilities;
        Vec::new()
    }

    /// What is asked of a program that lists no operation, since it may be older than the others.
    fn unlisted(&self) -> Vec<Operation> {
        Vec::new()
    }

    /// What the reference has after each stage of the whole block of the last of `requests`.
    fn stage_values(&self, requests: &[Request]) -> Vec<(Operation, Response)> {
        let _ = requests;
        Vec::new()
    }

    /// Calls a C function whose released signature is not the one that its declaration gives.
    fn call_released(&self, entry: &Entry, request: &Request) -> Option<Reply<Response>> {
        let _ = (entry, request);
        None
    }

    /// Its requests as DPDK's test vectors, if it has such.
    fn bbdev(&self) -> Option<&dyn Bbdev> {
        None
    }
}

/// What one standard adds to a run.
pub struct Part {
    /// In any order.
    pub cases: Vec<Case>,
    /// The specs that are run.
    pub specs: Vec<String>,
    /// The built-in specs that are not.
    pub specs_left_out: Vec<String>,
    /// What can be scheduled with those specs.
    pub space: Arc<dyn Space>,
}

/// What a network can ask.
pub trait Space: Moves {
    /// The operations whose parameters interact, and whose coverage is counted.
    fn covered(&self) -> Vec<Operation>;

    /// The parameters of which the default run meets every feasible pair and triple of classes.
    fn crossed(&self, operation: Operation) -> &'static [Parameter];

    /// The parameters of requests for `operation` that stand for all that can be scheduled.
    fn feasible(&self, operation: Operation) -> Vec<Parameters>;

    /// Whether `operation` is of this standard.
    fn has(&self, operation: Operation) -> bool;
}

/// The standard that has `operation`.
pub fn standard_of(standards: Standards, operation: Operation) -> Option<&'static dyn Standard> {
    standards.iter().copied().find(|standard| standard.operations().contains(&operation))
}

/// Checks a declaration, and gives what follows from it.
pub fn bounds(standards: Standards, capabilities: &Capabilities) -> Result<Bounds, Error> {
    capabilities.conventions.validate().map_err(Error::Start)?;
    let own = standards.iter().flat_map(|standard| standard.limits(capabilities));
    Ok(Bounds::new(capabilities.clone(), own.collect()))
}
