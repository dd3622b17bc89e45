//! A failure as a file: all that is needed to make it happen again, and to follow it in a debugger.

use std::path::Path;

use lte_suite::instances::Instances;
use lte_suite::limits::step_exclusion;
use lte_suite::{Error, Outcome};
use lte_vectors::{Implementation, Reference, Request, Response, Step};
use serde::{Deserialize, Serialize};

use crate::stages::{Stage, stages};
use crate::trial::Miss;

const FORMAT: &str = "ltecheck-failure";
const VERSION: u32 = 1;

/// Several times what the largest transport block takes, with four transmissions and every stage.
const MAX_BYTES: u64 = 200_000_000;

/// The case name under which the implementation gets the requests.
const CASE_NAME: &str = "replay";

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

#[derive(Serialize, Deserialize)]
struct Header {
    format: String,
    version: u32,
}

impl SavedFailure {
    pub(crate) fn of(Miss { trial, reply, .. }: Miss) -> Self {
        let (note, stages) = Default::default();
        Self { note, history: trial.history, step: trial.step, actual: reply.ok(), stages }
    }

    pub(crate) fn with_stages(self) -> Self {
        Self { stages: stages(&self.history, &self.step.request).unwrap_or_default(), ..self }
    }

    /// The text of its file: JSON, with each request and each stage on a line of its own.
    pub fn to_json(&self) -> String {
        let header = serde_json::json!(Header { format: FORMAT.into(), version: VERSION });
        let line = |(key, value): (&String, &serde_json::Value)| match value.as_array() {
            Some(items) if !items.is_empty() => {
                let lines: Vec<String> = items.iter().map(|item| format!("    {item}")).collect();
                format!("  \"{key}\": [\n{}\n  ]", lines.join(",\n"))
            }
            _ => format!("  \"{key}\": {value}"),
        };
        // Through text, which keeps the shortest form of each f32.
        let text = serde_json::to_string(self).expect("a failure has only string keys");
        let parts = [header, serde_json::from_str(&text).expect("it was just written")];
        let lines: Vec<String> =
            parts.iter().filter_map(|part| part.as_object()).flatten().map(line).collect();
        format!("{{\n{}\n}}\n", lines.join(",\n"))
    }

    /// Reads the file at `path`.
    pub fn read(path: &Path) -> Result<Self, Error> {
        Self::from_json(&path.display().to_string(), &check_files::read_text(path, MAX_BYTES)?)
    }

    /// Reads `text`, which messages call `name`.
    pub fn from_json(name: &str, text: &str) -> Result<Self, Error> {
        let refuse = |cause: String| Error::Content { name: name.into(), cause };
        let brief = |error: serde_json::Error| lte_suite::json::excerpt(&error.to_string(), 400);
        let Header { format, version } = serde_json::from_str(text)
            .map_err(|error| refuse(format!("not a saved failure: {}", brief(error))))?;
        if format != FORMAT || version != VERSION {
            let format = lte_suite::json::excerpt(&format, 40);
            return Err(refuse(format!(
                "it is {format} version {version}; this release reads {FORMAT} version {VERSION}"
            )));
        }
        let saved: Self = serde_json::from_str(text).map_err(|error| refuse(brief(error)))?;
        // An edited request that the standard does not define must not be held against an implementation.
        let mut reference = Reference::default();
        for (number, request) in (1..).zip(saved.history.iter().chain([&saved.step.request])) {
            if let Err(lte_vectors::Refusal::Error(cause)) = reference.call(request) {
                return Err(refuse(format!("request {number}: {cause}")));
            }
        }
        Ok(saved)
    }

    /// Makes the requests of a new instance, and judges the last answer.
    #[doc(hidden)]
    pub fn replay_on(&self, instances: &Instances) -> Result<Outcome, Error> {
        if let Some(reason) = step_exclusion(instances.capabilities(), &self.step) {
            return Ok(Outcome::Unsupported { reason });
        }
        let mut subject = instances.start().map_err(Error::Start)?;
        subject.begin_case(CASE_NAME);
        for request in &self.history {
            if let Err(refusal @ lte_vectors::Refusal::Error(_)) = subject.ask(request) {
                return Ok(Outcome::refused(request, refusal));
            }
        }
        Ok(subject.check(&self.step).err().unwrap_or(Outcome::Pass { note: None }))
    }
}
