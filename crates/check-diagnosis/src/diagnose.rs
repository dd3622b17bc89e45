//! The loop of diagnosis.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use check_model::{Cause, Operation, Role, cause};
use check_space::shared::{AT_EDGE, COMBINES, EXTREME_LLRS};
use check_space::{Condition, Kind, Term};
use check_suite::{CaseResult, Instances, Outcome, Reception, Space, Suite, Way, standard_of};
use rayon::prelude::*;

use crate::cause::{Answers, explain};
use crate::condition::{Learned, learn};
use crate::diagnosis::{Certainty, Diagnosis};
use crate::experimenter::{Budget, Experimenter, Experiments, Verdict};
use crate::fault::{Fault, Region};
use crate::history::{needed_cases, needed_requests};
use crate::investigation::Investigation;
use crate::joining::{add, file_measured_failures};
use crate::model::Model;
use crate::neighbourhood::{Neighbourhood, Place};
use crate::publishing::published;
use crate::rule::{Observation, rules, shared_terms};
use crate::run::{Failure, Run};
use crate::shrink::shrink;
use crate::trial::{Miss, Symptom, is_decoder, size};

/// What all experiments may take beside twice what the run took, and what those on one fault may take.
const LEAST: Budget = Budget { requests: 1000, bits: 100_000_000 };
const FOR_ONE_FAULT: Budget = Budget { requests: 700, bits: 100_000_000 };

/// Past this many faults, the failures that are left are only sorted by operation and symptom.
const MOST_FAULTS: usize = 60;

/// The payloads on which a failure is repeated, to see whether it depends on the data.
const PAYLOADS: u32 = 6;

/// How many trials show that a known fault accounts for the failures of another operation.
const SAMPLES: usize = 6;

/// How many failures of one kind may wait for others, which may tell more.
const MOST_DEFERRED: usize = 5;

/// How many failures are asked again to keep other faults out of an irregular one.
const MOST_SORTED: usize = 300;

/// For how many cases of a fault with a memory the earlier ones that they need are found.
const MOST_HISTORIES: usize = 16;

/// What an investigation came to.
enum Finding {
    New,
    /// The failure is of the fault at this place.
    Known(usize),
    /// Neither a cause nor a condition, while other such failures are untried.
    Nothing,
}

struct Diagnoser<'a> {
    run: Run<'a>,
    instances: &'a Instances,
    previous: &'a [Option<usize>],
    experimenter: Experimenter<'a>,
    neighbourhoods: BTreeMap<Operation, Rc<Neighbourhood<'a>>>,
    /// The failures that nothing explains yet, the next one first.
    open: Vec<Failure>,
    faults: Vec<Fault>,
    /// For a case that fails only after others, those.
    after: BTreeMap<usize, Vec<usize>>,
}

/// Diagnoses the failures among `results`, and notes in each which diagnosis accounts for it. `previous`
/// gives for each case the one that its instance ran before it. Also says whether the clock cut it short.
pub fn diagnose(
    instances: &Instances,
    suite: &Suite,
    results: &mut [CaseResult],
    previous: &[Option<usize>],
    experiments: Experiments,
) -> (Vec<Diagnosis>, bool) {
    if results.iter().all(|result| result.outcome.way().is_none_or(|way| way == Way::NotRun)) {
        return (Vec::new(), false);
    }
    let asked = suite
        .cases()
        .zip(&*results)
        .filter(|(_, result)| !matches!(result.outcome, Outcome::Unsupported { .. }));
    let sizes = Vec::from_iter(
        asked
            .filter(|(case, _)| !case.is_procedure())
            .flat_map(|(case, _)| case.parameters())
            .map(|it| size(&it)),
    );
    let budget = Budget {
        requests: LEAST.requests + 2 * sizes.len(),
        bits: LEAST.bits + 2 * sizes.iter().sum::<usize>(),
    };
    let experimenter = Experimenter::new(instances, budget, experiments);
    let (neighbourhoods, open, faults, after) = Default::default();
    let run = Run { suite, results, conventions: &instances.capabilities().conventions };
    let mut diagnoser =
        Diagnoser { run, instances, previous, experimenter, neighbourhoods, open, faults, after };
    diagnoser.open = (0..results.len()).filter_map(|case| run.failure(case)).collect();
    // A stage's fault also shows in whole blocks, and a transmitter's answer tells more than a receiver's.
    // Ordinary data comes before special data, since a fault that needs none also spoils such cases.
    diagnoser.open.sort_by_cached_key(|it| {
        let operation = it.miss.trial.operation();
        let is_special = it.has_large_llrs() || it.miss.symptom == Symptom::BadTakenForGood;
        let is_beyond = suite.cases[it.case].beyond.is_some();
        (
            operation.is_whole(),
            is_decoder(operation),
            operation,
            is_special,
            is_beyond,
            it.block.len(),
            size(&it.parameters),
            it.case,
        )
    });
    while !diagnoser.open.is_empty() {
        diagnoser.experimenter.allow(FOR_ONE_FAULT);
        diagnoser.explain_next();
    }
    let Diagnoser { mut faults, after, experimenter, .. } = diagnoser;
    let is_aborted = experimenter.is_aborted;
    drop(experimenter);
    file_measured_failures(&mut faults, run);
    (published(faults, after, suite, results, &instances.capabilities().conventions), is_aborted)
}

impl<'a> Diagnoser<'a> {
    fn model(&self, operation: Operation) -> Model<'a> {
        let standard = standard_of(self.run.suite.standards, operation)
            .expect("every case is of a standard of the run");
        let is_its_own = |fault: &&Fault| {
            self.run.results[fault.cases[0]]
                .operation
                .is_some_and(|it| self.run.space(operation).has(it))
        };
        let mistakes = self
            .faults
            .iter()
            .filter(is_its_own)
            .flat_map(|fault| fault.mistakes.clone())
            .collect();
        Model {
            standard,
            specs: &self.run.suite.selection.specs,
            conventions: self.experimenter.conventions(),
            mistakes,
        }
    }

    fn neighbourhood(&mut self, operation: Operation) -> Rc<Neighbourhood<'a>> {
        if !self.neighbourhoods.contains_key(&operation) {
            let stored = self
                .run
                .cases_of(operation)
                .flat_map(|case| self.run.suite.cases[case].stored_steps());
            let failed = self.open.iter().map(|it| &it.miss.trial.step);
            let requests = Vec::from_iter(
                stored
                    .chain(failed)
                    .map(|step| &step.request)
                    .filter(|it| it.operation() == operation),
            );
            let new = Neighbourhood::new(
                operation,
                self.run.space(operation),
                self.instances.bounds(),
                &requests,
            );
            self.neighbourhoods.insert(operation, Rc::new(new));
        }
        Rc::clone(&self.neighbourhoods[&operation])
    }

    /// Moves the open failures that `fits` takes to `fault`.
    fn set_aside(&mut self, fault: &mut Fault, mut fits: impl FnMut(&Failure) -> bool) {
        fault
            .cases
            .extend(self.open.extract_if(.., |failure| fits(failure)).map(|failure| failure.case));
    }

    /// Explains the first open failure, and all others that its fault accounts for.
    fn explain_next(&mut self) {
        let (case, operation) = (self.open[0].case, self.open[0].miss.trial.operation());
        let (mut miss, mut fault) = (self.open[0].miss.clone(), Fault::of(case));
        let is_hang = matches!(miss.symptom, Symptom::NoAnswer(Way::Hang, _));
        if is_hang || self.faults.len() >= MOST_FAULTS {
            self.experimenter.allow(Budget { requests: 0, bits: 0 });
        }
        if self.extend_a_known_fault(operation) {
            return;
        }
        // The command that reruns a diagnosis must fail, however little time there is.
        let mut is_unsteady = self.experimenter.unhurried(|experimenter| {
            if !matches!(experimenter.restart().judge(miss.trial.clone()), Verdict::Right) {
                return false;
            }
            match needed_cases(experimenter, self.run.suite, self.previous, case, &miss) {
                Some((cases, found)) => (_, miss) = (self.after.insert(case, cases), found),
                None if experimenter.can_ask() => fault.named(
                    cause::NOT_REPEATABLE,
                    "It passes on a new instance, even after the cases that came before it.",
                ),
                None => {}
            }
            true
        });
        miss = needed_requests(&mut self.experimenter, miss);
        let first_requests =
            miss.trial.requests().filter(|it| !it.parameters().holds(COMBINES)).count();
        if first_requests > 1 && self.experimenter.can_ask() {
            is_unsteady = true;
            fault.named(
                cause::EARLIER_REQUESTS,
                "It fails only after the earlier requests shown below.",
            );
        }
        match self.investigate(&mut fault, miss, is_unsteady) {
            Finding::New => {}
            Finding::Known(known) => {
                return self.faults[known].cases.push(self.open.remove(0).case);
            }
            Finding::Nothing => {
                let deferred = Failure { is_deferred: true, ..self.open.remove(0) };
                let behind =
                    self.open.iter().rposition(|it| it.miss.trial.operation() == operation);
                return self.open.insert(behind.map_or(0, |last| last + 1), deferred);
            }
        }
        // Shrinking may have led to another fault, and then this failure is still to be explained.
        if fault.cases.len() > 1 {
            fault.cases.remove(0);
        } else {
            self.open.remove(0);
        }
        if is_unsteady {
            let most = self.after.len() + MOST_HISTORIES;
            fault
                .cases
                .iter()
                .take(MOST_SORTED / 3)
                .for_each(|&case| self.find_history(case, most));
        }
        add(&mut self.faults, fault, self.run);
    }

    /// Notes the cases that must run before `case` for it to fail, unless `most` have been noted.
    fn find_history(&mut self, case: usize, most: usize) {
        let Some(Failure { miss, .. }) = self.run.failure(case) else { return };
        if self.after.len() < most
            && !self.after.contains_key(&case)
            && let Verdict::Right = self.experimenter.restart().judge(miss.trial.clone())
        {
            let found =
                needed_cases(&mut self.experimenter, self.run.suite, self.previous, case, &miss);
            self.after.extend(found.map(|(cases, _)| (case, cases)));
        }
    }

    /// Shrinks `miss`, finds its cause and its condition, and sets aside what they explain.
    fn investigate(&mut self, fault: &mut Fault, mut miss: Miss, mut is_unsteady: bool) -> Finding {
        let (operation, symptom) = (miss.trial.operation(), miss.symptom.clone());
        let (neighbourhood, base) = (self.neighbourhood(operation), self.model(operation));
        let is_alike = |it: &Failure| it.is_like(operation, &symptom);
        let first = self.open[0].parameters.clone();
        let regions = Vec::from_iter(self.faults.iter().flat_map(|fault| fault.regions.clone()));
        let is_hidden = |place: &Place| {
            regions.iter().any(|it| it.holds(operation, &place.parameters, &place.within))
        };
        let of_the_run = self.run.observations(operation, &symptom, &self.open);
        let start = neighbourhood.place(&miss.trial.step.request);
        if !is_unsteady
            && self.experimenter.restart().ask(&miss.trial).is_some()
            && let Verdict::Right = self.experimenter.judge(miss.trial.clone())
        {
            is_unsteady = true;
            fault.named(
                cause::FIRST_REQUEST,
                "It fails as an instance's first request, and passes when it is asked again.",
            );
        }
        let mut investigation = Investigation {
            experimenter: &mut self.experimenter,
            neighbourhood: &neighbourhood,
            symptom: symptom.clone(),
            is_hidden: &is_hidden,
            known: &base,
            is_schedulable: start.as_ref().is_some_and(|place| place.is_schedulable),
            payloads: 1,
            observations: of_the_run.clone(),
            asked: Default::default(),
            last_seed: 0,
        };
        let (mut place, [mut failed, mut passed]) = (None, [0, 0]);
        if let Some(start) = start.as_ref().filter(|_| !is_unsteady) {
            let mut again = None;
            for _ in 0..PAYLOADS {
                match investigation.try_once(start) {
                    Verdict::Failed(found) => (failed, again) = (failed + 1, Some(*found)),
                    Verdict::Right => passed += 1,
                    Verdict::Unknown => break,
                }
            }
            if let Some(again) = again {
                if passed > 0 {
                    investigation.payloads = PAYLOADS;
                    investigation.observations.retain(|it| it.fails);
                }
                investigation.observe(start);
                let (smallest, shrunk) = shrink(&mut investigation, Rc::clone(start), again);
                (place, miss) = (Some(smallest), shrunk);
            }
        }
        fault.needs_no_special_data = place.is_some();
        let answers = Answers {
            failed: self.open[1..].iter().filter(|it| is_alike(it)).map(|it| &it.miss).collect(),
            passed: self.run.passed_trials(operation),
            passes_with_other_data: start.filter(|_| failed == 0 && passed > 0),
        };
        let explanation = explain(&mut investigation, &miss, place.as_ref(), &answers);
        let learned = place
            .as_ref()
            .filter(|_| passed == 0 || passed <= failed && !is_decoder(operation))
            .and_then(|place| learn(&mut investigation, place))
            .map(
                |it| if passed == 0 { it } else { Learned { certainty: Certainty::Partial, ..it } },
            );
        let observations = std::mem::take(&mut investigation.observations);
        let is_of_scale = place.is_none()
            && !is_unsteady
            && self.open[0].has_large_llrs()
            && passes_with_small_llrs(&mut self.experimenter, &miss, passed > 0);
        // The example must fail on its own, as it does in a replay.
        let repeated = self.experimenter.restart().failing(miss.trial.clone(), &symptom);
        let printed = repeated.as_ref().map(|_| self.experimenter.last_words()).unwrap_or_default();
        fault.example = Some((repeated.unwrap_or(miss), printed));

        let alike = self.open.iter().filter(|it| is_alike(it)).count();
        if let Some(explanation) = &explanation {
            fault.evidence.clear();
            fault.named(explanation.cause(), explanation.to_string());
            fault.mistakes.clone_from(&explanation.mistakes);
            self.set_aside_predicted(fault, &base, is_unsteady);
        } else if is_unsteady {
            self.set_aside_unsteady(fault, operation);
        } else if let Some(cause) = plain_cause(&symptom, neighbourhood.space, operation) {
            fault.cause = cause;
        }
        if is_of_scale {
            let (flag, cause) = match first.holds(AT_EDGE) {
                true => (AT_EDGE, cause::OVERFLOW),
                false => (EXTREME_LLRS, cause::EXTREME_LLRS),
            };
            if explanation.is_none() {
                fault.named(cause, "It gets the same request right once the LLRs are small.");
            }
            self.set_aside(fault, |it| {
                it.miss.trial.operation() == operation && it.parameters.holds(flag)
            });
            fault.condition = Condition(vec![Term::among(flag, [true])]);
            fault.certainty = Certainty::Partial;
            return Finding::New;
        }
        let is_attributed = explanation.is_some() || is_unsteady;
        let examples = || observations.iter().chain(&of_the_run).map(|it| &it.parameters);
        let inferred = || {
            let rule =
                rules(&first, &of_the_run).into_iter().next().filter(|rule| rule.0.len() <= 2)?;
            Some(Learned { rule, certainty: Certainty::Inferred, confirmations: 0 })
        };
        // Where other data passes, the cases' parameters are not all that matters.
        let is_untested = place.is_none() && passed == 0 && !is_attributed;
        let learned = if is_untested { inferred() } else { learned };
        let own = fault.cases[1..].iter().filter_map(|&case| self.run.failure(case));
        let own = Vec::from_iter(own.filter(is_alike).map(|it| it.observation()));
        let fits = |Learned { rule, certainty, .. }: &Learned| {
            let covered = of_the_run.iter().filter(|it| it.fails && rule.covers(it)).count();
            // A narrow rule that holds few of many failures has found a lucky corner of an irregular fault.
            let sizes = rule.0.iter().filter(|it| matches!(it.parameter().kind(), Kind::Size(_)));
            let is_narrow = sizes.count() > 1 || *certainty != Certainty::Confirmed;
            let is_corner = is_narrow && 8 * covered < alike && operation.role() != Role::LookUp;
            if is_attributed {
                own.iter().all(|it| rule.covers(it))
            } else {
                !is_corner && covered > 0
            }
        };
        if let Some(learned) = learned.filter(fits) {
            (fault.condition, fault.certainty) =
                (learned.rule.condition(examples()), learned.certainty);
            fault.basis = learned.basis();
            let region =
                Region { operation, stage: operation, condition: fault.condition.clone(), symptom };
            self.set_aside(fault, |it| it.is_in(&region));
            fault.regions.push(region);
            return Finding::New;
        }
        // What no conjunction describes gets the terms that its failures share, and a rate.
        let failing = if is_attributed {
            own
        } else {
            let is_near = |known: &Fault| self.open[0].is_near(known, self.run);
            if let Some(known) = self.faults.iter().position(is_near) {
                return Finding::Known(known);
            }
            let deferred = self.open.iter().filter(|it| is_alike(it) && it.is_deferred).count();
            let may_wait = !self.open[0].is_deferred && deferred < MOST_DEFERRED.min(alike - 1);
            if may_wait && self.experimenter.can_ask() {
                return Finding::Nothing;
            }
            self.set_aside_irregular(fault, &neighbourhood, failed > 0 && passed == 0)
        };
        let passes = of_the_run.iter().filter(|it| !it.fails).cloned();
        let all = Vec::from_iter(failing.into_iter().chain(passes));
        let tried = observations.iter().filter(|it| is_attributed && it.place.is_some());
        let rule = shared_terms(&Vec::from_iter(all.iter().chain(tried).cloned()));
        let [wrong, right] = [true, false].map(|fails| {
            all.iter().filter(|it| it.fails == fails && rule.holds(&it.parameters)).count()
        });
        if !rule.0.is_empty() {
            fault.condition = rule.condition(examples());
            fault.certainty = if right == 0 { Certainty::Inferred } else { Certainty::Partial };
        }
        fault.basis =
            format!("It fails {wrong} of the {} such requests of the cases.", wrong + right);
        if passed > 0 && !is_attributed {
            let all = failed + passed;
            fault.basis += &format!(
                " It depends on the data: with the fields of its first case, {failed} of {all} other payloads fail."
            );
        }
        Finding::New
    }

    /// Sets aside, and gives, the failures that behave as the first does: they fail on a new instance
    /// too, and with other data only if it does.
    fn set_aside_irregular(
        &mut self,
        fault: &mut Fault,
        neighbourhood: &Neighbourhood,
        fails_with_any_data: bool,
    ) -> Vec<Observation> {
        let mut open = std::mem::take(&mut self.open);
        let (first, has_large_llrs) = (open[0].miss.clone(), open[0].has_large_llrs());
        self.experimenter.allow(Budget { requests: 4 * MOST_SORTED, bits: FOR_ONE_FAULT.bits });
        let mut differs = |it: &Failure| {
            if matches!(self.experimenter.restart().judge(it.miss.trial.clone()), Verdict::Right) {
                return true;
            }
            let place = neighbourhood.place(&it.miss.trial.step.request);
            let mut fails = |seed| {
                let trial = neighbourhood.trial(place.as_ref()?, seed, Reception::Sparse)?;
                self.experimenter.failing(trial, &first.symptom)
            };
            !fails_with_any_data && (1..=PAYLOADS).all(|seed| fails(seed).is_some())
        };
        let is_alike = |it: &mut Failure| {
            it.is_like(first.trial.operation(), &first.symptom)
                && it.has_large_llrs() == has_large_llrs
                && (it.case == fault.cases[0] || it.is_deferred || !differs(it))
        };
        let taken = Vec::from_iter(open.extract_if(.., is_alike));
        self.open = open;
        fault.cases.extend(taken.iter().map(|it| it.case));
        taken.iter().map(Failure::observation).collect()
    }

    /// Sets aside the failures, of any operation, that the mistakes of `fault` add to those of `base`.
    fn set_aside_predicted(&mut self, fault: &mut Fault, base: &Model, is_unsteady: bool) {
        let (model, first) = (base.with(&fault.mistakes), self.open[0].miss.trial.operation());
        let space = self.run.space(first);
        let is_predicted =
            |it: &Failure| space.has(it.miss.trial.operation()) && model.foresees(&it.miss);
        let mut predicted = self.open.par_iter().map(is_predicted).collect::<Vec<_>>().into_iter();
        self.set_aside(fault, |_| predicted.next() == Some(true));
        if is_unsteady {
            let operations = Vec::from_iter(
                fault.cases.iter().filter_map(|&case| self.run.results[case].operation),
            );
            BTreeSet::from_iter(operations)
                .into_iter()
                .for_each(|it| self.set_aside_unsteady(fault, it));
        }
    }

    /// Sets aside the failures of `operation` that pass when their last block is asked for alone.
    fn set_aside_unsteady(&mut self, fault: &mut Fault, operation: Operation) {
        let mut open = std::mem::take(&mut self.open);
        self.experimenter.allow(Budget { requests: usize::MAX, bits: usize::MAX });
        let mut passes = |failure: &Failure| {
            let mut is_right = |is_first| {
                if is_first {
                    self.experimenter.restart();
                }
                matches!(self.experimenter.judge(failure.alone()), Verdict::Right)
            };
            is_right(false) || is_right(false) || is_right(true) || self.experimenter.is_aborted
        };
        let unsteady =
            open.extract_if(.., |it| it.miss.trial.operation() == operation && passes(it));
        fault.cases.extend(unsteady.map(|it| it.case));
        self.open = open;
    }

    /// Whether the next failure lies where a stage within it is known to fail, and fresh requests for
    /// `operation` fail there too. If so, that stage's fault takes all such failures.
    fn extend_a_known_fault(&mut self, operation: Operation) -> bool {
        let (neighbourhood, symptom) =
            (self.neighbourhood(operation), self.open[0].miss.symptom.clone());
        let regions = Vec::from_iter(self.faults.iter().flat_map(|fault| fault.regions.clone()));
        for number in 0..self.faults.len() {
            let of_stages = self.faults[number]
                .regions
                .iter()
                .filter(|it| it.stage == it.operation && it.stage != operation);
            let mut wider =
                of_stages.map(|it| Region { operation, symptom: symptom.clone(), ..it.clone() });
            let Some(region) = wider.find(|it| self.open[0].is_in(it)) else { continue };
            let holds = |region: &Region, place: &Place| {
                region.holds(operation, &place.parameters, &place.within)
            };
            let start = neighbourhood.place(&self.open[0].miss.trial.step.request);
            let near = start.map(|start| neighbourhood.neighbours(&start)).unwrap_or_default();
            let places =
                neighbourhood.drawn.iter().chain(&near).filter(|it| {
                    holds(&region, it) && !regions.iter().any(|other| holds(other, it))
                });
            let trials = places
                .take(4 * SAMPLES)
                .filter_map(|place| neighbourhood.trial(place, 1, Reception::Sparse));
            let passes = trials
                .take(SAMPLES)
                .filter(|trial| matches!(self.experimenter.judge(trial.clone()), Verdict::Right))
                .count();
            // The code lets a receiver get away with some slips.
            if passes <= if is_decoder(operation) { SAMPLES / 2 } else { 0 } {
                let mut fault = std::mem::replace(&mut self.faults[number], Fault::of(0));
                self.set_aside(&mut fault, |it| it.is_in(&region));
                fault.regions.push(region);
                self.faults[number] = fault;
                return true;
            }
        }
        false
    }
}

/// The cause that a symptom or an operation names by itself.
fn plain_cause(symptom: &Symptom, space: &dyn Space, operation: Operation) -> Option<Cause> {
    match symptom {
        Symptom::NoAnswer(Way::Error, _) => Some(cause::ERROR_RETURNED),
        Symptom::NoAnswer(..) => Some(cause::NO_ANSWER),
        Symptom::Wrong | Symptom::BadTakenForGood => space.cause_of(operation),
    }
}

/// Whether a failure with extreme or full-scale LLRs goes away when only their signs are kept.
fn passes_with_small_llrs(experimenter: &mut Experimenter, miss: &Miss, others_pass: bool) -> bool {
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
