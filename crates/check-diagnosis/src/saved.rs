//! A failure as a file: all that is needed to make it happen again, and to follow it in a debugger.

use std::path::Path;

use check_model::{Operation, Refusal, Request, Response, Step, json};
use check_suite::{Error, Instances, Outcome, Standards, standard_of};
use serde::Deserialize;
use serde_json::Value;

use crate::trial::FailedTrial;

const FORMAT: &str = "ltecheck-failure";
const VERSION: u32 = 1;

/// Several times what the largest transport block takes, with four transmissions and every stage.
const MAX_BYTES: u64 = 200_000_000;

/// The case name under which the implementation gets the requests.
const CASE_NAME: &str = "replay";

/// A failing request with its history, the right answer, and the reference's value after each stage.
/// All data is in the suite's own conventions.
#[derive(Clone, Debug)]
pub struct SavedFailure {
    /// The diagnosis, in words.
    pub note: String,
    /// The requests to make first, on a new instance. Their answers are not judged.
    pub history: Vec<Request>,
    /// The request that failed, with the right answer.
    pub step: Step,
    /// The implementation's answer, if it gave one.
    pub actual: Option<Response>,
    /// For a whole transport block, what the reference has after each stage.
    pub stages: Vec<Stage>,
}

/// A stage, by the operation that tests it alone, with its output: one value for each code block.
pub type Stage = (Operation, Response);

impl SavedFailure {
    pub(crate) fn of(FailedTrial { trial, reply, .. }: &FailedTrial, standards: Standards) -> Self {
        let requests = Vec::from_iter(trial.requests().cloned());
        let stages = standard_of(standards, trial.operation()).map(|it| it.stage_values(&requests));
        let (history, step, actual) =
            (trial.history.clone(), trial.step.clone(), reply.clone().ok());
        Self { note: String::new(), history, step, actual, stages: stages.unwrap_or_default() }
    }

    /// The text of its file: JSON, with each request and each stage on a line of its own.
    pub fn to_json(&self) -> String {
        let list = |items: Vec<String>| match items.is_empty() {
            true => "[]".into(),
            false => format!("[\n    {}\n  ]", items.join(",\n    ")),
        };
        let Step { request, expect, signs_only } = &self.step;
        let signs_only = if *signs_only { r#","signs_only":true"# } else { "" };
        let stage = |(after, value): &Stage| {
            format!(r#"{{"after":"{}","value":{}}}"#, after.name(), value.to_json())
        };
        let fields = [
            ("format", Some(Value::from(FORMAT).to_string())),
            ("version", Some(VERSION.to_string())),
            ("note", Some(Value::from(&*self.note).to_string())),
            ("history", Some(list(self.history.iter().map(Request::to_json).collect()))),
            (
                "step",
                Some(format!(
                    r#"{{"request":{},"expect":{}{signs_only}}}"#,
                    request.to_json(),
                    expect.to_json()
                )),
            ),
            ("actual", self.actual.as_ref().map(Response::to_json)),
            ("stages", Some(list(self.stages.iter().map(stage).collect()))),
        ];
        let lines = Vec::from_iter(
            fields.into_iter().filter_map(|(key, value)| Some(format!("  \"{key}\": {}", value?))),
        );
        format!("{{\n{}\n}}\n", lines.join(",\n"))
    }

    /// Reads the file at `path`, which is of one of `standards`.
    pub fn read(path: &Path, standards: Standards) -> Result<Self, Error> {
        Self::from_json(
            &path.display().to_string(),
            &check_files::read_text(path, MAX_BYTES)?,
            standards,
        )
    }

    /// Reads `text`, which messages call `name`.
    pub fn from_json(name: &str, text: &str, standards: Standards) -> Result<Self, Error> {
        json::check_header(text, "a saved failure", FORMAT, VERSION)
            .and_then(|()| Self::parse(text, standards))
            .map_err(|cause| Error::Content { name: name.into(), cause })
    }

    fn parse(text: &str, standards: Standards) -> Result<Self, String> {
        #[derive(Deserialize)]
        struct StoredStage {
            after: Operation,
            value: Value,
        }
        #[derive(Deserialize)]
        struct Stored {
            #[serde(default)]
            note: String,
            #[serde(default)]
            history: Vec<Value>,
            step: Step<Value, Value>,
            actual: Option<Value>,
            #[serde(default)]
            stages: Vec<StoredStage>,
        }
        let Stored { note, history, step, actual, stages } = json::parse_line(text)?;
        let request = |json: &Value| Request::parse(&json.to_string());
        let (history, last) =
            (history.iter().map(request).collect::<Result<Vec<_>, _>>()?, request(&step.request)?);
        let operation = last.operation();
        let response = |json: &Value| operation.parse_response(&json.to_string());
        // An edited request that the standard does not define must not be held against an implementation.
        let standard = standard_of(standards, operation).ok_or("it is of another standard")?;
        let mut reference = standard.reference(&[]);
        for (number, request) in (1..).zip(history.iter().chain([&last])) {
            if let Err(Refusal::Error(cause)) = reference.call(request) {
                return Err(format!("request {number}: {cause}"));
            }
        }
        Ok(Self {
            note,
            history,
            step: Step {
                request: last,
                expect: response(&step.expect)?,
                signs_only: step.signs_only,
            },
            actual: actual.as_ref().map(response).transpose()?,
            stages: stages
                .iter()
                .map(|it| Ok((it.after, response(&it.value)?)))
                .collect::<Result<_, String>>()?,
        })
    }

    /// Makes the requests of a new instance, and judges the last answer.
    pub fn replay_on(&self, instances: &Instances) -> Result<Outcome, Error> {
        let mut parameters = self.step.request.parameters();
        // Full scale is no extreme for fixed-point LLRs.
        if instances.capabilities().conventions.llr_width.is_some() {
            parameters = parameters.with(check_space::shared::EXTREME_LLRS, false);
        }
        if let Some(reason) = instances.bounds().step_exclusion(&self.step, &parameters) {
            return Ok(Outcome::Unsupported { reason });
        }
        let mut subject = instances.start().map_err(Error::Start)?;
        subject.begin_case(CASE_NAME);
        for request in &self.history {
            if let Err(refusal @ Refusal::Error(_)) = subject.ask(request) {
                return Ok(Outcome::refused(request, refusal));
            }
        }
        Ok(subject.check(&self.step).err().unwrap_or(Outcome::Pass { note: None }))
    }
}
