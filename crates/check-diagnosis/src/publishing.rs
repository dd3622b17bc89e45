//! Turns the faults that were found into the diagnoses of a report.

use std::collections::BTreeMap;
use std::sync::Arc;

use check_model::Conventions;
use check_suite::{CaseResult, Suite, beyond_advice};

use crate::diagnosis::{Diagnosis, Example};
use crate::fault::Fault;
use crate::saved::SavedFailure;
use crate::trial::FailedTrial;

/// The diagnoses of `faults`, in the order in which to mend them, which is that in which they were found.
pub(crate) fn published(
    faults: Vec<Fault>,
    after: BTreeMap<usize, Vec<usize>>,
    suite: &Suite,
    results: &mut [CaseResult],
    conventions: &Conventions,
) -> Vec<Diagnosis> {
    let mut diagnoses = Vec::new();
    for Fault { cause, mut evidence, condition, certainty, basis, cases, example, .. } in faults {
        let mut operations = Vec::new();
        for &case in &cases {
            operations.extend(results[case].operation.filter(|it| !operations.contains(it)));
            let Some(failure) = results[case].outcome.failure_mut() else { continue };
            (failure.cause, failure.diagnoses) = (Some(cause), vec![diagnoses.len()]);
            failure.after = after
                .get(&case)
                .into_iter()
                .flatten()
                .map(|&it| suite.cases[it].name().into())
                .collect();
        }
        // The example stands in for the case's own failure, which says this.
        let beyond = |&case: &usize| suite.cases[case].beyond;
        if example.is_some() && cases.iter().all(|case| beyond(case).is_some()) {
            evidence.extend(
                beyond(&cases[0]).map(|what| beyond_advice(what).trim().replace('\n', " ")),
            );
        }
        let saved = |miss: &FailedTrial| Arc::new(SavedFailure::of(miss, suite.standards));
        diagnoses.push(Diagnosis {
            cause,
            evidence: evidence.join(" "),
            cases: cases.len(),
            smallest: results[cases[0]].name.clone(),
            operations,
            condition,
            certainty,
            basis,
            failure: example.as_ref().map(|(miss, _)| saved(miss)),
            example: example.and_then(|(miss, printed)| Example::of(&miss, printed, conventions)),
        });
    }
    diagnoses
}
