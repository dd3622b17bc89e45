//! The result of a run, which is also the JSON report.

mod coverage;
#[cfg(feature = "junit")]
mod junit;
mod text;
pub(crate) mod wording;

use check_diagnosis::Diagnosis;
use check_model::{Capabilities, json};
use check_suite::coverage::{self as counted, Coverage};
use check_suite::{Bounds, CaseResult, Error, Outcome, RandomRun, Suite, Way};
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
    pub random: Option<RandomRun>,
    /// For each operation with a covering, how much of what can be scheduled was answered rightly.
    #[serde(default)]
    pub coverage: Vec<Coverage>,
    /// The command that, followed by a case's name, reruns that case.
    pub rerun: String,
    /// When and why it fails, in the order in which to mend the faults.
    pub diagnoses: Vec<Diagnosis>,
    /// What is better than the known-failures file says.
    pub stale: Vec<String>,
    /// What is worse than it says, beside the failures that it does not list.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub worse: Vec<String>,
    /// How the implementation ended, if that was not well and is not known to be so.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ending: Option<String>,
    /// The same, if the known-failures file expects it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub known_ending: Option<String>,
    /// What else fails the run, such as an interruption.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub problems: Vec<String>,
    /// What does not fail it, but should be known.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notices: Vec<String>,
    /// Whether one of those problems is that no further instance would start.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub could_not_start_again: bool,
    /// Whether it is a verdict on specs, and on no implementation.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_of_specs_alone: bool,
    /// Every case.
    pub cases: Vec<CaseResult>,
}

/// Cases counted by outcome.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Tally {
    /// The implementation's passes.
    pub passed: usize,
    /// Wrong answers, other than known ones.
    pub failed: usize,
    /// Error returns, crashes, hangs and malformed replies, other than known ones.
    pub errors: usize,
    /// Failures and errors that the known-failures file lists.
    pub known: usize,
    /// Cases that the implementation does not offer.
    pub unsupported: usize,
    /// Cases that were not asked, after hangs, errors or an interruption, other than known ones.
    pub not_run: usize,
    /// Invariants that a spec keeps. They say nothing of the implementation.
    pub invariants: usize,
}

impl<'a> FromIterator<&'a CaseResult> for Tally {
    fn from_iter<I: IntoIterator<Item = &'a CaseResult>>(cases: I) -> Self {
        let mut tally = Self::default();
        for case in cases {
            *match case.outcome {
                _ if case.known => &mut tally.known,
                _ if case.outcome.way() == Some(Way::NotRun) => &mut tally.not_run,
                Outcome::Pass { .. } if case.operation.is_none() => &mut tally.invariants,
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
        bounds: &Bounds,
        rerun: String,
        cases: Vec<CaseResult>,
        diagnoses: Vec<Diagnosis>,
    ) -> Self {
        let skipped = suite.selection.skip.iter().map(|filter| format!("!{filter}"));
        Self {
            suite_version: env!("CARGO_PKG_VERSION").into(),
            coverage: counted::measure(suite, bounds, &cases),
            manifest_sha256: suite.manifest_sha256.clone(),
            // An adapter may also list operations of a standard that is not run.
            implementation: bounds
                .capabilities
                .clone()
                .converted(|it| check_suite::standard_of(suite.standards, it).map(|_| it)),
            specs: suite.specs.clone(),
            specs_left_out: suite.specs_left_out.clone(),
            filters: suite.selection.filters.iter().cloned().chain(skipped).collect(),
            exhaustive: suite.selection.exhaustive,
            quick: suite.selection.quick,
            random: suite.selection.random,
            rerun,
            diagnoses,
            stale: Vec::new(),
            worse: Vec::new(),
            ending: None,
            known_ending: None,
            problems: Vec::new(),
            notices: Vec::new(),
            could_not_start_again: false,
            is_of_specs_alone: false,
            cases,
        }
    }

    /// The verdict: all that was asked for was checked, nothing failed but what is known to, and the
    /// known-failures file still holds.
    pub fn passed(&self) -> bool {
        let total = self.total();
        total.failed + total.errors + total.not_run == 0 && self.objections().is_empty()
    }

    /// What fails the run beside its cases.
    pub fn objections(&self) -> Vec<String> {
        let unchecked = (!self.checked_something())
            .then(|| "nothing of the implementation was checked".to_owned());
        let ending = self.ending.iter().map(|ending| format!("After its last answer, {ending}"));
        [&self.worse, &self.stale, &self.problems]
            .into_iter()
            .flatten()
            .cloned()
            .chain(ending)
            .chain(unchecked)
            .collect()
    }

    /// Whether the implementation answered any case. A spec's invariants count only in a verdict on specs.
    pub fn checked_something(&self) -> bool {
        let is_checked = |case: &CaseResult| !matches!(case.outcome, Outcome::Unsupported { .. });
        self.cases
            .iter()
            .any(|case| (case.operation.is_some() || self.is_of_specs_alone) && is_checked(case))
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
        json::check_header(text, "a run's report", FORMAT, VERSION)
            .and_then(|()| serde_json::from_str(text).map_err(|error| error.to_string()))
            .map_err(|cause| Error::Content { name: name.into(), cause })
    }
}
