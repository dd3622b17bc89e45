//! How a case ends.

use std::fmt;

use lte_vectors::Operation;
use serde::{Deserialize, Serialize};

use crate::cause::Cause;
use crate::recast::recast;

/// The result of one case.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(tag = "outcome", rename_all = "lowercase")]
pub enum Outcome {
    /// Every answer was right.
    Pass {
        /// What was measured, if anything.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        note: Option<String>,
    },
    /// An answer was wrong.
    Fail(Box<Failure>),
    /// The implementation does not offer this. Never counted as a pass.
    Unsupported {
        /// The limit, or what the implementation said.
        reason: String,
    },
    /// The implementation returned an error, crashed, hung or gave a malformed reply.
    Error(Box<Failure>),
}

/// What went wrong in a case.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Failure {
    /// The stage that was asked.
    pub stage: String,
    /// Where the standard defines it.
    pub clause: String,
    /// The request's parameters, without its data.
    pub parameters: String,
    /// What is wrong, in words.
    pub summary: String,
    /// The position of the first wrong bit, LLR or symbol.
    pub first_difference: Option<usize>,
    /// The right answer around that position. Empty for an error.
    pub expected: String,
    /// The implementation's answer there.
    pub actual: String,
    /// The probable cause.
    pub cause: Option<Cause>,
    /// The places among the report's diagnoses of those that account for it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub diagnoses: Vec<usize>,
    /// The cases that must run before it on the same instance, if it depends on them.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub after: Vec<String>,
}

/// One case of a report.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CaseResult {
    /// The case's name.
    pub name: String,
    /// The fault that it is there to catch.
    pub catches: String,
    /// What it asked of the implementation; `None` if it checked a spec instead.
    pub operation: Option<Operation>,
    /// How it ended.
    #[serde(flatten)]
    pub outcome: Outcome,
    /// Whether it failed as the known-failures file says.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub known: bool,
    /// How long it took.
    pub seconds: f64,
}

impl Outcome {
    /// What went wrong, for a failure or an error.
    pub fn failure(&self) -> Option<&Failure> {
        match self {
            Self::Fail(failure) | Self::Error(failure) => Some(failure),
            _ => None,
        }
    }
}

impl fmt::Display for Failure {
    /// One labelled line for each part that there is.
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        recast::<check_suite::Failure>(self).fmt(f)
    }
}

impl CaseResult {
    /// The first part of the name.
    pub fn stage(&self) -> &str {
        check_suite::stage_of(&self.name)
    }
}

impl<'a> FromIterator<&'a CaseResult> for check_runner::Tally {
    fn from_iter<I: IntoIterator<Item = &'a CaseResult>>(cases: I) -> Self {
        recast::<Vec<check_suite::CaseResult>>(&Vec::from_iter(cases)).iter().collect()
    }
}
