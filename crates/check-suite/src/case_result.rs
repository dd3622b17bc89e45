//! A case with its outcome, as reports hold it.

use std::time::Duration;

use check_model::Operation;
use serde::{Deserialize, Serialize};

use crate::case::{Case, stage_of};
use crate::outcome::Outcome;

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

impl CaseResult {
    #[doc(hidden)]
    pub fn new(case: &Case, outcome: Outcome, time: Duration) -> Self {
        let seconds = time.as_micros() as f64 / 1e6;
        Self {
            name: case.name().into(),
            catches: case.catches().into(),
            operation: case.operation(),
            outcome,
            known: false,
            seconds,
        }
    }

    /// The first part of the name.
    pub fn stage(&self) -> &str {
        stage_of(&self.name)
    }
}
