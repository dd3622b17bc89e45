//! The JUnit report: a test suite a stage.

use std::time::Duration;

use check_suite::{CaseResult, Outcome};
use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

use super::Report;

impl Report {
    /// The report as JUnit XML. Unsupported cases and known failures are skipped ones there.
    pub fn to_junit(&self) -> String {
        let mut junit = quick_junit::Report::new(self.marked(&self.implementation.name));
        for (stage, cases) in self.stages() {
            let mut suite = TestSuite::new(self.marked(stage));
            suite.add_properties([
                ("suite_version", self.suite_version.as_str()),
                ("manifest_sha256", self.manifest_sha256.as_str()),
            ]);
            suite.add_test_cases(cases.iter().map(|case| self.test_case(case)));
            junit.add_test_suite(suite);
        }
        // A CI job that reads only this file must reach the same verdict.
        let mut problems: Vec<TestCase> = self
            .objections()
            .into_iter()
            .map(|problem| {
                let mut status = TestCaseStatus::non_success(NonSuccessKind::Failure);
                status.set_message(problem.as_str());
                TestCase::new(problem, status)
            })
            .collect();
        problems.extend(self.stub_notice().map(|notice| {
            let mut status = TestCaseStatus::skipped();
            status.set_message(notice);
            TestCase::new("your code", status)
        }));
        if !problems.is_empty() {
            let mut suite = TestSuite::new("run");
            suite.add_test_cases(problems);
            junit.add_test_suite(suite);
        }
        // XML 1.0 has no place for these two, not even as references.
        junit
            .to_string()
            .expect("writing XML to memory cannot fail")
            .replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
    }

    /// Viewers differ in which names they show, so all of a stub's say what it is.
    fn marked(&self, name: &str) -> String {
        if self.implementation.stub.is_some() { format!("STUB {name}") } else { name.into() }
    }

    fn test_case(&self, case: &CaseResult) -> TestCase {
        let (mut status, message) = match &case.outcome {
            _ if case.known => (TestCaseStatus::skipped(), "known failure".to_owned()),
            Outcome::Pass { .. } => (TestCaseStatus::success(), String::new()),
            Outcome::Unsupported { reason } => {
                (TestCaseStatus::skipped(), format!("unsupported: {reason}"))
            }
            Outcome::Fail(failure) => {
                (TestCaseStatus::non_success(NonSuccessKind::Failure), failure.summary.clone())
            }
            Outcome::Error(failure) => {
                (TestCaseStatus::non_success(NonSuccessKind::Error), failure.summary.clone())
            }
        };
        status.set_message(message);
        if let Some(failure) = case.outcome.failure() {
            status.set_description(self.explain(case).unwrap_or_default());
            if let Some(cause) = failure.cause {
                status.set_type(cause.title);
            }
        }
        let mut test = TestCase::new(case.name.as_str(), status);
        test.set_classname(self.marked(case.stage()))
            .set_time(Duration::try_from_secs_f64(case.seconds).unwrap_or_default());
        if let Outcome::Pass { note: Some(note) } = &case.outcome {
            test.set_system_out(note.as_str());
        }
        test
    }
}
