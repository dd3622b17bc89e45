//! A request with what comes before it, and how it failed.

use std::collections::BTreeSet;

use check_model::{
    Cause, Conventions, Data, Operation, Refusal, Reply, Request, Response, Role, Step, cause,
};
use check_space::shared::COMBINES;
use check_space::{Kind, Parameters};
use check_suite::{Space, Way, judge};

use crate::point::{Leaf, Point};

/// Requests for one instance, of which the last is judged.
#[derive(Clone)]
pub(crate) struct Trial {
    pub history: Vec<Request>,
    pub step: Step,
}

impl Trial {
    pub fn of(mut steps: Vec<Step>) -> Option<Self> {
        let step = steps.pop()?;
        Some(Self { history: steps.into_iter().map(|step| step.request).collect(), step })
    }

    pub fn operation(&self) -> Operation {
        self.step.request.operation()
    }

    pub fn requests(&self) -> impl Iterator<Item = &Request> {
        self.history.iter().chain([&self.step.request])
    }

    /// Its retransmission as a first one, with silent LLRs. Only whether that is answered can be judged.
    pub fn as_first(&self) -> Option<Self> {
        let point = Point::of(self.history.first().map(|_| &self.step.request)?);
        let unset = (0..point.fields.len()).filter(|&at| point.fields[at].1 == Leaf::Number(0));
        let mut flipped = unset.rev().filter_map(|at| point.with(at, Leaf::Number(1)).request());
        let request = flipped.find(|it| !it.parameters().holds(COMBINES))?;
        Some(Self { history: Vec::new(), step: Step { request, ..self.step.clone() } })
    }

    /// Whether it gives a decoder LLRs of many sizes, as a channel does.
    pub fn is_noisy(&self) -> bool {
        let mut request = self.step.request.clone();
        let llrs = request.llrs_mut().into_iter().flat_map(|llrs| &llrs.0);
        is_decoder(self.operation())
            && BTreeSet::from_iter(llrs.map(|it| it.abs().to_bits())).len() > 6
    }

    pub fn expects_a_bad_block(&self) -> bool {
        matches!(self.step.expect.data(), Data::Decoded(it) if !it.crc_ok)
    }

    /// How `reply` is wrong, if it is. To decline is not to be wrong.
    pub fn symptom(&self, reply: &Reply<Response>, conventions: &Conventions) -> Option<Symptom> {
        match reply {
            Err(Refusal::Unsupported(_)) => None,
            Err(Refusal::Error(message)) => {
                let way = Way::of_error(message);
                // The numbers in a message are mostly those of the request.
                let line = message.lines().next().filter(|_| way == Way::Error).unwrap_or_default();
                Some(Symptom::NoAnswer(way, line.replace(|c: char| c.is_ascii_digit(), "")))
            }
            Ok(answer) => {
                judge(&self.step, answer, conventions)?;
                Some(if self.expects_a_bad_block() && self.operation().is_whole() {
                    Symptom::BadTakenForGood
                } else {
                    Symptom::Wrong
                })
            }
        }
    }
}

/// What failures of one fault have in common. It is coarse, since one fault shows in many ways.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Symptom {
    Wrong,
    BadTakenForGood,
    /// With the words of an error return.
    NoAnswer(Way, String),
}

impl Symptom {
    /// The cause that it names by itself, or that `operation` does.
    pub fn cause(&self, space: &dyn Space, operation: Operation) -> Cause {
        match self {
            Self::NoAnswer(Way::Error, _) => cause::ERROR_RETURNED,
            Self::NoAnswer(..) => cause::NO_ANSWER,
            Self::Wrong | Self::BadTakenForGood => {
                space.cause_of(operation).unwrap_or(cause::UNKNOWN)
            }
        }
    }
}

/// A trial that failed.
#[derive(Clone)]
pub(crate) struct FailedTrial {
    pub trial: Trial,
    pub reply: Reply<Response>,
    pub symptom: Symptom,
}

/// Whether `operation` gives what it takes to have been sent, so that sound answers differ in noise.
pub(crate) fn is_decoder(operation: Operation) -> bool {
    matches!(operation.role(), Role::Decodes | Role::Receives)
}

/// A measure of the bits in a request, by which failures are ordered and experiments are paid for.
pub(crate) fn size(parameters: &Parameters) -> usize {
    let sizes =
        parameters.iter().filter(|(parameter, _)| matches!(parameter.kind(), Kind::Size(_)));
    sizes.filter_map(|(parameter, _)| parameters.number(parameter)).sum()
}
