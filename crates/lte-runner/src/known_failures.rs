//! The list of cases that are known to fail. They still run, so that the list cannot go stale unseen.

use std::path::Path;

use lte_suite::suite::matches_pattern;
use lte_suite::{Error, Outcome};

use crate::Report;

const VERSION: u32 = 1;
const MAX_BYTES: u64 = 4_000_000;
const MAX_PATTERN_BYTES: usize = 300;
const MAX_PATTERNS: usize = 20_000;

/// Patterns of case names, one a line. `*` stands for any text, and `#` starts a comment.
#[derive(Clone, Debug, Default)]
pub struct KnownFailures {
    patterns: Vec<(String, String)>,
}

impl KnownFailures {
    /// Reads the file at `path`.
    pub fn read(path: &Path) -> Result<Self, Error> {
        Self::parse(&path.display().to_string(), &check_files::read_text(path, MAX_BYTES)?)
    }

    /// Reads `text`, which messages call `name`.
    pub fn parse(name: &str, text: &str) -> Result<Self, Error> {
        let mut patterns = Vec::new();
        for (number, line) in (1..).zip(text.lines()) {
            let refuse = |cause: String| {
                Err(Error::Content { name: name.into(), cause: format!("line {number}: {cause}") })
            };
            match line.split('#').next().unwrap_or_default().split_whitespace().collect::<Vec<_>>()
                [..]
            {
                [] => {}
                ["version", version] if version == VERSION.to_string() => {}
                ["version", version] => {
                    return refuse(format!("this release reads version {VERSION}, not {version}"));
                }
                [pattern] if pattern.len() > MAX_PATTERN_BYTES => {
                    return refuse(format!("a pattern may have {MAX_PATTERN_BYTES} bytes"));
                }
                [_] if patterns.len() == MAX_PATTERNS => {
                    return refuse(format!("a file may have {MAX_PATTERNS} patterns"));
                }
                [pattern] => patterns.push((pattern.to_owned(), format!("{name}, line {number}"))),
                _ => {
                    return refuse(
                        "a line holds one case name or pattern; put `#` before a reason".into(),
                    );
                }
            }
        }
        Ok(Self { patterns })
    }

    /// The text of a file that lists the failures of `report`, each with its cause.
    pub fn listing(report: &Report) -> String {
        let line = |case: &lte_suite::CaseResult| {
            Some(format!("{}  # {}\n", case.name, case.outcome.failure()?.cause?.title()))
        };
        format!("version {VERSION}\n") + &report.cases.iter().filter_map(line).collect::<String>()
    }

    #[doc(hidden)]
    pub fn lists(&self, case: &str) -> bool {
        self.patterns.iter().any(|(pattern, _)| matches_pattern(pattern, case))
    }

    /// Marks the listed failures of `report` as known, and records what is stale: a pattern that covers
    /// a passing case or, if no filter narrowed the run, no failing one.
    pub fn apply(&self, report: &mut Report) {
        for (pattern, place) in &self.patterns {
            let (mut passing, mut failing) = (Vec::new(), 0);
            for case in report.cases.iter_mut().filter(|case| matches_pattern(pattern, &case.name))
            {
                match case.outcome {
                    Outcome::Pass { .. } => passing.push(case.name.clone()),
                    Outcome::Fail(_) | Outcome::Error(_) => {
                        (case.known, failing) = (true, failing + 1)
                    }
                    Outcome::Unsupported { .. } => {}
                }
            }
            let could_have_run = report.filters.is_empty()
                && !report.quick
                && report.random.is_none()
                && !pattern.starts_with("random/")
                && (report.exhaustive || !pattern.starts_with("exhaustive/"));
            match &passing[..] {
                [] if failing == 0 && could_have_run => {
                    report.stale.push(format!("{place}: {pattern} matches no failing case"))
                }
                [] => {}
                [only] => report.stale.push(format!("{place}: {only} passes")),
                [first, others @ ..] => {
                    report.stale.push(format!("{place}: {first} and {} more pass", others.len()))
                }
            }
        }
    }
}
