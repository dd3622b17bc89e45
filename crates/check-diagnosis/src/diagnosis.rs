//! A diagnosis as reports hold it, and its words.

use std::fmt;
use std::sync::Arc;

use check_model::{Cause, Conventions, Operation, Request, cause};
use check_space::Condition;
use check_suite::{Failure, Outcome, outline};
use serde::{Deserialize, Serialize};

use crate::saved::SavedFailure;
use crate::trial::FailedTrial;

/// How many of the requests before an example are spelt out.
const SHOWN_HISTORY: usize = 4;

/// One fault: when it shows, why if that is known, and the failures that it accounts for.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Diagnosis {
    /// The cause, or [`cause::UNKNOWN`].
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
    #[doc(hidden)]
    pub failure: Option<Arc<SavedFailure>>,
}

/// What is known of a diagnosis's condition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Certainty {
    /// Every request within it failed, among them some that were made to test it.
    Confirmed,
    /// Every case within it failed, but no experiment has tested it.
    Inferred,
    /// All of the failures meet it, but a request that meets it may pass.
    Partial,
    /// No condition was found.
    #[default]
    Unknown,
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

impl Example {
    pub(crate) fn of(
        miss: &FailedTrial,
        printed: String,
        conventions: &Conventions,
    ) -> Option<Self> {
        let outcome = Outcome::of_step(&miss.trial.step, miss.reply.clone(), conventions)?;
        let line =
            |request: &Request| format!("{} {}", request.operation().name(), outline(request));
        Some(Self {
            history: miss.trial.history.iter().map(line).collect(),
            failure: outcome.failure()?.clone(),
            printed,
        })
    }
}

impl fmt::Display for Example {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let left_out = self.history.len().saturating_sub(SHOWN_HISTORY);
        if left_out > 0 {
            writeln!(f, "after       {left_out} requests, and then")?;
        }
        self.history[left_out..].iter().try_for_each(|line| writeln!(f, "after       {line}"))?;
        self.failure.fmt(f)?;
        self.printed.lines().try_for_each(|line| writeln!(f, "it printed  {line}"))
    }
}

impl Diagnosis {
    /// The cause, or that none is known, with the number of cases.
    pub fn heading(&self) -> String {
        let cases = if self.cases == 1 { "1 case".into() } else { format!("{} cases", self.cases) };
        match self.cause {
            cause::UNKNOWN => format!("No known cause for {cases}"),
            cause => format!("Probable cause of {cases}: {}", cause.title),
        }
    }

    /// The stage, the condition, the cause and the number of cases: its line in a report.
    pub fn summary(&self) -> [String; 4] {
        let stage = self.operations.first().map_or("tables", |operation| operation.name());
        let condition = match (self.certainty, self.condition.to_filter()) {
            (Certainty::Unknown, _) => "not found".into(),
            (certainty, filter) => {
                let word = ["confirmed", "inferred", "not always"][certainty as usize];
                format!("{} ({word})", if filter.is_empty() { "always" } else { &filter })
            }
        };
        let cause = if self.cause == cause::UNKNOWN { "not known" } else { self.cause.title };
        [stage.into(), condition, cause.into(), self.cases.to_string()]
    }

    /// When it fails, how that is known, the grounds for the cause, and what to do.
    pub fn sentences(&self) -> Vec<String> {
        let names: Vec<String> =
            self.operations.iter().map(|one| format!("`{}`", one.name())).collect();
        let mut sentences = Vec::new();
        if let Some((first, others)) = names.split_first() {
            let fails =
                if self.certainty == Certainty::Inferred { "seems to fail" } else { "fails" };
            let when = match (self.certainty, &self.condition) {
                (Certainty::Unknown, _) => format!("It shows in {first}."),
                (Certainty::Partial, condition) => {
                    format!(
                        "In {first} it was seen to fail only when {condition}, though not always."
                    )
                }
                (_, Condition(terms)) if terms.is_empty() => {
                    format!("In {first} it {fails} whatever the parameters.")
                }
                (_, condition) => format!("In {first} it {fails} when {condition}."),
            };
            sentences.extend([when, self.basis.clone()]);
            sentences.extend(
                (!others.is_empty()).then(|| format!("It also shows in {}.", others.join(", "))),
            );
        }
        sentences.push(self.evidence.clone());
        sentences.extend((self.cause != cause::UNKNOWN).then(|| self.cause.advice.into()));
        sentences.retain(|sentence| !sentence.is_empty());
        sentences
    }

    /// The example with its data, to be saved and replayed. A report that was read from JSON has none.
    pub fn saved_failure(&self) -> Option<SavedFailure> {
        let mut saved = SavedFailure::clone(self.failure.as_deref()?);
        saved.note = [self.heading() + "."]
            .into_iter()
            .chain(self.sentences())
            .collect::<Vec<_>>()
            .join(" ");
        Some(saved)
    }
}
