//! From the finding for each failure to one diagnosis for each cause.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use lte_suite::CaseResult;
use lte_vectors::Operation;

use super::{Cause, Diagnosis, Finding, size};

/// Up to this many bits, one case is as easy to follow as another, and the smoke test goes first.
const TINY: usize = 144;

/// How well a failure serves as the example; the least is the best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    says_less: bool,
    is_whole_block: bool,
    /// An encoder's wrong bits point at the fault; a decoder's are only its aftermath.
    decodes: bool,
    size: Option<usize>,
    index: usize,
}

/// Sets the cause of each failure. `findings` are by the index in `results`.
pub(super) fn summarise(
    findings: &BTreeMap<usize, Finding>,
    results: &mut [CaseResult],
) -> Vec<Diagnosis> {
    let measured = measured_cause(findings, results);
    let mut groups: BTreeMap<Cause, Vec<(Rank, &Finding)>> = BTreeMap::new();
    for (&index, finding) in findings {
        let CaseResult { outcome, operation, .. } = &mut results[index];
        let Some(failure) = outcome.failure_mut() else { continue };
        let decodes = matches!(operation, Some(Operation::Decode | Operation::TurboDecode));
        let is_vague =
            matches!(finding.cause, Cause::WeakDecoder | Cause::ErrorFloor | Cause::Unknown);
        let cause = measured.filter(|_| decodes && is_vague).unwrap_or(finding.cause);
        failure.cause = Some(cause);
        let size = failure.evidence.as_deref().map(|evidence| size(evidence).max(TINY));
        let rank = Rank {
            // Of a weak decoder, the loss in dB says more than any one block.
            says_less: size.is_none() != (measured == Some(cause)),
            is_whole_block: matches!(operation, Some(Operation::Encode | Operation::Decode)),
            decodes,
            size,
            index,
        };
        groups.entry(cause).or_default().push((rank, finding));
    }
    let diagnosis = |(cause, mut members): (Cause, Vec<(Rank, &Finding)>)| {
        members.sort_by(|a, b| a.0.cmp(&b.0));
        let mut findings = members.iter().map(|(_, finding)| finding);
        let grounds =
            findings.find(|finding| finding.cause == cause && !finding.evidence.is_empty());
        Diagnosis {
            cause,
            evidence: grounds.map(|finding| finding.evidence.clone()).unwrap_or_default(),
            cases: members.len(),
            smallest: results[members[0].0.index].name.clone(),
        }
    };
    let mut diagnoses: Vec<Diagnosis> = groups.into_iter().map(diagnosis).collect();
    diagnoses.sort_by_key(|found| (found.cause >= Cause::ErrorFloor, Reverse(found.cases)));
    diagnoses
}

/// What the error rates show, if anything. Noisy vectors that fail beside it are part of it.
fn measured_cause(findings: &BTreeMap<usize, Finding>, results: &[CaseResult]) -> Option<Cause> {
    let is_measured = |index: usize| {
        results[index].outcome.failure().is_some_and(|failure| failure.evidence.is_none())
    };
    [Cause::WeakDecoder, Cause::ErrorFloor].into_iter().find(|&cause| {
        findings.iter().any(|(&index, finding)| finding.cause == cause && is_measured(index))
    })
}
