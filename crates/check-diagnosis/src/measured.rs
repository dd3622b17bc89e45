//! Files the failures that have no one wrong answer: error rates, costs in dB and broken rules.

use check_model::{Cause, cause};
use check_space::{Kind, Parameters, Term};
use check_suite::Way;

use crate::diagnosis::Certainty;
use crate::fault::{Fault, Region};
use crate::run::Run;

pub(crate) fn file_measured_failures(faults: &mut Vec<Fault>, run: Run) {
    for (case, result) in run.results.iter().enumerate() {
        let Some(failure) = result.outcome.failure().filter(|it| it.evidence.is_none()) else {
            continue;
        };
        let cause = match result.outcome.way() {
            Some(Way::NotRun) | None => continue,
            Some(Way::Wrong) => failure.cause.unwrap_or(cause::UNKNOWN),
            Some(Way::Error) => cause::ERROR_RETURNED,
            Some(_) => cause::NO_ANSWER,
        };
        match owner(faults, run, case, cause) {
            Some(place) => faults[place].cases.push(case),
            None => faults.push(Fault { cause, cases: vec![case], ..Fault::new(result.operation) }),
        }
    }
    [cause::WEAK_DECODER, cause::ERROR_FLOOR]
        .into_iter()
        .for_each(|it| join_noisy(faults, run, it));
}

/// The fault that accounts for a measured `case`, whose own verdict names `cause`.
fn owner(faults: &[Fault], run: Run, case: usize, cause: Cause) -> Option<usize> {
    let (operation, requests) = (run.results[case].operation, run.suite.cases[case].parameters());
    let accounts = |fault: &Fault| {
        let holds = |region: &Region| {
            Some(region.operation) == operation
                && requests.iter().any(|it| region.condition.holds(it))
        };
        fault.regions.iter().any(holds)
            || fault.cause == cause && run.are_of_one_standard(fault.operation, operation)
    };
    // A receiver that has a known mistake in its other cases of this operation has it here too,
    // unless the mistake needs a flag that this case does not meet.
    let rules_out = |term: &Term| {
        let misses = |it: &Parameters| it.get(term.parameter).is_some() && !term.holds(it);
        matches!(term.parameter.kind(), Kind::Flag(..))
            && !requests.is_empty()
            && requests.iter().all(misses)
    };
    let has_mistake = |fault: &Fault| {
        !fault.mistakes.is_empty()
            && (fault.smallest.is_some() || fault.has_memory)
            && cause != cause::ERROR_FLOOR
            && !fault.condition.0.iter().any(rules_out)
            && fault.cases.iter().any(|&it| run.results[it].operation == operation)
    };
    faults.iter().position(accounts).or_else(|| faults.iter().position(has_mistake))
}

/// A decoder that is measured to lose too many blocks also loses noisy cases, with no rule to them.
/// All of that is one fault, with the measured `cause`.
fn join_noisy(faults: &mut Vec<Fault>, run: Run, cause: Cause) {
    while let Some(from) = faults.iter().rposition(|it| it.cause == cause) {
        let is_of_noise = |fault: &Fault| {
            let is_noisy =
                |&case: &usize| run.failure(case).is_some_and(|it| it.miss.trial.is_noisy());
            [cause::UNKNOWN, cause::WEAK_DECODER].contains(&fault.cause)
                && fault.cause != cause
                && fault.regions.is_empty()
                && run.are_of_one_standard(fault.operation, faults[from].operation)
                && is_noisy(&fault.cases[0])
                && (fault.is_irregular
                    || fault.cause != cause::UNKNOWN
                    || fault.cases.iter().all(is_noisy))
        };
        let Some(noisy) = faults.iter().position(is_of_noise) else { return };
        let cause = if faults[noisy].cause == cause::UNKNOWN { cause } else { faults[noisy].cause };
        let joined = faults.remove(from.max(noisy));
        let kept = &mut faults[from.min(noisy)];
        let is_outside = |&case: &usize| {
            !run.suite.cases[case].parameters().iter().any(|it| kept.condition.holds(it))
        };
        if joined.cases.iter().any(is_outside) {
            (kept.condition, kept.certainty) = (Default::default(), Certainty::Unknown);
        }
        let first = &run.results[joined.cases[0]];
        if let Some(measured) = first.outcome.failure().filter(|it| it.evidence.is_none()) {
            // The example is of a noisy case, so the measure and its advice would not be shown.
            let words = measured.summary.replace('\n', ". ");
            kept.evidence.push(format!(
                "`{}` measures {}.",
                first.name,
                words.trim_end_matches('.')
            ));
        }
        kept.cause = cause;
        kept.cases.extend(joined.cases);
    }
}
