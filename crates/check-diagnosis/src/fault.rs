//! One fault as far as it is known, and where it shows.

use check_model::{Cause, Operation, cause};
use check_space::{Condition, Parameters};
use check_suite::Mistake;

use crate::diagnosis::Certainty;
use crate::trial::{Miss, Symptom};

/// Where a fault is known to show.
#[derive(Clone)]
pub(crate) struct Region {
    /// The operation that is asked.
    pub operation: Operation,
    /// The operation whose request meets the condition: that one, or a stage within it.
    pub stage: Operation,
    pub condition: Condition,
    pub symptom: Symptom,
}

impl Region {
    /// Whether it holds a request with these `parameters`, `within` which those stages are asked.
    pub fn holds(
        &self,
        operation: Operation,
        parameters: &Parameters,
        within: &[(Operation, Parameters)],
    ) -> bool {
        operation == self.operation
            && match self.stage == operation {
                true => self.condition.holds(parameters),
                false => within
                    .iter()
                    .any(|(stage, request)| *stage == self.stage && self.condition.holds(request)),
            }
    }
}

pub(crate) struct Fault {
    pub cause: Cause,
    /// The mistakes that predict it, if any do.
    pub mistakes: Vec<Mistake>,
    /// Whether fresh data fails too, and not only that of some cases.
    pub needs_no_special_data: bool,
    pub evidence: Vec<String>,
    /// In the operation of its first case.
    pub condition: Condition,
    pub certainty: Certainty,
    pub basis: String,
    pub regions: Vec<Region>,
    /// The places of the cases that it explains, the one that it was found by first.
    pub cases: Vec<usize>,
    /// The smallest failure, with what the implementation printed.
    pub example: Option<(Miss, String)>,
}

impl Fault {
    /// The fault of `case`, of which nothing is known yet.
    pub fn of(case: usize) -> Self {
        let (mistakes, evidence, condition, certainty, basis, regions) = Default::default();
        Self {
            cause: cause::UNKNOWN,
            mistakes,
            needs_no_special_data: false,
            evidence,
            condition,
            certainty,
            basis,
            regions,
            cases: vec![case],
            example: None,
        }
    }

    pub fn named(&mut self, cause: Cause, evidence: impl Into<String>) {
        self.cause = cause;
        self.evidence.push(evidence.into());
    }
}
