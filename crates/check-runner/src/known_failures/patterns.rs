//! Version 1 of the known-failures file: patterns of the names of cases that fail.

use check_suite::{Outcome, matches_pattern};

use crate::report::Report;

const MAX_PATTERN_BYTES: usize = 300;
const MAX_PATTERNS: usize = 20_000;

/// Each pattern, with its place in the file. `*` stands for any text, and `#` starts a comment.
#[derive(Clone, Debug, Default)]
pub(super) struct Patterns(Vec<(String, String)>);

impl Patterns {
    /// Takes in a `line`, which messages call `place`.
    pub fn add(&mut self, line: &str, place: String) -> Result<(), String> {
        match line.split('#').next().unwrap_or_default().split_whitespace().collect::<Vec<_>>()[..]
        {
            [] | ["version", "1"] => {}
            ["version", version] => {
                return Err(format!("this release reads versions 1 and 2, not {version}"));
            }
            [pattern] if pattern.len() > MAX_PATTERN_BYTES => {
                return Err(format!("a pattern may have {MAX_PATTERN_BYTES} bytes"));
            }
            [_] if self.0.len() == MAX_PATTERNS => {
                return Err(format!("a file may have {MAX_PATTERNS} patterns"));
            }
            [pattern] => self.0.push((pattern.to_owned(), place)),
            _ => {
                return Err("a line holds one case name or pattern; put `#` before a reason".into());
            }
        }
        Ok(())
    }

    pub fn lists(&self, case: &str) -> bool {
        self.0.iter().any(|(pattern, _)| matches_pattern(pattern, case))
    }

    /// Marks the listed failures of `report` as known, and records what is stale: a pattern that covers
    /// a passing case or, if no filter narrowed the run, no failing one.
    pub fn apply(&self, report: &mut Report) {
        for (pattern, place) in &self.0 {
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
