//! Tries the hypotheses on a sample of an operation's wrong answers.

use std::cmp::Reverse;

use lte_suite::instances::Instances;
use lte_suite::judge::judge;
use lte_suite::outcome::Evidence;
use lte_vectors::{Conventions, Limits, Request, Response, Step};

use super::{Finding, Wrong, coded_bits, locations, substitutions};

/// How many failures stand for all. Each costs the implementation a dozen more requests.
const SAMPLE: usize = 9;

/// Puts further questions to the implementation.
pub(super) struct Prober<'a>(&'a Instances);

impl Prober<'_> {
    pub fn conventions(&self) -> &Conventions {
        &self.0.capabilities().conventions
    }

    pub fn limits(&self) -> &Limits {
        &self.0.capabilities().limits
    }

    /// The answer to `request` if the implementation had declared `conventions`.
    pub fn ask(&self, conventions: &Conventions, request: &Request) -> Option<Response> {
        self.ask_instance(false, conventions, request)
    }

    /// Whether a new instance gets `step` right.
    pub fn passes_afresh(&self, step: &Step) -> bool {
        self.ask_instance(true, self.conventions(), &step.request)
            .is_some_and(|actual| self.accepts(step, &actual))
    }

    fn ask_instance(
        &self,
        fresh: bool,
        conventions: &Conventions,
        request: &Request,
    ) -> Option<Response> {
        let ask = |subject: &mut lte_suite::subject::Subject| {
            subject.begin_case("diagnosis");
            subject.ask_assuming(conventions, request).ok()
        };
        self.0.with_subject(fresh, ask).ok()?
    }

    pub fn accepts(&self, step: &Step, actual: &Response) -> bool {
        judge(step, actual, self.conventions()).is_none()
    }

    /// Whether the implementation gets `step` right.
    pub fn passes(&self, step: &Step) -> bool {
        self.ask(self.conventions(), &step.request)
            .is_some_and(|actual| self.accepts(step, &actual))
    }
}

/// The cause that accounts for most of `open`, which is sorted by size, if one does.
pub(super) fn explain(instances: &Instances, open: &[Wrong]) -> Option<Finding> {
    let prober = Prober(instances);
    // From the smaller two thirds, which are quicker to ask again.
    let stride = (open.len() * 2 / 3 / SAMPLE).max(1);
    let sample: Vec<Vec<Finding>> = open
        .iter()
        .step_by(stride)
        .take(SAMPLE)
        .map(|wrong| findings(&prober, &wrong.evidence))
        .collect();
    let support = |finding: &Finding| {
        sample
            .iter()
            .filter(|findings| findings.iter().any(|other| other.cause == finding.cause))
            .count()
    };
    let best = sample.iter().flatten().min_by_key(|finding| Reverse(support(finding)))?;
    (2 * support(best) > sample.len()).then(|| best.clone())
}

/// Every hypothesis that fits one wrong answer, the most exact first.
fn findings(prober: &Prober, evidence: &Evidence) -> Vec<Finding> {
    let mut findings = substitutions::findings(prober, evidence);
    findings.extend(locations::finding(evidence));
    findings.extend(coded_bits::finding(prober, evidence));
    findings
}
