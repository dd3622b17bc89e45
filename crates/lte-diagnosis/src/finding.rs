//! One fault as far as it is understood, with the failures that it accounts for.

use lte_space::{Condition, Parameter, Parameters, Term};
use lte_suite::Cause;
use lte_vectors::Operation;

use crate::causes::Theory;
use crate::diagnosis::Certainty;
use crate::lab::Lab;
use crate::symptom::Symptom;
use crate::trial::Miss;

/// Above this size, a failure within an exact condition is not also held against the cause.
pub(crate) const LARGE: usize = 12_000;

pub(crate) struct Finding {
    /// Those in which it shows. The condition is that of the first.
    pub operations: Vec<Operation>,
    pub symptom: Symptom,
    pub condition: Condition,
    pub certainty: Certainty,
    /// Whether a request within the condition can pass with some data.
    pub depends_on_data: bool,
    /// How the condition was found, in a sentence.
    pub basis: String,
    pub theory: Theory,
    pub example: Option<Miss>,
    /// What the implementation printed as it gave the example's wrong answer.
    pub printed: String,
    /// The cases, each with the parameters of its failing request.
    pub members: Vec<(usize, Parameters)>,
    /// The cases that failed with no one wrong answer.
    pub measured: Vec<usize>,
}

/// How a finding accounts for a failure.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fit {
    /// Its cause predicts the answer.
    Predicted,
    /// Every request within its condition fails.
    Inside,
}

impl Finding {
    /// A finding for failures like `example`, with no condition yet.
    pub fn new(example: &Miss, theory: Theory) -> Self {
        Self {
            operations: vec![example.trial.operation()],
            example: Some(example.clone()),
            ..Self::without_example(example.symptom.clone(), theory)
        }
    }

    pub fn without_example(symptom: Symptom, theory: Theory) -> Self {
        let (operations, condition, basis, example, printed, members, measured) =
            Default::default();
        let certainty = Certainty::Partial;
        Self {
            operations,
            symptom,
            condition,
            certainty,
            depends_on_data: false,
            basis,
            theory,
            example,
            printed,
            members,
            measured,
        }
    }

    /// Whether the condition holds, as far as a request for `operation` has its parameters.
    pub fn covers(&self, operation: Operation, parameters: &Parameters) -> bool {
        let is_foreign = self.operations.first() != Some(&operation);
        (self.condition.0.iter()).all(|term| {
            term.holds(parameters) || is_foreign && parameters.number(term.parameter).is_none()
        })
    }

    /// Whether the condition holds for the failing request or, if the cause can be tested, for an
    /// earlier transmission of its block.
    pub fn bears_on(&self, miss: &Miss) -> bool {
        let covers = |parameters: &Parameters| self.covers(miss.trial.operation(), parameters);
        covers(&miss.parameters)
            || !self.theory.is_broad
                && miss.trial.history.iter().any(|earlier| covers(&earlier.parameters()))
    }

    pub fn is_exact(&self) -> bool {
        matches!(self.certainty, Certainty::Confirmed | Certainty::Inferred)
    }

    pub fn fit(&self, lab: &mut Lab, miss: &Miss) -> Option<Fit> {
        let operation = miss.trial.operation();
        let is_own = self.operations.first() == Some(&operation);
        if !self.bears_on(miss) {
            return None;
        }
        match self.theory.has_test() {
            true if !self.theory.predicts(lab, miss) => None,
            // A broad test does not rule out a second fault.
            true if self.theory.is_broad => Some(Fit::Inside),
            true => Some(Fit::Predicted),
            false => (is_own
                && (self.is_exact() || !self.condition.0.is_empty())
                && self.symptom.is_like(&miss.symptom))
            .then_some(Fit::Inside),
        }
    }

    pub fn admit(&mut self, miss: &Miss) {
        if !self.operations.contains(&miss.trial.operation()) {
            self.operations.push(miss.trial.operation());
        }
        self.members.extend(miss.case.map(|case| (case, miss.parameters.clone())));
    }

    /// Whether `other` is the same fault, seen in a later operation or in a part of this condition.
    pub fn includes(&self, other: &Self) -> bool {
        let (own, theirs) = (&self.theory, &other.theory);
        let is_covered = || {
            other.members.iter().all(|(_, parameters)| self.covers(other.operations[0], parameters))
        };
        let is_alike = own.cause == theirs.cause && self.symptom.is_like(&other.symptom);
        match (self.operations[0] == other.operations[0], own.is_broad) {
            (true, _) => {
                is_alike
                    && own.mistake == theirs.mistake
                    && self.is_exact()
                    && is_covered()
                    && (own.is_broad || own.grounds == theirs.grounds)
            }
            (false, true) => {
                own.cause == theirs.cause
                    && self.symptom.is_same_kind(&other.symptom)
                    && (is_alike || self.operations[0] < Operation::Decode)
                    && self.condition == other.condition
                    && self.certainty == other.certainty
            }
            (false, false) => {
                own.cause == theirs.cause
                    && own.mistake.zip(theirs.mistake).is_none_or(|(a, b)| a == b)
                    && own.rule.iter().zip(&theirs.rule).all(|(a, b)| a == b)
                    && is_covered()
            }
        }
    }

    /// Whether `later` only shows this fault again, in an operation that has its stage and that gets
    /// `passes` right. It must have this condition, or lie within it where nothing passes.
    pub fn recurs_as(&self, later: &Self, passes: &[Parameters]) -> bool {
        let (own, theirs, operation) = (&self.theory, &later.theory, later.operations[0]);
        let holds = |parameters: &Parameters| self.condition.holds(parameters);
        // A stage of one link alone has no term for it.
        let is_own =
            |term: &&Term| term.parameter != Parameter::Link || self.condition.0.contains(term);
        let has_this_condition = later.condition.0.iter().filter(is_own).eq(&self.condition.0);
        self.operations[0] < operation
            && self.operations.iter().any(|&stage| is_part_of(stage, operation))
            && self.is_exact()
            && !self.condition.0.is_empty()
            && own.is_broad
            && theirs.is_broad
            && [Cause::Unknown, own.cause].contains(&theirs.cause)
            && self.symptom.is_same_kind(&later.symptom)
            && later.members.iter().all(|(_, parameters)| holds(parameters))
            && (has_this_condition || !passes.iter().any(holds))
    }

    /// Whether it is of the transmitter that goes with the receiver `operation`, has no cause to test,
    /// and has a condition that none of the receiver's `passes` meets.
    pub fn is_twin_of(&self, operation: Operation, passes: &[Parameters]) -> bool {
        (self.operations[0], operation) == (Operation::Encode, Operation::Decode)
            && self.certainty == Certainty::Confirmed
            && !self.theory.has_test()
            && !passes.iter().any(|pass| self.condition.holds(pass))
    }

    pub fn absorb(&mut self, other: Self) {
        self.members.extend(other.members);
        let new: Vec<Operation> =
            other.operations.into_iter().filter(|one| !self.operations.contains(one)).collect();
        self.operations.extend(new);
    }
}

/// Whether a chain does the work of `stage` when it is asked for `whole`.
fn is_part_of(stage: Operation, whole: Operation) -> bool {
    use Operation::*;
    stage == whole
        || match stage {
            CrcAttach | Segment | TurboEncode | RateMatch | Concatenate | Interleave | Scramble => {
                matches!(whole, Encode | PuschEncode)
            }
            CrcCheck | Desegment | TurboDecode | RateRecover | Deconcatenate | Deinterleave
            | Descramble => matches!(whole, Decode | PuschDecode),
            Encode | UciEncode | UciInterleave | UciScramble => whole == PuschEncode,
            Decode | UciDecode | UciDeinterleave => whole == PuschDecode,
            BlockLengths => matches!(whole, Encode | Decode | PuschEncode | PuschDecode),
            UciSizes => matches!(whole, PuschEncode | PuschDecode),
            _ => false,
        }
}
