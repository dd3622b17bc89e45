//! What every form of a report says in the same words.

use lte_diagnosis::Diagnosis;
use lte_suite::{CaseResult, Failure, Outcome};

use crate::Report;

impl Report {
    /// The diagnoses that have a failure which is not a known one, each with the smallest of those.
    pub fn open_diagnoses(&self) -> impl Iterator<Item = (&Diagnosis, &CaseResult)> {
        self.diagnoses.iter().filter_map(|diagnosis| {
            let is_open = |case: &&CaseResult| {
                let cause = case.outcome.failure().and_then(|failure| failure.cause);
                !case.known && cause == Some(diagnosis.cause)
            };
            let open = self.cases.iter().filter(is_open);
            Some((diagnosis, open.min_by_key(|case| case.name != diagnosis.smallest)?))
        })
    }

    /// The failure of `case` in full, if it has one, with the command that reruns it.
    pub fn explain(&self, case: &CaseResult) -> Option<String> {
        Some(explain(&case.name, &case.catches, case.outcome.failure()?, &self.rerun))
    }

    /// What the run did not check, a line for each reason.
    pub fn not_covered(&self) -> Vec<String> {
        let (absent, limited): (Vec<_>, Vec<_>) = self
            .unsupported_reasons()
            .into_iter()
            .partition(|(reason, _)| reason.ends_with("` is not offered"));
        let mut gaps: Vec<String> =
            limited.iter().map(|(reason, count)| format!("{}: {reason}", cases(*count))).collect();
        if !absent.is_empty() {
            let names: Vec<&str> =
                absent.iter().filter_map(|(reason, _)| reason.split('`').nth(1)).collect();
            gaps.push(format!(
                "{}: not offered: {}",
                cases(absent.iter().map(|(_, count)| count).sum()),
                names.join(", ")
            ));
        }
        if !self.specs_left_out.is_empty() {
            gaps.push(format!("the specs {}", self.specs_left_out.join(", ")));
        }
        if !self.filters.is_empty() {
            gaps.push(format!("cases outside the filter {}", self.filters.join(" ")));
        }
        if !self.exhaustive {
            gaps.push("the exhaustive cases (every MCS, allocation and rv)".into());
        }
        gaps
    }

    /// The reasons for unsupported cases, each with their number, the commonest first.
    fn unsupported_reasons(&self) -> Vec<(&str, usize)> {
        let mut counts = std::collections::BTreeMap::new();
        for case in &self.cases {
            if let Outcome::Unsupported { reason } = &case.outcome {
                *counts.entry(reason.as_str()).or_default() += 1;
            }
        }
        let mut reasons: Vec<_> = counts.into_iter().collect();
        reasons.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        reasons
    }
}

#[doc(hidden)]
pub fn explain(name: &str, catches: &str, failure: &Failure, rerun: &str) -> String {
    // Quoted, so that pasting it into a shell runs nothing but the suite.
    let is_plain = name.chars().all(|c| c.is_ascii_alphanumeric() || "/-_.".contains(c));
    let word =
        if is_plain { name.to_owned() } else { format!("'{}'", name.replace('\'', r"'\''")) };
    format!("{failure}catches     {catches}\nrerun       {rerun} {word}\n")
}

pub(super) fn cases(count: usize) -> String {
    if count == 1 { "1 case".into() } else { format!("{count} cases") }
}
