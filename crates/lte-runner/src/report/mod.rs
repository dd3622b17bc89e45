//! The result of a run, which is also the JSON report.

mod coverage;
#[cfg(feature = "junit")]
mod junit;
mod text;
mod wording;

use lte_diagnosis::Diagnosis;
use lte_suite::{CaseResult, Error, Outcome, Suite};
use lte_vectors::Capabilities;
use serde::{Deserialize, Serialize};

const FORMAT: &str = "ltecheck-report";
const VERSION: u32 = 1;

/// What a run found. Its `Display` is the summary for people; `{:#}` adds colour.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The release of ltecheck that ran.
    pub suite_version: String,
    /// The SHA-256 of the golden data's manifest.
    pub manifest_sha256: String,
    /// What the implementation declared.
    pub implementation: Capabilities,
    /// The specs that were run.
    pub specs: Vec<String>,
    /// The built-in specs that were not.
    pub specs_left_out: Vec<String>,
    /// The filters that narrowed the run; those that left cases out start with `!`.
    pub filters: Vec<String>,
    /// Whether the exhaustive cases were selected.
    pub exhaustive: bool,
    /// Whether it was a quick run.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub quick: bool,
    /// The number of transmissions and the seed, if it was a random run.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub random: Option<lte_suite::RandomRun>,
    /// For each operation with a covering, how much of what can be scheduled was answered rightly.
    #[serde(default)]
    pub coverage: Vec<lte_suite::coverage::Coverage>,
    /// The command that, followed by a case's name, reruns that case.
    pub rerun: String,
    /// When and why it fails. Diagnoses with a cause come first.
    pub diagnoses: Vec<Diagnosis>,
    /// The entries of the known-failures file that no longer hold.
    pub stale: Vec<String>,
    /// Every case.
    pub cases: Vec<CaseResult>,
}

/// Cases counted by outcome.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Tally {
    /// Passes.
    pub passed: usize,
    /// Wrong answers, other than known ones.
    pub failed: usize,
    /// Error returns, crashes, hangs and malformed replies, other than known ones.
    pub errors: usize,
    /// Failures and errors that the known-failures file lists.
    pub known: usize,
    /// Cases that the implementation does not offer.
    pub unsupported: usize,
}

impl<'a> FromIterator<&'a CaseResult> for Tally {
    fn from_iter<I: IntoIterator<Item = &'a CaseResult>>(cases: I) -> Self {
        let mut tally = Self::default();
        for case in cases {
            *match case.outcome {
                _ if case.known => &mut tally.known,
                Outcome::Pass { .. } => &mut tally.passed,
                Outcome::Fail(_) => &mut tally.failed,
                Outcome::Error(_) => &mut tally.errors,
                Outcome::Unsupported { .. } => &mut tally.unsupported,
            } += 1;
        }
        tally
    }
}

impl Report {
    pub(crate) fn new(
        suite: &Suite,
        implementation: Capabilities,
        rerun: String,
        cases: Vec<CaseResult>,
        diagnoses: Vec<Diagnosis>,
    ) -> Self {
        let skipped = suite.selection.skip.iter().map(|filter| format!("!{filter}"));
        Self {
            suite_version: env!("CARGO_PKG_VERSION").into(),
            coverage: lte_suite::coverage::measure(suite, &implementation, &cases),
            manifest_sha256: suite.manifest_sha256.clone(),
            implementation,
            specs: suite.specs.clone(),
            specs_left_out: suite.specs_left_out.clone(),
            filters: suite.selection.filters.iter().cloned().chain(skipped).collect(),
            exhaustive: suite.selection.exhaustive,
            quick: suite.selection.quick,
            random: suite.selection.random,
            rerun,
            diagnoses,
            stale: Vec::new(),
            cases,
        }
    }

    /// The verdict: something was checked, nothing failed but what is known to, and no known failure
    /// is stale.
    pub fn passed(&self) -> bool {
        let total = self.total();
        self.checked_something() && total.failed + total.errors == 0 && self.stale.is_empty()
    }

    /// Whether the implementation answered any case. A spec's invariants count only in a run of nothing else.
    pub fn checked_something(&self) -> bool {
        let mut asked = self.cases.iter().filter(|case| case.operation.is_some()).peekable();
        match asked.peek() {
            Some(_) => asked.any(|case| !matches!(case.outcome, Outcome::Unsupported { .. })),
            None => !self.cases.is_empty(),
        }
    }

    /// All cases, counted.
    pub fn total(&self) -> Tally {
        self.cases.iter().collect()
    }

    /// The cases of each stage, in the order of the chain.
    pub fn stages(&self) -> impl Iterator<Item = (&str, &[CaseResult])> {
        self.cases.chunk_by(|a, b| a.stage() == b.stage()).map(|cases| (cases[0].stage(), cases))
    }

    /// The JSON report: the fields of this type, after the format, its version, the verdict and the totals.
    pub fn to_json(&self) -> String {
        #[derive(Serialize)]
        struct Stored<'a> {
            format: &'a str,
            version: u32,
            passed: bool,
            #[serde(skip_serializing_if = "Option::is_none")]
            stub: Option<String>,
            total: Tally,
            #[serde(flatten)]
            report: &'a Report,
        }
        let stored = Stored {
            format: FORMAT,
            version: VERSION,
            passed: self.passed(),
            stub: self.stub_notice(),
            total: self.total(),
            report: self,
        };
        serde_json::to_string_pretty(&stored).expect("a report has only string keys") + "\n"
    }

    /// Reads a JSON report, which messages call `name`.
    pub fn from_json(name: &str, text: &str) -> Result<Self, Error> {
        #[derive(Deserialize)]
        struct Header {
            format: String,
            version: u32,
        }
        let refuse = |cause: String| Error::Content { name: name.into(), cause };
        let Header { format, version } = serde_json::from_str(text)
            .map_err(|error| refuse(format!("not a run's report: {error}")))?;
        if format != FORMAT || version != VERSION {
            return Err(refuse(format!(
                "it is {format} version {version}; this release reads {FORMAT} version {VERSION}"
            )));
        }
        serde_json::from_str(text).map_err(|error| refuse(error.to_string()))
    }
}
