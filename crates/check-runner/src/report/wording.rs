//! What every form of a report says in the same words.

use std::collections::BTreeMap;

use check_diagnosis::Diagnosis;
use check_suite::{CaseResult, Failure, Outcome, Way};

use super::Report;

impl Report {
    /// The diagnoses that have a failure which is not a known one, each with the smallest of those.
    pub fn open_diagnoses(&self) -> impl Iterator<Item = (&Diagnosis, &CaseResult)> {
        self.diagnoses.iter().filter_map(|diagnosis| {
            let open = self.open_cases(diagnosis);
            Some((diagnosis, open.min_by_key(|case| case.name != diagnosis.smallest)?))
        })
    }

    /// The failures that `diagnosis`, one of this report's, accounts for, other than known ones.
    pub fn open_cases<'a>(
        &'a self,
        diagnosis: &'a Diagnosis,
    ) -> impl Iterator<Item = &'a CaseResult> {
        let is_filed = move |failure: &Failure| match &failure.diagnoses[..] {
            // The first release had one diagnosis for each cause.
            [] => failure.cause == Some(diagnosis.cause),
            places => places.iter().any(|&place| {
                self.diagnoses.get(place).is_some_and(|filed| std::ptr::eq(filed, diagnosis))
            }),
        };
        self.cases
            .iter()
            .filter(move |case| !case.known && case.outcome.failure().is_some_and(is_filed))
    }

    /// The failure of `case` in full, if it has one, with the command that reruns it.
    pub fn explain(&self, case: &CaseResult) -> Option<String> {
        explain(&self.rerun, case)
    }

    /// The command that reruns `case`, after the cases that its failure depends on.
    pub fn rerun_command(&self, case: &CaseResult) -> String {
        rerun_command(&self.rerun, case)
    }

    /// The warning that a stub gave the answers, if one did.
    pub fn stub_notice(&self) -> Option<String> {
        let stub = self.implementation.stub.as_ref()?;
        Some(format!("A stub gave these answers, so they say nothing of your code: {stub}"))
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
        gaps.extend(super::coverage::gaps(&self.coverage));
        if self.quick {
            gaps.push(
                "all but the quick cases: large blocks, most sizes and the error rates".into(),
            );
        } else if let Some(run) = self.random {
            gaps.push(format!(
                "all but the {} transmissions drawn with --seed {}",
                run.count, run.seed
            ));
        } else if !self.exhaustive {
            gaps.push("the exhaustive cases (every MCS, allocation and rv)".into());
        }
        gaps
    }

    /// The cases that were not run, a line for each reason.
    pub fn not_run(&self) -> Vec<String> {
        let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
        let unrun =
            self.cases.iter().filter(|case| !case.known && case.outcome.way() == Some(Way::NotRun));
        unrun
            .filter_map(|case| case.outcome.failure())
            .for_each(|it| *counts.entry(&it.summary).or_default() += 1);
        counts.into_iter().map(|(reason, count)| format!("{} {reason}", cases(count))).collect()
    }

    /// The reasons for unsupported cases, each with their number, the commonest first.
    fn unsupported_reasons(&self) -> Vec<(&str, usize)> {
        let mut counts = BTreeMap::new();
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

/// [`Report::explain`], for a report whose `rerun` is this.
pub fn explain(rerun: &str, case: &CaseResult) -> Option<String> {
    let (failure, rerun) = (case.outcome.failure()?, rerun_command(rerun, case));
    Some(format!("{failure}catches     {}\nrerun       {rerun}\n", case.catches))
}

/// [`Report::rerun_command`], for a report whose `rerun` is this.
pub fn rerun_command(rerun: &str, case: &CaseResult) -> String {
    let after = case.outcome.failure().into_iter().flat_map(|failure| &failure.after);
    let names: Vec<String> = after.chain([&case.name]).map(|name| quoted(name)).collect();
    format!("{rerun} {}", names.join(" "))
}

/// `name` as one word, so that pasting it into a shell runs nothing but the suite.
pub(crate) fn quoted(name: &str) -> String {
    let is_plain = name.chars().all(|c| c.is_ascii_alphanumeric() || "/-_.".contains(c));
    if is_plain { name.to_owned() } else { format!("'{}'", name.replace('\'', r"'\''")) }
}

pub(crate) fn cases(count: usize) -> String {
    if count == 1 { "1 case".into() } else { format!("{count} cases") }
}
