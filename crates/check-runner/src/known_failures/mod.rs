//! What a CI job expects of a run. Known failures still run, so that the file cannot go stale unseen.

mod baseline;
mod compare;
mod patterns;

use std::path::Path;

use baseline::Baseline;
use check_suite::Error;
use patterns::Patterns;

use crate::report::Report;

const MAX_BYTES: u64 = 4_000_000;

/// A known-failures file: a baseline of a whole run (version 2), or a list of failures (version 1).
#[derive(Clone, Debug)]
pub struct KnownFailures(Version);

#[derive(Clone, Debug)]
enum Version {
    One(Patterns),
    Two(Baseline),
}

impl Default for KnownFailures {
    fn default() -> Self {
        Self(Version::One(Patterns::default()))
    }
}

impl KnownFailures {
    /// Reads the file at `path`.
    pub fn read(path: &Path) -> Result<Self, Error> {
        Self::parse(&path.display().to_string(), &check_files::read_text(path, MAX_BYTES)?)
    }

    /// Reads `text`, which messages call `name`.
    pub fn parse(name: &str, text: &str) -> Result<Self, Error> {
        let mut words = text
            .lines()
            .flat_map(|line| line.split('#').next().unwrap_or_default().split_whitespace());
        let mut version = match [words.next(), words.next()] {
            [Some("version"), Some("2")] => Version::Two(Baseline::default()),
            _ => Version::One(Patterns::default()),
        };
        let refuse = |cause| Error::Content { name: name.into(), cause };
        for (number, line) in (1..).zip(text.lines()) {
            let added = match &mut version {
                Version::One(patterns) => patterns.add(line, format!("{name}, line {number}")),
                Version::Two(baseline) => baseline.add(line),
            };
            added.map_err(|cause| refuse(format!("line {number}: {cause}")))?;
        }
        match &version {
            Version::Two(baseline) if !baseline.is_whole => {
                Err(refuse("it lacks its last line, `end`, so it may be cut short".into()))
            }
            _ => Ok(Self(version)),
        }
    }

    /// The text of the baseline of `report`.
    pub fn listing(report: &Report) -> String {
        baseline::render(report)
    }

    /// Whether it expects the case of this name to fail.
    pub fn lists(&self, case: &str) -> bool {
        match &self.0 {
            Version::One(patterns) => patterns.lists(case),
            Version::Two(baseline) => baseline.way_of(case).is_some(),
        }
    }

    /// Marks the failures of `report` that it expects as known, and records what has got better or worse.
    pub fn apply(&self, report: &mut Report) {
        match &self.0 {
            Version::One(patterns) => patterns.apply(report),
            Version::Two(baseline) => compare::apply(baseline, report),
        }
    }
}
