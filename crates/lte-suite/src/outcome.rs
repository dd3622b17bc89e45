//! How a case ends.

use std::fmt;
use std::sync::Arc;

use lte_vectors::{Conventions, Operation, Refusal, Reply, Request, Response, Step};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::Cause;
use crate::judge::{Mismatch, judge};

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
    #[serde(skip)]
    #[doc(hidden)]
    pub evidence: Option<Arc<Evidence>>,
}

/// A wrong answer or an error with its question, for diagnosis.
#[derive(Debug)]
pub struct Evidence {
    pub step: Step,
    pub reply: Reply<Response>,
    /// The requests of its case that came before it.
    pub earlier: Vec<Request>,
}

/// Whether the `message` of an error is the implementation's own. The suite words what it saw of a
/// crash, a hang or a malformed reply as "it ..." or "its ...", and a gap in recorded answers likewise.
pub fn is_error_return(message: &str) -> bool {
    let is_observed = ["it ", "its ", "there is no response", "the export is stale"];
    let is_lost = is_observed.iter().any(|start| message.starts_with(start))
        || message.contains("the response is malformed");
    message.starts_with("it returned an error") || !is_lost
}

impl Outcome {
    pub(crate) const PASS: Self = Self::Pass { note: None };

    /// What went wrong, for a failure or an error.
    pub fn failure(&self) -> Option<&Failure> {
        match self {
            Self::Fail(failure) | Self::Error(failure) => Some(failure),
            _ => None,
        }
    }

    #[doc(hidden)]
    pub fn failure_mut(&mut self) -> Option<&mut Failure> {
        match self {
            Self::Fail(failure) | Self::Error(failure) => Some(failure),
            _ => None,
        }
    }

    /// The outcome of `step`, unless `reply` is right.
    #[doc(hidden)]
    pub fn of_step(step: &Step, reply: Reply<Response>, conventions: &Conventions) -> Option<Self> {
        let mut outcome = match &reply {
            Err(refusal) => Self::refused(&step.request, refusal.clone()),
            Ok(answer) => {
                let Mismatch { summary, first_difference, expected, actual } =
                    judge(step, answer, conventions)?;
                let failure = Failure::at(&step.request, summary);
                Self::Fail(Box::new(Failure { first_difference, expected, actual, ..failure }))
            }
        };
        if let Some(failure) = outcome.failure_mut() {
            failure.evidence =
                Some(Arc::new(Evidence { step: step.clone(), reply, earlier: Vec::new() }));
        }
        Some(outcome)
    }

    #[doc(hidden)]
    pub fn refused(request: &Request, refusal: Refusal) -> Self {
        match refusal {
            Refusal::Unsupported(reason) => Self::Unsupported { reason },
            Refusal::Error(message) => Self::Error(Box::new(Failure::at(request, message))),
        }
    }
}

impl Failure {
    #[doc(hidden)]
    pub fn in_stage(operation: Operation, summary: impl Into<String>) -> Self {
        Self {
            stage: operation.stage().into(),
            clause: operation.clause().into(),
            summary: summary.into(),
            ..Self::default()
        }
    }

    /// Keeps for diagnosis the `steps` of its case that came before it.
    pub(crate) fn note_earlier(&mut self, steps: &[Step]) {
        if let Some(evidence) = self.evidence.as_mut().and_then(Arc::get_mut) {
            evidence.earlier = steps.iter().map(|step| step.request.clone()).collect();
        }
    }

    pub(crate) fn at(request: &Request, summary: impl Into<String>) -> Self {
        Self { parameters: outline(request), ..Self::in_stage(request.operation(), summary) }
    }
}

/// The fields of `request`, with only the lengths of its data.
pub fn outline(request: &Request) -> String {
    let mut bare = request.clone();
    let length = crate::conventions::llrs_of(&mut bare).map(|llrs| std::mem::take(llrs).len());
    let mut parameters = Vec::new();
    list_parameters("", &serde_json::to_value(bare).unwrap_or_default(), &mut parameters);
    parameters.extend(length.map(|length| format!("llr=[{length} values]")));
    parameters.join(" ")
}

fn list_parameters(key: &str, value: &Value, list: &mut Vec<String>) {
    match value {
        Value::Object(bits) if bits.contains_key("hex") => {
            list.push(format!("{key}=[{} bits]", bits["n"]))
        }
        Value::Object(fields) => {
            let prefix =
                if matches!(key, "" | "format") { String::new() } else { format!("{key}.") };
            fields
                .iter()
                .for_each(|(key, value)| list_parameters(&format!("{prefix}{key}"), value, list));
        }
        Value::Array(items) if items.is_empty() => {}
        Value::Array(items) if items[0].is_array() || items[0].is_object() => {
            list.push(format!("{key}=[{}]", items.len()))
        }
        Value::String(text) if key != "op" => list.push(format!("{key}={text}")),
        Value::Null | Value::String(_) => {}
        // Requests hold f32, whose shortest decimal form is lost in a `Value`.
        Value::Number(number) if number.is_f64() => {
            list.push(format!("{key}={}", number.as_f64().unwrap_or_default() as f32))
        }
        _ => list.push(format!("{key}={value}")),
    }
}

impl fmt::Display for Failure {
    /// One labelled line for each part that there is.
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let stage = if self.clause.is_empty() {
            self.stage.clone()
        } else {
            format!("{} ({})", self.stage, self.clause)
        };
        let lines = [
            ("stage", &stage),
            ("parameters", &self.parameters),
            ("problem", &self.summary),
            ("expected", &self.expected),
            ("actual", &self.actual),
        ];
        for (label, text) in lines.into_iter().filter(|(_, text)| !text.is_empty()) {
            writeln!(f, "{label:<10}  {}", text.trim_end().replace('\n', "\n            "))?;
        }
        Ok(())
    }
}
