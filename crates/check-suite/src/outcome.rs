//! How a case ends.

use std::fmt;
use std::sync::Arc;

use check_model::c::RETURNED_AN_ERROR;
use check_model::{Cause, Conventions, Data, Operation, Refusal, Reply, Request, Response, Step};
use serde::{Deserialize, Serialize};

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
    /// The request and the answer, while the run lasts.
    #[serde(skip)]
    pub evidence: Option<Arc<Evidence>>,
}

/// A wrong answer or an error with its question, for diagnosis.
#[derive(Debug)]
pub struct Evidence {
    /// What was asked, with the right answer.
    pub step: Step,
    /// What came back.
    pub reply: Reply<Response>,
    /// The requests of its case that came before it.
    pub earlier: Vec<Request>,
}

/// How a case fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Way {
    /// By a wrong answer.
    Wrong,
    /// By an error that the implementation reports.
    Error,
    /// By an answer that cannot be read, or is not there.
    Malformed,
    /// By its end, a panic or a write past an array.
    Crash,
    /// By the timeout.
    Hang,
    /// It was not asked.
    NotRun,
}

impl Way {
    /// Each, with its name in a baseline and its words in a sentence.
    pub const ALL: [(Self, &str, &str); 6] = [
        (Self::Wrong, "wrong", "a wrong answer"),
        (Self::Error, "error", "an error return"),
        (Self::Malformed, "malformed", "a malformed or missing answer"),
        (Self::Crash, "crash", "a crash"),
        (Self::Hang, "hang", "a hang"),
        (Self::NotRun, "not-run", "not run"),
    ];

    /// Its name in a baseline.
    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    /// What a sentence calls it.
    pub fn words(self) -> &'static str {
        Self::ALL[self as usize].2
    }

    /// The way of an error with this `message`. The suite words what it saw itself as "it ..." or
    /// "its ...", so anything else is the implementation's own.
    pub fn of_error(message: &str) -> Self {
        let line = message.lines().next().unwrap_or_default();
        let starts = |any: &[&str]| any.iter().any(|start| line.starts_with(start));
        match () {
            () if starts(&[RETURNED_AN_ERROR]) => Self::Error,
            () if starts(&[NOT_RUN, "not asked"]) => Self::NotRun,
            () if starts(&["it gave no answer", "it did not read"]) => Self::Hang,
            () if starts(&["it ended", "it closed", "it panicked", "it wrote past"]) => Self::Crash,
            () if starts(&["it ", "its ", "there is no response", "the export is stale"]) => {
                Self::Malformed
            }
            () if line.contains("the response is malformed") => Self::Malformed,
            () => Self::Error,
        }
    }
}

const NOT_RUN: &str = "not run: ";

impl Outcome {
    /// A pass with nothing to say.
    pub const PASS: Self = Self::Pass { note: None };

    /// That of a case which is not asked, for this `reason`.
    pub fn not_run(operation: Option<Operation>, reason: &str) -> Self {
        let stage = operation.map(|operation| Failure::in_stage(operation, ""));
        Self::Error(Box::new(Failure {
            summary: format!("{NOT_RUN}{reason}"),
            ..stage.unwrap_or_default()
        }))
    }

    /// That of a case which the suite cannot make.
    pub fn unmade(operation: Operation, cause: impl fmt::Display) -> Self {
        Self::not_run(
            Some(operation),
            &format!("the suite, not the implementation, is at fault: {cause}"),
        )
    }

    /// How it fails, if it does.
    pub fn way(&self) -> Option<Way> {
        match self {
            Self::Fail(_) => Some(Way::Wrong),
            Self::Error(failure) => Some(Way::of_error(&failure.summary)),
            Self::Pass { .. } | Self::Unsupported { .. } => None,
        }
    }

    /// What went wrong, for a failure or an error.
    pub fn failure(&self) -> Option<&Failure> {
        match self {
            Self::Fail(failure) | Self::Error(failure) => Some(failure),
            _ => None,
        }
    }

    /// The same, to be added to.
    pub fn failure_mut(&mut self) -> Option<&mut Failure> {
        match self {
            Self::Fail(failure) | Self::Error(failure) => Some(failure),
            _ => None,
        }
    }

    /// The outcome of `step`, unless `reply` is right.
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

    /// The outcome of a request that got no answer.
    pub fn refused(request: &Request, refusal: Refusal) -> Self {
        match refusal {
            Refusal::Unsupported(reason) => Self::Unsupported { reason },
            Refusal::Error(message) => Self::Error(Box::new(Failure::at(request, message))),
        }
    }
}

impl Failure {
    /// A failure of `operation` with no request to show.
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
    let word = |data: &Data| match data {
        Data::Text(text) | Data::Choice(_, text) => (*text).to_owned(),
        Data::Flag(flag) => flag.to_string(),
        // Requests hold f32, whose shortest decimal form an f64 has lost.
        Data::Real(number) => (*number as f32).to_string(),
        other => other.number().unwrap_or_default().to_string(),
    };
    let json = request.llrs().is_none().then(|| request.to_json());
    let field = |(name, data): (&str, Data)| {
        // What JSON leaves out for having its default value says nothing here either.
        let is_given = |json: &String| json.contains(&format!("\"{name}\":"));
        let value = match &data {
            Data::Absent => return None,
            Data::Flag(false) if !json.as_ref().is_none_or(is_given) => return None,
            Data::Bits(bits) => format!("[{} bits]", bits.len()),
            Data::Marked(letters) => format!("[{} bits]", letters.len()),
            Data::Llrs(llrs) => format!("[{} values]", llrs.len()),
            Data::Symbols(symbols) => format!("[{}]", symbols.len()),
            Data::List(items) => match items.first()? {
                Data::Bits(_) | Data::Llrs(_) => format!("[{}]", items.len()),
                _ => format!("[{}]", Vec::from_iter(items.iter().map(word)).join(",")),
            },
            other => word(other),
        };
        Some(format!("{name}={value}"))
    };
    Vec::from_iter(request.data().leaves().into_iter().filter_map(field)).join(" ")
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
