//! The experiments on one failure: on its data, its size, its cause and its condition.

use std::collections::BTreeSet;
use std::rc::Rc;

use check_model::cause;
use rayon::prelude::*;

use crate::cause::{Answers, Explanation, explain};
use crate::condition::{Learned, learn, learn_shared};
use crate::diagnoser::Diagnoser;
use crate::diagnosis::Certainty;
use crate::experimenter::{Experimenter, Verdict};
use crate::fault::Fault;
use crate::investigation::{Investigation, PAYLOADS};
use crate::neighbourhood::Place;
use crate::rule::{Observation, Rule};
use crate::run::FailedCase;
use crate::shrink::shrink;
use crate::trial::{FailedTrial, is_decoder};

#[derive(Default)]
pub(crate) struct Findings {
    /// How many fresh payloads fail with the fields of the failure, and how many pass.
    pub failed: u32,
    pub passed: u32,
    pub explanation: Option<Explanation>,
    /// The open cases, of any operation, that the explanation predicts.
    pub predicted: BTreeSet<usize>,
    /// The condition under which it always fails, or nearly so.
    pub learned: Option<Learned>,
    /// Otherwise, for a fault with an explanation: the terms without which it never does.
    pub shared: Option<Rule>,
    /// Whether it passes once its LLRs are small.
    pub needs_large_llrs: bool,
    pub of_the_run: Vec<Observation>,
    pub experiments: Vec<Observation>,
}

/// Investigates `miss`, the first open failure, and gives `fault` its example.
pub(crate) fn investigate(
    diagnoser: &mut Diagnoser,
    fault: &mut Fault,
    miss: FailedTrial,
) -> Findings {
    let (operation, symptom) = (miss.trial.operation(), miss.symptom.clone());
    let (neighbourhood, known) = (diagnoser.neighbourhood(operation), diagnoser.model(operation));
    let Diagnoser { run, experimenter, open, faults, .. } = diagnoser;
    let is_alike = |it: &&FailedCase| it.is_like(operation, &symptom);
    let is_hidden = |place: &Place| faults.iter().any(|it| it.hides(place, &symptom));
    let of_the_run = run.observations(operation, &symptom, open);
    let mut findings = Findings { of_the_run: of_the_run.clone(), ..Findings::default() };
    let start = neighbourhood.place(&miss.trial.step.request);
    let mut investigation = Investigation {
        experimenter,
        neighbourhood: &neighbourhood,
        symptom: symptom.clone(),
        is_hidden: &is_hidden,
        known: &known,
        suspected: None,
        distrusts_state: faults.iter().any(|it| it.has_memory && it.operation == Some(operation)),
        is_schedulable: start.as_ref().is_some_and(|place| place.is_schedulable),
        payloads: 1,
        observations: of_the_run,
        asked: Default::default(),
        late_failures: 0,
        last_seed: 0,
    };

    let unshrunk = start.as_ref().filter(|_| !fault.has_memory).and_then(|start| {
        Some((Rc::clone(start), try_payloads(&mut investigation, start, &mut findings)?))
    });
    let mut smallest =
        unshrunk.clone().map(|(start, miss)| shrink(&mut investigation, start, miss));
    let (failed, passed) = (findings.failed, findings.passed);

    let answers = Answers {
        failed: open[1..].iter().filter(is_alike).map(|it| &it.miss).collect(),
        passed: run.passed_trials(operation),
        passes_with_other_data: start.filter(|_| failed == 0 && passed > 0),
    };
    findings.explanation = match &smallest {
        Some((place, shrunk)) => explain(&mut investigation, shrunk, Some(place), &answers),
        None => explain(&mut investigation, &miss, None, &answers),
    };
    // All of a decoder's failures look alike, so shrinking may have slipped to another fault.
    let may_have_slipped = findings.explanation.is_none() && is_decoder(operation);
    let unshrunk = unshrunk.filter(|_| may_have_slipped);
    if let Some((start, miss)) = &unshrunk {
        findings.explanation = explain(&mut investigation, miss, Some(start), &answers);
    }
    if let Some(explanation) = &findings.explanation {
        let (model, space) = (known.with(&explanation.mistakes), neighbourhood.space);
        let is_predicted =
            |it: &&FailedCase| space.has(it.miss.trial.operation()) && model.predicts(&it.miss);
        findings.predicted = open.par_iter().filter(is_predicted).map(|it| it.case).collect();
        let own = open.iter().filter(is_alike).filter(|it| findings.predicted.contains(&it.case));
        investigation.suspect(operation, model, own.map(FailedCase::observation));
        if let Some((start, miss)) = unshrunk {
            smallest = Some(shrink(&mut investigation, start, miss));
        }
    }
    let (place, shrunk) = smallest.unzip();
    let miss = shrunk.unwrap_or(miss);
    fault.smallest = place.as_ref().map(|it| it.point.clone());

    if let Some(place) = place.as_ref().filter(|place| !is_hidden(place)) {
        if findings.explanation.is_some() {
            investigation.observe(place);
        }
        if passed == 0 || passed <= failed && !is_decoder(operation) {
            let of_inverse = faults.iter().filter(|it| it.operation == operation.undoes());
            let hints = Vec::from_iter(of_inverse.filter_map(|it| it.confirmed.as_ref()));
            findings.learned = learn(&mut investigation, place, &hints).map(|it| match passed {
                0 => it,
                _ => Learned { certainty: Certainty::Partial, ..it },
            });
        }
        if findings.explanation.is_some() && findings.learned.is_none() {
            findings.shared = Some(learn_shared(&mut investigation, place, &findings.of_the_run));
        }
    }
    findings.experiments = investigation.observations;
    findings.experiments.retain(|it| it.place.is_some());

    findings.needs_large_llrs = place.is_none()
        && !fault.has_memory
        && open[0].has_large_llrs()
        && passes_with_small_llrs(experimenter, &miss, passed > 0);
    // The example must fail on its own, as it does in a replay.
    let repeated = experimenter.restart().failing(miss.trial.clone(), &symptom);
    let printed = repeated.as_ref().map(|_| experimenter.last_words()).unwrap_or_default();
    fault.example = Some((repeated.unwrap_or(miss), printed));
    if let Some(explanation) = &findings.explanation {
        (fault.cause, fault.evidence) = (explanation.cause(), vec![explanation.to_string()]);
        fault.mistakes.clone_from(&explanation.mistakes);
    } else if fault.cause == cause::UNKNOWN {
        fault.cause = symptom.cause(neighbourhood.space, operation);
    }
    findings
}

/// Counts the fresh payloads that fail and pass at `start`, and gives one of the failures.
fn try_payloads(
    investigation: &mut Investigation,
    start: &Rc<Place>,
    findings: &mut Findings,
) -> Option<FailedTrial> {
    let mut again = None;
    for _ in 0..PAYLOADS {
        match investigation.try_once(start) {
            Verdict::Failed(found) => {
                (findings.failed, again) = (findings.failed + 1, Some(*found))
            }
            Verdict::Right => findings.passed += 1,
            Verdict::Unknown => break,
        }
    }
    let again = again?;
    if findings.passed > 0 {
        // A case that passed with its one payload then says little.
        investigation.payloads = PAYLOADS;
        investigation.observations.retain(|it| it.fails);
    }
    investigation.observe(start);
    Some(again)
}

/// Whether a failure with extreme or full-scale LLRs goes away when only their signs are kept.
fn passes_with_small_llrs(
    experimenter: &mut Experimenter,
    miss: &FailedTrial,
    others_pass: bool,
) -> bool {
    let (mut trial, unit) = (miss.trial.clone(), experimenter.conventions().llr_range().min(6.0));
    if !is_decoder(trial.operation()) {
        // A stage has been asked with small values at this very place.
        return others_pass;
    }
    for request in trial.history.iter_mut().chain([&mut trial.step.request]) {
        let llrs = request.llrs_mut().into_iter().flat_map(|llrs| &mut llrs.0);
        llrs.for_each(|llr| *llr = if llr.abs() > 0.0 { (unit / 3.0).copysign(*llr) } else { 0.0 });
    }
    matches!(experimenter.judge(trial), Verdict::Right)
}
