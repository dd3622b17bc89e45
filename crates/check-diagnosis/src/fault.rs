//! One fault as far as it is known, and where it shows.

use check_model::{Cause, Operation, cause};
use check_space::{Condition, Parameters, Term};
use check_suite::Mistake;

use crate::diagnosis::Certainty;
use crate::neighbourhood::Place;
use crate::point::Point;
use crate::rule::Rule;
use crate::trial::{FailedTrial, Symptom};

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
    pub fn has(&self, place: &Place) -> bool {
        self.holds(place.point.operation, &place.parameters, &place.within)
    }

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
    /// The operation in which it was found.
    pub operation: Option<Operation>,
    pub cause: Cause,
    /// The mistakes that predict it, if any do.
    pub mistakes: Vec<Mistake>,
    /// The smallest point at which fresh data fails, unless it needs the data of some cases.
    pub smallest: Option<Point>,
    /// Whether it depends on what the instance was asked before.
    pub has_memory: bool,
    /// Whether fresh data fails with no rule to it, and no known cause.
    pub is_irregular: bool,
    pub evidence: Vec<String>,
    pub condition: Condition,
    /// The rule of that condition, if it is confirmed.
    pub confirmed: Option<Rule>,
    pub certainty: Certainty,
    pub basis: String,
    pub regions: Vec<Region>,
    /// The places of the cases that it explains, the one that it was found by first.
    pub cases: Vec<usize>,
    /// The smallest failure, with what the implementation printed.
    pub example: Option<(FailedTrial, String)>,
}

impl Fault {
    /// A fault of which nothing is known yet.
    pub fn new(operation: Option<Operation>) -> Self {
        Self {
            operation,
            cause: cause::UNKNOWN,
            mistakes: Vec::new(),
            smallest: None,
            has_memory: false,
            is_irregular: false,
            evidence: Vec::new(),
            condition: Condition::default(),
            confirmed: None,
            certainty: Certainty::Unknown,
            basis: String::new(),
            regions: Vec::new(),
            cases: Vec::new(),
            example: None,
        }
    }

    /// Whether a request meets its condition, in its own operation, in the inverse or in a stage within.
    pub fn may_show(
        &self,
        operation: Operation,
        parameters: &Parameters,
        within: &[(Operation, Parameters)],
    ) -> bool {
        let is_inverse = operation.undoes() == self.operation && !self.mistakes.is_empty();
        let is_met =
            |stage, request| Some(stage) == self.operation && self.condition.holds(request);
        is_inverse && self.condition.holds(parameters)
            || is_met(operation, parameters)
            || within.iter().any(|(stage, request)| is_met(*stage, request))
    }

    /// Whether it fails now and then with this `symptom`.
    pub fn is_irregular_with(&self, symptom: &Symptom) -> bool {
        self.is_irregular && self.example.as_ref().is_some_and(|(it, _)| it.symptom == *symptom)
    }

    /// Whether it would spoil an experiment at `place` on another fault, which has this `symptom`.
    pub fn hides(&self, place: &Place, symptom: &Symptom) -> bool {
        self.regions.iter().any(|it| it.has(place))
            || self.is_irregular_with(symptom)
                && self.may_show(place.point.operation, &place.parameters, &place.within)
    }

    /// Makes its condition one that also holds for a further part, which has `other`.
    pub fn widen(&mut self, other: &Condition) {
        (self.condition, self.confirmed) = (hull(&self.condition, other), None);
        self.certainty =
            if self.condition.0.is_empty() { Certainty::Unknown } else { Certainty::Partial };
    }

    pub fn named(&mut self, cause: Cause, evidence: impl Into<String>) {
        self.cause = cause;
        self.evidence.push(evidence.into());
    }
}

/// The narrowest terms that hold wherever either condition does.
pub(crate) fn hull(first: &Condition, second: &Condition) -> Condition {
    let widened = |term: &Term| {
        let other = second.0.iter().find(|it| it.parameter == term.parameter)?;
        if term.among.is_empty() || other.among.is_empty() {
            let min = term.min.zip(other.min).map(|(a, b)| a.min(b));
            let max = term.max.zip(other.max).map(|(a, b)| a.max(b));
            return min.or(max).map(|_| Term::between(term.parameter, min, max));
        }
        // Lists that differ may be all the values that there are.
        (term == other).then(|| term.clone())
    };
    Condition(first.0.iter().filter_map(widened).collect())
}
