//! Tells whether a new fault is one that is already known.

use check_model::{Data, Response, Role, cause};
use check_space::Term;
use check_suite::Way;

use crate::diagnosis::Certainty;
use crate::fault::{Fault, hull};
use crate::model::Model;
use crate::run::Run;
use crate::trial::{FailedTrial, Symptom, is_decoder};

/// Adds `new`, or joins it to the known fault that it is a part or another sign of. `model` is a chain
/// of its standard.
pub(crate) fn add(faults: &mut Vec<Fault>, mut new: Fault, model: &Model, run: Run) {
    // One operation may tell too little to name a mistake that another then shows.
    let model = Model { mistakes: new.mistakes.clone(), ..model.clone() };
    let is_predicted = |known: &Fault| {
        let mut failures = known.cases.iter().filter_map(|&case| run.failure(case));
        known.mistakes.is_empty()
            && run.are_of_one_standard(known.operation, new.operation)
            && failures.all(|it| model.predicts(&it.miss))
    };
    if let Some(known) = faults.iter().position(is_predicted).map(|place| &mut faults[place]) {
        (known.cause, known.mistakes) = (new.cause, new.mistakes);
        known.evidence.append(&mut new.evidence);
        known.cases.extend(new.cases);
        return known.regions.extend(new.regions);
    }
    let known = if let Some(known) = faults.iter_mut().find(|it| lies_within(it, &new, run)) {
        (known.condition, known.certainty) = (new.condition, new.certainty);
        (known.basis, known.confirmed) = (new.basis, new.confirmed);
        known
    } else if let Some(known) = faults.iter_mut().find(|it| is_the_same(it, &new, run)) {
        if known.operation == new.operation && known.has_memory {
            known.widen(&new.condition);
        }
        known
    } else if let Some(known) = faults.iter_mut().find(|it| are_parts_of_one(it, &new)) {
        known.widen(&new.condition);
        known.basis =
            "It fails in several parts of this range, which no one condition describes.".into();
        known
    } else {
        return faults.push(new);
    };
    known.cases.extend(new.cases);
    known.regions.extend(new.regions);
}

/// Whether the condition of `known` has turned out to be a part of that of `new`.
fn lies_within(known: &Fault, new: &Fault, run: Run) -> bool {
    let ([old, ..], [region]) = (&known.regions[..], &new.regions[..]) else { return false };
    let failures = known.cases.iter().filter_map(|&case| run.failure(case));
    let mut own = failures.filter(|it| it.miss.trial.operation() == old.operation);
    (known.cause, new.certainty) == (new.cause, Certainty::Confirmed)
        && known.mistakes == new.mistakes
        && !new.condition.0.is_empty()
        && own.all(|it| it.is_in(region))
}

/// Whether `new` shrinks to the failure of `known`, or is that fault in another operation.
fn is_the_same(known: &Fault, new: &Fault, run: Run) -> bool {
    let (Some((old, _)), Some((miss, _))) = (&known.example, &new.example) else { return false };
    let [first, second] = [old, miss].map(|it| it.trial.operation());
    let shrink_alike = new.smallest.is_some()
        && (&new.smallest, &miss.symptom) == (&known.smallest, &old.symptom)
        && new.mistakes.is_empty()
        && new.confirmed.is_none();
    let are_mirrored = (first.undoes() == Some(second) || second.undoes() == Some(first))
        && [known.certainty, new.certainty] == [Certainty::Confirmed; 2]
        && known.condition == new.condition
        && !new.condition.0.is_empty()
        && (new.cause == cause::UNKNOWN || new.cause == known.cause);
    let stages = run.space(second).within(&miss.trial.step.request);
    let is_by_data = [cause::OVERFLOW, cause::EXTREME_LLRS].contains(&new.cause);
    let is_by_memory = known.has_memory && new.has_memory && new.mistakes.is_empty();
    let have_one_trigger = ((is_by_data || is_by_memory) && known.cause == new.cause
        || is_by_memory && !known.mistakes.is_empty())
        && (first == second || stages.iter().any(|(stage, _)| *stage == first));
    shrink_alike
        || are_mirrored
        || have_one_trigger
        || first != second && has_the_same_wrong_number(old, miss)
}

/// A fault whose condition is no conjunction, such as a bound on a product, is found in parts. They
/// have the very same threshold, or else give the same error beyond thresholds of one parameter.
fn are_parts_of_one(known: &Fault, new: &Fault) -> bool {
    let (Some((old, old_words)), Some((miss, words))) = (&known.example, &new.example) else {
        return false;
    };
    let last_line = |words: &str| words.lines().last().map(|it| it.replace(char::is_numeric, ""));
    let has_the_same_error = matches!(miss.symptom, Symptom::NoAnswer(Way::Error, _))
        && is_decoder(old.trial.operation()) == is_decoder(miss.trial.operation())
        && last_line(words) == last_line(old_words)
        && hull(&known.condition, &new.condition).0.iter().any(|term| term.among.is_empty());
    let has_threshold = |term: &Term| term.among.is_empty() && known.condition.0.contains(term);
    (known.cause, &old.symptom, &known.mistakes) == (new.cause, &miss.symptom, &new.mistakes)
        && (has_the_same_error
            || known.operation == new.operation && new.condition.0.iter().any(has_threshold))
}

/// Whether two look-ups give one wrong size for one right one, as when both read one cell of a table.
fn has_the_same_wrong_number(first: &FailedTrial, second: &FailedTrial) -> bool {
    let numbers = |answer: &Response| match answer.data() {
        record @ Data::Record(..) => {
            record.leaves().iter().filter_map(|(_, it)| it.number()).collect()
        }
        single => Vec::from_iter(single.number()),
    };
    let wrong = |miss: &FailedTrial| {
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
