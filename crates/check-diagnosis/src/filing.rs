//! Gives a fault its condition, and the open failures that belong to it.

use std::collections::BTreeSet;

use check_model::{Operation, Role, cause};
use check_space::shared::{AT_EDGE, EXTREME_LLRS};
use check_space::{Condition, Kind, Term};
use check_suite::Reception;

use crate::condition::Learned;
use crate::diagnoser::Diagnoser;
use crate::diagnosis::Certainty;
use crate::experimenter::{Budget, FOR_ONE_FAULT, Verdict};
use crate::fault::{Fault, Region};
use crate::findings::Findings;
use crate::investigation::PAYLOADS;
use crate::model::Model;
use crate::rule::{Observation, rules, shared_terms};
use crate::run::FailedCase;
use crate::trial::{FailedTrial, Symptom, is_decoder};

/// How many failures of one kind may wait for others, which may tell more.
const MOST_DEFERRED: usize = 5;

/// How many failures in a row may turn out to be of other faults than one with a memory.
const MOST_IN_VAIN: usize = 16;

/// What may be asked to keep other faults out of an irregular one.
const FOR_SORTING: Budget = Budget { requests: 600, ..FOR_ONE_FAULT };

#[derive(PartialEq, Eq)]
pub(crate) enum Filed {
    UnderTheFault,
    /// The first failure waits, or belongs to a known fault.
    Elsewhere,
}

/// Files the first open failure and its like by what its investigation has found.
pub(crate) fn file(diagnoser: &mut Diagnoser, fault: &mut Fault, findings: Findings) -> Filed {
    let first = &diagnoser.open[0];
    let (operation, symptom) = (first.miss.trial.operation(), first.miss.symptom.clone());
    let flag = if first.parameters.holds(AT_EDGE) { AT_EDGE } else { EXTREME_LLRS };
    let is_attributed = findings.explanation.is_some() || fault.has_memory;
    let learned = match is_attributed || findings.needs_large_llrs {
        true => findings.learned.clone(),
        false => telling_condition(diagnoser, &findings),
    };

    fault.cases = diagnoser.set_aside(|it| findings.predicted.contains(&it.case));
    if fault.has_memory {
        let others = fault.cases.iter().filter_map(|&case| diagnoser.run.results[case].operation);
        for operation in BTreeSet::from_iter(others.chain([operation])) {
            fault.cases.extend(passing_alone(diagnoser, operation));
        }
    }
    if findings.needs_large_llrs || fault.cause == cause::OVERFLOW {
        let flag = if findings.needs_large_llrs { flag } else { AT_EDGE };
        let has_flag =
            |it: &FailedCase| it.miss.trial.operation() == operation && it.parameters.holds(flag);
        fault.cases.extend(diagnoser.set_aside(has_flag));
    }
    if findings.needs_large_llrs {
        if !is_attributed {
            let cause = if flag == AT_EDGE { cause::OVERFLOW } else { cause::EXTREME_LLRS };
            fault.named(cause, "It gets the same request right once the LLRs are small.");
        }
        fault.condition = Condition(vec![Term::among(flag, [true])]);
        fault.certainty = Certainty::Partial;
    } else if let Some(learned) = learned {
        fault.condition = learned.rule.condition(examples(&findings));
        (fault.certainty, fault.basis) = (learned.certainty, learned.basis());
        fault.confirmed = (learned.certainty == Certainty::Confirmed).then_some(learned.rule);
        // A mistake has already taken the failures that it causes now and then.
        if !is_attributed || fault.confirmed.is_some() {
            let condition = fault.condition.clone();
            let region = Region { operation, stage: operation, condition, symptom };
            fault.cases.extend(diagnoser.set_aside(|it| it.is_in(&region)));
            fault.regions.push(region);
        }
    } else {
        if !is_attributed {
            diagnoser.open[0].fails_with_fresh_data = findings.failed > 0;
            if waits(diagnoser) || joins_a_near_fault(diagnoser) {
                return Filed::Elsewhere;
            }
            let alike = behaving_alike(diagnoser, findings.failed > 0 && findings.passed == 0);
            fault.is_irregular = alike.iter().any(|it| it.fails_with_fresh_data);
            fault.cases = alike.iter().map(|it| it.case).collect();
        }
        give_shared_terms(diagnoser, fault, &findings, operation, &symptom);
    }
    Filed::UnderTheFault
}

fn examples(findings: &Findings) -> impl Iterator<Item = &check_space::Parameters> + Clone {
    findings.experiments.iter().chain(&findings.of_the_run).map(|it| &it.parameters)
}

/// The condition of a failure that has no cause, if there is one that says something of the run.
fn telling_condition(diagnoser: &Diagnoser, findings: &Findings) -> Option<Learned> {
    let first = &diagnoser.open[0];
    let learned = match findings.failed + findings.passed {
        0 => {
            let best = rules(&first.parameters, &findings.of_the_run).into_iter().next();
            let rule = best.filter(|rule| rule.0.len() <= 2)?;
            Learned { rule, certainty: Certainty::Inferred, confirmations: 0 }
        }
        _ => findings.learned.clone()?,
    };
    // A decoder that passes here and there within a rule has only been followed through its luck.
    if learned.certainty == Certainty::Partial && is_decoder(first.miss.trial.operation()) {
        return None;
    }
    let failing = || findings.of_the_run.iter().filter(|it| it.fails);
    let covered = failing().filter(|it| learned.rule.covers(it)).count();
    // An untested rule that holds few of many failures has found a lucky corner of an irregular fault.
    let is_corner =
        8 * covered < failing().count() && first.miss.trial.operation().role() != Role::LookUp;
    let is_in_doubt = is_corner || diagnoser.faults.iter().any(|known| first.is_near(known));
    (covered > 0 && (learned.certainty == Certainty::Confirmed || !is_in_doubt)).then_some(learned)
}

/// Puts the first failure behind the others of its operation, unless enough have been tried.
fn waits(diagnoser: &mut Diagnoser) -> bool {
    let (first, others) = (&diagnoser.open[0], &diagnoser.open[1..]);
    let operation = first.miss.trial.operation();
    let alike = || others.iter().filter(|it| it.is_like(operation, &first.miss.symptom));
    let deferred = alike().filter(|it| it.is_deferred).count();
    if first.is_deferred
        || deferred >= MOST_DEFERRED.min(alike().count())
        || !diagnoser.experimenter.can_ask()
    {
        return false;
    }
    let behind = others.iter().take_while(|it| it.miss.trial.operation() == operation).count();
    diagnoser.open[0].is_deferred = true;
    diagnoser.open[..=behind].rotate_left(1);
    true
}

/// If a known mistake predicts `miss`, the first failure on a new instance, its fault takes that.
pub(crate) fn joins_a_known_mistake(diagnoser: &mut Diagnoser, miss: &FailedTrial) -> bool {
    let known = diagnoser.model(miss.trial.operation());
    let predicts = |fault: &&mut Fault| {
        fault.mistakes.iter().all(|it| known.mistakes.contains(it))
            && Model { mistakes: fault.mistakes.clone(), ..known.clone() }.predicts(miss)
    };
    let Some(fault) = diagnoser.faults.iter_mut().find(predicts) else { return false };
    fault.cases.push(diagnoser.open.remove(0).case);
    true
}

/// If a known fault may be what shows in the first failure, it takes that and its like.
fn joins_a_near_fault(diagnoser: &mut Diagnoser) -> bool {
    let Diagnoser { open, faults, .. } = diagnoser;
    let (operation, symptom) = (open[0].miss.trial.operation(), open[0].miss.symptom.clone());
    let Some(known) = faults.iter_mut().find(|known| open[0].is_near(known)) else { return false };
    let near = open.extract_if(.., |it| it.is_like(operation, &symptom) && it.is_near(known));
    let cases = Vec::from_iter(near.map(|it| it.case));
    known.cases.extend(cases);
    true
}

/// Takes the failures that behave as the first does: no known fault is near them, they fail on a new
/// instance too, and with all other data only if it does.
fn behaving_alike(diagnoser: &mut Diagnoser, fails_with_any_data: bool) -> Vec<FailedCase> {
    let (first, has_large_llrs) =
        (diagnoser.open[0].miss.clone(), diagnoser.open[0].has_large_llrs());
    let (case, neighbourhood) =
        (diagnoser.open[0].case, diagnoser.neighbourhood(first.trial.operation()));
    let Diagnoser { open, faults, experimenter, .. } = diagnoser;
    experimenter.allow(FOR_SORTING);
    let mut differs = |it: &FailedCase| {
        if matches!(experimenter.restart().judge(it.miss.trial.clone()), Verdict::Right) {
            return true;
        }
        let place = neighbourhood.place(&it.miss.trial.step.request);
        let mut fails = |seed| {
            let trial = neighbourhood.trial(place.as_ref()?, seed, Reception::Sparse)?;
            experimenter.failing(trial, &first.symptom)
        };
        !fails_with_any_data && (1..=PAYLOADS).all(|seed| fails(seed).is_some())
    };
    let is_alike = |it: &mut FailedCase| {
        it.is_like(first.trial.operation(), &first.symptom)
            && it.has_large_llrs() == has_large_llrs
            && !faults.iter().any(|known| it.is_near(known))
            && (it.case == case || it.is_deferred || !differs(it))
    };
    open.extract_if(.., is_alike).collect()
}

/// Takes the failures of `operation` that pass when their last block is asked for alone. Each that
/// does not costs a new instance, so after many such in a row the rest are left for later.
fn passing_alone(diagnoser: &mut Diagnoser, operation: Operation) -> Vec<usize> {
    let Diagnoser { open, experimenter, .. } = diagnoser;
    experimenter.allow(Budget { requests: usize::MAX, bits: usize::MAX });
    let mut in_vain = 0;
    let mut passes = |failure: &FailedCase| {
        let mut is_right = |is_first| {
            if is_first {
                experimenter.restart();
            }
            matches!(experimenter.judge(failure.alone()), Verdict::Right)
        };
        let passes = in_vain < MOST_IN_VAIN
            && (is_right(false) || is_right(false) || is_right(true) || experimenter.is_aborted);
        in_vain = if passes { 0 } else { in_vain + 1 };
        passes
    };
    let taken = open.extract_if(.., |it| it.miss.trial.operation() == operation && passes(it));
    taken.map(|it| it.case).collect()
}

/// What no conjunction describes gets the terms that its failures share, and a rate.
fn give_shared_terms(
    diagnoser: &Diagnoser,
    fault: &mut Fault,
    findings: &Findings,
    operation: Operation,
    symptom: &Symptom,
) {
    let own = fault.cases.iter().filter_map(|&case| diagnoser.run.failure(case));
    let own = own.filter(|it| it.is_like(operation, symptom)).map(|it| it.observation());
    let cases =
        Vec::from_iter(own.chain(findings.of_the_run.iter().filter(|it| !it.fails).cloned()));
    let mut rule = findings.shared.clone().unwrap_or_else(|| {
        let failed = findings.experiments.iter().filter(|it| it.fails);
        shared_terms(&Vec::from_iter(cases.iter().chain(failed).cloned()))
    });
    if findings.failed == 0 && findings.passed > 0 && findings.explanation.is_some() {
        // The cases that were made for such data share sizes and modulations by chance.
        rule.0.retain(|it| matches!(it.parameter().kind(), Kind::Flag(..)));
    }
    let count = |all: &[Observation], fails| {
        all.iter().filter(|it| it.fails == fails && rule.holds(&it.parameters)).count()
    };
    let [wrong, right] = [true, false].map(|fails| count(&cases, fails));
    if !rule.0.is_empty() {
        let always = right + count(&findings.experiments, false) == 0 && findings.passed == 0;
        fault.condition = rule.condition(examples(findings));
        fault.certainty = if always { Certainty::Inferred } else { Certainty::Partial };
    }
    fault.basis = format!("It fails {wrong} of the {} such requests of the cases.", wrong + right);
    if findings.passed > 0 && findings.explanation.is_none() {
        let (failed, all) = (findings.failed, findings.failed + findings.passed);
        fault.basis += &format!(
            " It depends on the data: with the fields of its first case, {failed} of {all} other payloads fail."
        );
    }
}
