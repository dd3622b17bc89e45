//! Tells which failures belong to a fault that is already known.

use check_model::{Data, Response, Role, cause};
use check_suite::Way;

use crate::diagnosis::Certainty;
use crate::fault::{Fault, Region};
use crate::run::Run;
use crate::trial::Miss;

/// Adds `new`, unless it is a known fault in another operation.
pub(crate) fn add(faults: &mut Vec<Fault>, new: Fault, run: Run) {
    let is_same = |known: &&mut Fault| {
        let (Some((old, _)), Some((miss, _))) = (&known.example, &new.example) else {
            return false;
        };
        let [first, second] = [old, miss].map(|it| it.trial.operation());
        let are_inverse = first.undoes() == Some(second) || second.undoes() == Some(first);
        let is_confirmed = [known.certainty, new.certainty] == [Certainty::Confirmed; 2];
        let are_mirrored = are_inverse
            && is_confirmed
            && known.condition == new.condition
            && !new.condition.0.is_empty();
        let is_a_stage_within = run
            .space(second)
            .within(&miss.trial.step.request)
            .iter()
            .any(|(stage, _)| *stage == first);
        let by_data = [cause::OVERFLOW, cause::EXTREME_LLRS, cause::FIRST_REQUEST]
            .contains(&new.cause)
            && known.cause == new.cause
            && (first == second || is_a_stage_within);
        are_mirrored && (new.cause == cause::UNKNOWN || new.cause == known.cause)
            || by_data
            || first != second && has_the_same_wrong_number(old, miss)
    };
    // The condition of an earlier fault may turn out to be a part of this one's.
    let is_a_part = |known: &&mut Fault| {
        let ([old, ..], [region]) = (&known.regions[..], &new.regions[..]) else { return false };
        let failures = known.cases.iter().filter_map(|&case| run.failure(case));
        let mut own = failures.filter(|it| it.miss.trial.operation() == old.operation);
        (known.cause, new.certainty) == (new.cause, Certainty::Confirmed)
            && known.mistakes == new.mistakes
            && !new.condition.0.is_empty()
            && own.all(|it| it.is_in(region))
    };
    if let Some(part) = faults.iter_mut().find(is_a_part) {
        (part.condition, part.certainty, part.basis) = (new.condition, new.certainty, new.basis);
        part.cases.extend(new.cases);
        return part.regions.extend(new.regions);
    }
    match faults.iter_mut().find(is_same) {
        Some(known) => {
            known.cases.extend(new.cases);
            known.regions.extend(new.regions);
        }
        None => faults.push(new),
    }
}

/// Files the failures that have no one wrong answer: error rates, costs in dB and broken rules.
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
        let (requests, space) =
            (run.suite.cases[case].parameters(), result.operation.map(|it| run.space(it)));
        let is_of_its_standard = |fault: &Fault| {
            run.results[fault.cases[0]].operation.zip(space).is_none_or(|(it, space)| space.has(it))
        };
        let accounts = |fault: &Fault| {
            let holds = |region: &Region| {
                requests.iter().any(|it| {
                    Some(region.operation) == result.operation && region.condition.holds(it)
                })
            };
            fault.regions.iter().any(holds) || fault.cause == cause && is_of_its_standard(fault)
        };
        // A receiver that has a known mistake in its other cases of this operation has it here too.
        let has_mistake = |fault: &Fault| {
            !fault.mistakes.is_empty()
                && fault.needs_no_special_data
                && cause != cause::ERROR_FLOOR
                && fault.cases.iter().any(|&it| run.results[it].operation == result.operation)
        };
        let place =
            faults.iter().position(accounts).or_else(|| faults.iter().position(has_mistake));
        match place {
            Some(place) => faults[place].cases.push(case),
            None => faults.push(Fault { cause, ..Fault::of(case) }),
        }
    }
    // A decoder that is measured to be weak also loses some noisy blocks, with no rule to them.
    if faults.iter().any(|fault| fault.cause == cause::WEAK_DECODER) {
        let is_of_noise = |fault: &mut Fault| {
            let is_noisy =
                |&case: &usize| run.failure(case).is_some_and(|it| it.miss.trial.is_noisy());
            fault.cause == cause::UNKNOWN
                && !fault.needs_no_special_data
                && fault.cases.iter().all(is_noisy)
        };
        let cases = Vec::from_iter(faults.extract_if(.., is_of_noise).flat_map(|it| it.cases));
        let weak = faults.iter_mut().find(|fault| fault.cause == cause::WEAK_DECODER);
        weak.into_iter().for_each(|weak| weak.cases.extend(&cases));
    }
}

/// Whether two look-ups give one wrong size for one right one, as when both read one cell of a table.
fn has_the_same_wrong_number(first: &Miss, second: &Miss) -> bool {
    let numbers = |answer: &Response| match answer.data() {
        record @ Data::Record(..) => {
            record.leaves().iter().filter_map(|(_, it)| it.number()).collect()
        }
        single => Vec::from_iter(single.number()),
    };
    let wrong = |miss: &Miss| {
        let actual = miss.reply.as_ref().map(numbers).unwrap_or_default();
        Vec::from_iter(
            numbers(&miss.trial.step.expect)
                .into_iter()
                .zip(actual)
                .filter(|(right, given)| right != given && *right > 12.0),
        )
    };
    first.trial.operation().role() == Role::LookUp
        && wrong(first).iter().any(|pair| wrong(second).contains(pair))
}
