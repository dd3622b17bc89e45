//! The result of a run, and what a CI job expects of it.

use std::fmt;
use std::path::Path;

use check_runner::Tally;
use check_suite::coverage::{CrossTable, Gap, Share};
use check_suite::{Error, RandomRun};
use lte_vectors::{Capabilities, Operation};
use serde::{Deserialize, Serialize};

use crate::diagnosis::Diagnosis;
use crate::outcome::CaseResult;
use crate::recast::{recast, try_recast};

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
    /// Every case.
    pub cases: Vec<CaseResult>,
    /// The fields of the JSON report that later releases added.
    #[serde(flatten)]
    more: serde_json::Map<String, serde_json::Value>,
}

/// How much of what a network can ask of one operation was answered rightly.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Coverage {
    /// The operation.
    pub operation: Operation,
    /// The pairs of parameter classes.
    pub pairs: Share,
    /// The triples.
    pub triples: Share,
    /// What is missing, by its reason.
    pub gaps: Vec<Gap>,
    /// Every pair.
    pub table: CrossTable,
}

impl Report {
    pub(crate) fn of(erased: &check_runner::Report) -> Self {
        let mut report: Self = recast(erased);
        for (own, erased) in report.diagnoses.iter_mut().zip(&erased.diagnoses) {
            own.failure.clone_from(&erased.failure);
        }
        report
    }

    fn erased(&self) -> check_runner::Report {
        let mut erased: check_runner::Report = recast(self);
        for (erased, own) in erased.diagnoses.iter_mut().zip(&self.diagnoses) {
            erased.failure.clone_from(&own.failure);
        }
        erased
    }

    /// The verdict: all that was asked for was checked, nothing failed but what is known to, and the
    /// known-failures file still holds.
    pub fn passed(&self) -> bool {
        self.erased().passed()
    }

    /// What fails the run beside its cases, such as passes that a baseline has and it lacks.
    pub fn objections(&self) -> Vec<String> {
        self.erased().objections()
    }

    /// Whether the implementation answered any case.
    pub fn checked_something(&self) -> bool {
        self.erased().checked_something()
    }

    /// All cases, counted.
    pub fn total(&self) -> Tally {
        self.cases.iter().collect()
    }

    /// The cases of each stage, in the order of the chain.
    pub fn stages(&self) -> impl Iterator<Item = (&str, &[CaseResult])> {
        self.cases.chunk_by(|a, b| a.stage() == b.stage()).map(|cases| (cases[0].stage(), cases))
    }

    /// The diagnoses that have a failure which is not a known one, each with the smallest of those.
    pub fn open_diagnoses(&self) -> impl Iterator<Item = (&Diagnosis, &CaseResult)> {
        let smallest = |diagnosis| {
            Some((
                diagnosis,
                self.open_cases(diagnosis).min_by_key(|case| case.name != diagnosis.smallest)?,
            ))
        };
        self.diagnoses.iter().filter_map(smallest)
    }

    /// The failures that `diagnosis`, one of this report's, accounts for, other than known ones.
    pub fn open_cases<'a>(
        &'a self,
        diagnosis: &'a Diagnosis,
    ) -> impl Iterator<Item = &'a CaseResult> {
        let place = self.diagnoses.iter().position(|own| std::ptr::eq(own, diagnosis));
        self.cases.iter().filter(move |case| {
            let failure = case.outcome.failure().filter(|_| !case.known);
            failure.is_some_and(|it| {
                place.is_some_and(|place| it.diagnoses.contains(&place))
                    || it.diagnoses.is_empty() && it.cause == Some(diagnosis.cause)
            })
        })
    }

    /// The failure of `case` in full, if it has one, with the command that reruns it.
    pub fn explain(&self, case: &CaseResult) -> Option<String> {
        check_runner::explain(&self.rerun, &recast(case))
    }

    /// The command that reruns `case`, after the cases that its failure depends on.
    pub fn rerun_command(&self, case: &CaseResult) -> String {
        check_runner::rerun_command(&self.rerun, &recast(case))
    }

    /// The warning that a stub gave the answers, if one did.
    pub fn stub_notice(&self) -> Option<String> {
        self.erased().stub_notice()
    }

    /// What the run did not check, a line for each reason.
    pub fn not_covered(&self) -> Vec<String> {
        self.erased().not_covered()
    }

    /// The JSON report.
    pub fn to_json(&self) -> String {
        self.erased().to_json()
    }

    /// The report as JUnit XML. Unsupported cases and known failures are skipped ones there.
    #[cfg(feature = "junit")]
    pub fn to_junit(&self) -> String {
        self.erased().to_junit()
    }

    /// Reads a JSON report, which messages call `name`.
    pub fn from_json(name: &str, text: &str) -> Result<Self, Error> {
        let erased = check_runner::Report::from_json(name, text)?;
        try_recast(&erased).map_err(|error| Error::Content {
            name: name.into(),
            cause: format!("it is not of LTE alone: {error}"),
        })
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.erased().fmt(f)
    }
}

/// A known-failures file: a baseline of a whole run (version 2), or a list of failures (version 1).
#[derive(Clone, Debug, Default)]
pub struct KnownFailures(check_runner::KnownFailures);

impl KnownFailures {
    /// Reads the file at `path`.
    pub fn read(path: &Path) -> Result<Self, Error> {
        check_runner::KnownFailures::read(path).map(Self)
    }

    /// Reads `text`, which messages call `name`.
    pub fn parse(name: &str, text: &str) -> Result<Self, Error> {
        check_runner::KnownFailures::parse(name, text).map(Self)
    }

    /// The text of the baseline of `report`.
    pub fn listing(report: &Report) -> String {
        check_runner::KnownFailures::listing(&report.erased())
    }

    /// Marks the failures of `report` that it expects as known, and records what has got better or worse.
    pub fn apply(&self, report: &mut Report) {
        let mut erased = report.erased();
        self.0.apply(&mut erased);
        *report = Report::of(&erased);
    }
}
