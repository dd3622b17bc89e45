//! Diagnoses, and failures that are saved to be replayed.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use check_diagnosis::Certainty;
use check_space::Condition;
use check_suite::Error;
use lte_vectors::{Operation, Request, Response, Step};
use serde::{Deserialize, Serialize};

use crate::cause::Cause;
use crate::outcome::Failure;
use crate::recast::{LTE, recast};

/// One fault: when it shows, why if that is known, and the failures that it accounts for.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Diagnosis {
    /// The cause, or [`Cause::Unknown`].
    pub cause: Cause,
    /// Why the runner thinks so.
    pub evidence: String,
    /// The number of cases.
    pub cases: usize,
    /// The name of the smallest of them.
    pub smallest: String,
    /// The operations in which it shows.
    #[serde(default)]
    pub operations: Vec<Operation>,
    /// When it shows in the first of them. With no terms it always holds.
    #[serde(default)]
    pub condition: Condition,
    /// How far the condition can be relied on.
    #[serde(default)]
    pub certainty: Certainty,
    /// How the condition was found, in words.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub basis: String,
    /// The smallest failure that was found.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub example: Option<Example>,
    #[serde(skip)]
    pub(crate) failure: Option<Arc<check_diagnosis::SavedFailure>>,
}

/// A failure that was made as small as it could be.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Example {
    /// The requests that come before it on a new instance, each in a line.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub history: Vec<String>,
    /// What goes wrong.
    #[serde(flatten)]
    pub failure: Failure,
    /// The last lines that the implementation printed as it gave its wrong answer.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub printed: String,
}

/// A failing request with its history, the right answer, and the reference's value after each stage.
/// All data is in the suite's own conventions.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SavedFailure {
    /// The diagnosis, in words.
    #[serde(default)]
    pub note: String,
    /// The requests to make first, on a new instance. Their answers are not judged.
    #[serde(default)]
    pub history: Vec<Request>,
    /// The request that failed, with the right answer.
    pub step: Step,
    /// The implementation's answer, if it gave one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub actual: Option<Response>,
    /// For a whole transport block, what the reference has after each stage.
    #[serde(default)]
    pub stages: Vec<Stage>,
}

/// What the reference has after one stage.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Stage {
    /// The stage, by the operation that tests it alone.
    pub after: Operation,
    /// Its output. A stage that works on code blocks gives one value for each.
    pub value: Response,
}

impl Diagnosis {
    fn erased(&self) -> check_diagnosis::Diagnosis {
        let mut erased: check_diagnosis::Diagnosis = recast(self);
        erased.failure.clone_from(&self.failure);
        erased
    }

    /// The cause, or that none is known, with the number of cases.
    pub fn heading(&self) -> String {
        self.erased().heading()
    }

    /// When it fails, how that is known, the grounds for the cause, and what to do.
    pub fn sentences(&self) -> Vec<String> {
        self.erased().sentences()
    }

    /// The example with its data, to be saved and replayed. A report that was read from JSON has none.
    pub fn saved_failure(&self) -> Option<SavedFailure> {
        self.erased().saved_failure().map(SavedFailure::of)
    }
}

impl fmt::Display for Example {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        recast::<check_diagnosis::Example>(self).fmt(f)
    }
}

impl SavedFailure {
    fn of(saved: check_diagnosis::SavedFailure) -> Self {
        serde_json::from_str(&saved.to_json()).expect("it was read or made as one of LTE's")
    }

    pub(crate) fn erased(&self) -> check_diagnosis::SavedFailure {
        let Self { note, history, step, actual, stages } = self.clone();
        check_diagnosis::SavedFailure {
            note,
            history: history.into_iter().map(Into::into).collect(),
            step: step.erased(),
            actual: actual.map(Into::into),
            stages: stages
                .into_iter()
                .map(|stage| (stage.after.erased(), stage.value.into()))
                .collect(),
        }
    }

    /// The text of its file: JSON, with each request and each stage on a line of its own.
    pub fn to_json(&self) -> String {
        self.erased().to_json()
    }

    /// Reads the file at `path`.
    pub fn read(path: &Path) -> Result<Self, Error> {
        check_diagnosis::SavedFailure::read(path, LTE).map(Self::of)
    }

    /// Reads `text`, which messages call `name`.
    pub fn from_json(name: &str, text: &str) -> Result<Self, Error> {
        check_diagnosis::SavedFailure::from_json(name, text, LTE).map(Self::of)
    }
}
