//! The loop of diagnosis.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use check_model::{Cause, Conventions, Data, Operation, Reply, Response, Role, cause};
use check_space::shared::{AT_EDGE, COMBINES, EXTREME_LLRS};
use check_space::{Condition, Parameters};
use check_suite::{CaseResult, Instances, Outcome, Reception, Space, Suite, Way, standard_of};
use rayon::prelude::*;

use crate::cause::{Likeness, Model, explain};
use crate::condition::{Learned, learn};
use crate::diagnosis::{Certainty, Diagnosis, Example};
use crate::experimenter::{Budget, Experimenter, Experiments, Verdict};
use crate::fault::{Fault, Region};
use crate::history::{needed_cases, needed_requests};
use crate::investigation::Investigation;
use crate::neighbourhood::{Neighbourhood, Place};
use crate::rule::{Observation, Rule, rules, shared_terms};
use crate::saved::SavedFailure;
use crate::shrink::shrink;
use crate::trial::{Miss, Symptom, Trial, is_decoder, size};

/// What all experiments may take beside twice what the run took, and what those on one fault may take.
const LEAST: Budget = Budget { requests: 1000, bits: 100_000_000 };
const FOR_ONE_FAULT: Budget = Budget { requests: 700, bits: 100_000_000 };

/// Past this many faults, the failures that are left are only sorted by operation and symptom.
const MOST_FAULTS: usize = 60;

/// The payloads on which a failure is repeated, to see whether it depends on the data.
const PAYLOADS: u32 = 6;

/// How many trials show that a known fault accounts for the failures of another operation.
const SAMPLES: usize = 6;

/// How many failures and passes of the run a cause is held against.
const CASES_FOR_A_CAUSE: usize = 24;

/// A case that failed at one request.
struct Failure {
    case: usize,
    miss: Miss,
    parameters: Parameters,
    /// The parameters of each request of its block, with what the stages within are asked.
    block: Vec<(Parameters, Vec<(Operation, Parameters)>)>,
}

impl Failure {
    fn is_in(&self, region: &Region) -> bool {
        let operation = self.miss.trial.operation();
        self.miss.symptom == region.symptom
            && self
                .block
                .iter()
                .any(|(parameters, within)| region.holds(operation, parameters, within))
    }

    fn observation(&self) -> Observation {
        let earlier = self.block[1..].iter().map(|(parameters, _)| parameters.clone()).collect();
        Observation { parameters: self.parameters.clone(), earlier, fails: true, place: None }
    }
}

struct Diagnoser<'a> {
    suite: &'a Suite,
    instances: &'a Instances,
    results: &'a [CaseResult],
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
    let mut diagnoser = Diagnoser {
        suite,
        instances,
        results,
        previous,
        experimenter,
        neighbourhoods,
        open,
        faults,
        after,
    };
    diagnoser.open = (0..results.len()).filter_map(|case| diagnoser.failure(case)).collect();
    // A stage's fault also shows in whole blocks, and a transmitter's answer tells more than a receiver's.
    // Ordinary data comes before special data, since a fault that needs none also spoils such cases.
    diagnoser.open.sort_by_cached_key(|it| {
        let operation = it.miss.trial.operation();
        let is_special = it.parameters.holds(AT_EDGE)
            || it.parameters.holds(EXTREME_LLRS)
            || it.miss.symptom == Symptom::BadTakenForGood;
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
    diagnoser.file_measured_failures();
    let Diagnoser { faults, after, experimenter, .. } = diagnoser;
    let is_aborted = experimenter.is_aborted;
    drop(experimenter);
    (published(faults, after, suite, results, &instances.capabilities().conventions), is_aborted)
}

impl<'a> Diagnoser<'a> {
    fn space(&self, operation: Operation) -> &'a dyn Space {
        let space = self.suite.spaces.iter().find(|space| space.has(operation));
        &**space.expect("every case is of a standard of the run")
    }

    fn model(&self, operation: Operation) -> Model<'a> {
        let standard = standard_of(self.suite.standards, operation)
            .expect("every case is of a standard of the run");
        let is_its_own = |fault: &&Fault| {
            self.results[fault.cases[0]].operation.is_some_and(|it| self.space(operation).has(it))
        };
        let mistakes = self
            .faults
            .iter()
            .filter(is_its_own)
            .flat_map(|fault| fault.mistakes.clone())
            .collect();
        Model {
            standard,
            specs: &self.suite.selection.specs,
            conventions: self.experimenter.conventions(),
            mistakes,
        }
    }

    fn failure(&self, case: usize) -> Option<Failure> {
        let evidence = self.results[case].outcome.failure()?.evidence.as_deref()?;
        let mut trial = Trial { history: evidence.earlier.clone(), step: evidence.step.clone() };
        let (operation, mut parameters) = (trial.operation(), trial.step.request.parameters());
        if operation.role() == Role::LookUp {
            trial.history.clear();
        }
        if self.suite.cases[case].parameters().iter().any(|it| it.holds(AT_EDGE)) {
            parameters = parameters.with(AT_EDGE, true);
        }
        let mut block = Vec::new();
        for request in [&trial.step.request].into_iter().chain(trial.history.iter().rev()) {
            block.push((request.parameters(), self.space(operation).within(request)));
            if !block[block.len() - 1].0.holds(COMBINES) {
                break;
            }
        }
        let symptom = trial.symptom(&evidence.reply, self.experimenter.conventions())?;
        Some(Failure {
            case,
            parameters,
            block,
            miss: Miss { trial, reply: evidence.reply.clone(), symptom },
        })
    }

    fn cases_of(&self, operation: Operation) -> impl Iterator<Item = usize> + use<'a> {
        let results = self.results;
        (0..results.len()).filter(move |&case| results[case].operation == Some(operation))
    }

    fn passes_of(&self, operation: Operation) -> impl Iterator<Item = usize> + use<'a> {
        let results = self.results;
        self.cases_of(operation)
            .filter(|&case| matches!(results[case].outcome, Outcome::Pass { .. }))
    }

    fn neighbourhood(&mut self, operation: Operation) -> Rc<Neighbourhood<'a>> {
        if !self.neighbourhoods.contains_key(&operation) {
            let stored =
                self.cases_of(operation).flat_map(|case| self.suite.cases[case].stored_steps());
            let failed = self.open.iter().map(|it| &it.miss.trial.step);
            let requests = Vec::from_iter(
                stored
                    .chain(failed)
                    .map(|step| &step.request)
                    .filter(|it| it.operation() == operation),
            );
            let new = Neighbourhood::new(
                operation,
                self.space(operation),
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

    /// What the run says about `symptom` in `operation`, outside the regions of known faults.
    fn observations(&self, operation: Operation, symptom: &Symptom) -> Vec<Observation> {
        let passed = self.passes_of(operation).flat_map(|case| {
            let shown = self.suite.cases[case].shown();
            // Only a block's last transmission is expected to be decoded.
            let unjudged =
                if operation.role() == Role::Receives { shown.len().saturating_sub(1) } else { 0 };
            shown.into_iter().skip(unjudged)
        });
        let mut passed = Vec::from_iter(passed);
        passed.dedup();
        let thinned = passed.iter().step_by(passed.len() / 3000 + 1).cloned();
        let passed = thinned.map(|parameters| Observation {
            parameters,
            earlier: Vec::new(),
            fails: false,
            place: None,
        });
        let failed = self
            .open
            .iter()
            .filter(|it| it.miss.trial.operation() == operation && it.miss.symptom == *symptom);
        failed.map(Failure::observation).chain(passed).collect()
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
        let mut is_unsteady = false;
        if let Verdict::Right = self.experimenter.restart().judge(miss.trial.clone()) {
            is_unsteady = true;
            match needed_cases(&mut self.experimenter, self.suite, self.previous, case, &miss) {
                Some((cases, found)) => (_, miss) = (self.after.insert(case, cases), found),
                None if self.experimenter.can_ask() => fault.named(
                    cause::NOT_REPEATABLE,
                    "It passes on a new instance, even after the cases that came before it.",
                ),
                None => {}
            }
        }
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
        self.investigate(&mut fault, miss, is_unsteady);
        self.open.retain(|failure| failure.case != case);
        let mut seen = std::collections::HashSet::new();
        fault.cases.retain(|&case| seen.insert(case));
        self.add(fault);
    }

    /// Shrinks `miss`, finds its cause and its condition, and sets aside what they explain.
    fn investigate(&mut self, fault: &mut Fault, mut miss: Miss, mut is_unsteady: bool) {
        let (operation, symptom) = (miss.trial.operation(), miss.symptom.clone());
        let (neighbourhood, base) = (self.neighbourhood(operation), self.model(operation));
        let (first, others) =
            (self.open[0].parameters.clone(), self.answers_of_the_run(operation, &miss));
        let regions = Vec::from_iter(self.faults.iter().flat_map(|fault| fault.regions.clone()));
        let is_hidden = |place: &Place| {
            regions.iter().any(|it| it.holds(operation, &place.parameters, &place.within))
        };
        let of_the_run = self.observations(operation, &symptom);
        let start = neighbourhood.place(&miss.trial.step.request);
        let mut investigation = Investigation {
            experimenter: &mut self.experimenter,
            neighbourhood: &neighbourhood,
            symptom: symptom.clone(),
            is_hidden: &is_hidden,
            is_schedulable: start.as_ref().is_some_and(|place| place.is_schedulable),
            payloads: 1,
            observations: of_the_run.clone(),
            asked: Default::default(),
            last_seed: 0,
        };
        let (mut place, mut rate) = (None, [0, 0]);
        if !is_unsteady
            && let Verdict::Right = investigation
                .experimenter
                .restart()
                .ask(&miss.trial)
                .map_or(Verdict::Unknown, |_| investigation.experimenter.judge(miss.trial.clone()))
        {
            is_unsteady = true;
            fault.named(
                cause::FIRST_REQUEST,
                "It fails as an instance's first request, and passes when it is asked again.",
            );
        }
        if let Some(start) = start.filter(|_| !is_unsteady) {
            let mut again = None;
            for _ in 0..PAYLOADS {
                match investigation.try_once(&start) {
                    Verdict::Failed(found) => (rate[0], again) = (rate[0] + 1, Some(*found)),
                    Verdict::Right => rate[1] += 1,
                    Verdict::Unknown => break,
                }
            }
            if let Some(again) = again {
                if rate[1] > 0 {
                    investigation.payloads = PAYLOADS;
                    investigation.observations.retain(|it| it.fails);
                }
                investigation.observe(&start);
                let (smallest, shrunk) = shrink(&mut investigation, start, again);
                (place, miss) = (Some(smallest), shrunk);
            }
        }
        let explanation = explain(&mut investigation, &base, &miss, place.as_ref(), &others);
        let learned = place
            .as_ref()
            .filter(|_| rate[1] == 0)
            .and_then(|place| learn(&mut investigation, place));
        let observations = std::mem::take(&mut investigation.observations);
        let scaled = place.is_none()
            && !is_unsteady
            && passes_with_small_llrs(&mut investigation, &miss, &first);
        // The example must fail on its own, as it does in a replay.
        let repeated = self.experimenter.restart().failing(miss.trial.clone(), &symptom);
        let printed = repeated.as_ref().map(|_| self.experimenter.last_words()).unwrap_or_default();
        fault.example = Some((repeated.unwrap_or(miss), printed));

        let is_alike =
            |it: &Failure| it.miss.trial.operation() == operation && it.miss.symptom == symptom;
        let alike = self.open.iter().filter(|it| is_alike(it)).count();
        if let Some(explanation) = &explanation {
            let descriptions =
                Vec::from_iter(explanation.mistakes.iter().map(|it| it.description.to_owned()));
            fault.evidence.clear();
            fault.named(
                explanation.cause(),
                format!(
                    "A chain with this mistake predicts {} of its answers: {}.",
                    explanation.predictions,
                    descriptions.join(". ")
                ),
            );
            fault.mistakes.clone_from(&explanation.mistakes);
            self.set_aside_predicted(fault, &base, is_unsteady);
        } else if scaled {
            let (flag, cause) = if first.holds(AT_EDGE) {
                (AT_EDGE, cause::OVERFLOW)
            } else {
                (EXTREME_LLRS, cause::EXTREME_LLRS)
            };
            fault.named(cause, "It gets the same request right once the LLRs are small.");
            self.set_aside(fault, |it| is_alike(it) && it.parameters.holds(flag));
            (fault.condition, fault.certainty) =
                (Condition(vec![check_space::Term::among(flag, [true])]), Certainty::Partial);
            return;
        } else if is_unsteady {
            self.set_aside_unsteady(fault, operation);
        } else if let Some(cause) = plain_cause(&symptom, neighbourhood.space, operation) {
            fault.cause = cause;
        }
        let is_attributed = explanation.is_some() || is_unsteady;
        let examples = || observations.iter().chain(&of_the_run).map(|it| &it.parameters);
        let inferred = || {
            let rule =
                rules(&first, &of_the_run).into_iter().next().filter(|rule| rule.0.len() <= 2)?;
            Some(Learned { rule, certainty: Certainty::Inferred, confirmations: 0 })
        };
        let learned = if place.is_some() || is_attributed { learned } else { inferred() };
        let own = Vec::from_iter(
            fault.cases.iter().filter_map(|&case| self.failure(case)).filter(|it| is_alike(it)),
        );
        let fits = |Learned { rule, certainty, .. }: &Learned| {
            let covered = of_the_run.iter().filter(|it| it.fails && rule.covers(it)).count();
            // A narrow rule that holds few of many failures has found a lucky corner of an irregular fault.
            let is_narrow = rule
                .0
                .iter()
                .filter(|bound| matches!(bound.parameter().kind(), check_space::Kind::Size(_)))
                .count()
                > 1
                || *certainty != Certainty::Confirmed;
            let is_corner = is_narrow && 4 * covered < alike && operation.role() != Role::LookUp;
            if is_attributed {
                own.iter().all(|it| rule.covers(&it.observation()))
            } else {
                !is_corner && covered > 0
            }
        };
        if let Some(Learned { rule, certainty, confirmations }) = learned.filter(fits) {
            (fault.condition, fault.certainty) = (rule.condition(examples()), certainty);
            fault.basis = match certainty {
                Certainty::Confirmed => format!("Each term is needed, and all {confirmations} fresh requests that meet the condition fail."),
                _ => "No experiment has confirmed this; it is what parts the failures from the passes.".into(),
            };
            let region =
                Region { operation, stage: operation, condition: fault.condition.clone(), symptom };
            self.set_aside(fault, |it| it.is_in(&region));
            fault.regions.push(region);
            return;
        }
        // What no conjunction describes gets the terms that its failures share, and a rate.
        let failing = match is_attributed {
            true => Vec::from_iter(own.iter().map(Failure::observation)),
            false => {
                let is_special = |it: &Parameters| it.holds(AT_EDGE) || it.holds(EXTREME_LLRS);
                let is_taken =
                    |it: &Failure| is_alike(it) && is_special(&it.parameters) == is_special(&first);
                let failing =
                    self.open.iter().filter(|it| is_taken(it)).map(Failure::observation).collect();
                self.set_aside(fault, is_taken);
                failing
            }
        };
        let all = Vec::from_iter(
            failing.into_iter().chain(of_the_run.iter().filter(|it| !it.fails).cloned()),
        );
        let rule: Rule = shared_terms(&all);
        let [failed, passed] = [true, false].map(|fails| {
            all.iter().filter(|it| it.fails == fails && rule.holds(&it.parameters)).count()
        });
        if !rule.0.is_empty() {
            (fault.condition, fault.certainty) = (
                rule.condition(examples()),
                if passed == 0 { Certainty::Inferred } else { Certainty::Partial },
            );
        }
        fault.basis =
            format!("It fails {failed} of the {} such requests of the cases.", failed + passed);
        if rate[1] > 0 && !is_attributed {
            fault.basis += &format!(
                " It depends on the data: with the fields of its first case, {} of {} other payloads fail.",
                rate[0],
                rate[0] + rate[1]
            );
        }
    }

    /// Some small failures and passes of `operation`, with the implementation's replies.
    fn answers_of_the_run(
        &self,
        operation: Operation,
        miss: &Miss,
    ) -> Vec<(Trial, Reply<Response>)> {
        let alike = Vec::from_iter(self.open[1..].iter().filter(|it| {
            it.miss.trial.operation() == operation && it.miss.symptom == miss.symptom
        }));
        let failed = alike
            .iter()
            .take(CASES_FOR_A_CAUSE)
            .map(|it| (it.miss.trial.clone(), it.miss.reply.clone()));
        let mut passed = Vec::from_iter(
            self.passes_of(operation)
                .map(|case| self.suite.cases[case].stored_steps())
                .filter(|steps| (1..=4).contains(&steps.len())),
        );
        // Those with the same answer to expect are the likeliest to tell mistakes apart.
        let expects_bad = |step: &check_model::Step| matches!(step.expect.data(), Data::Decoded(it) if !it.crc_ok);
        passed.retain(|steps| size(&steps[0].request.parameters()) < 60_000);
        passed.sort_by_key(|steps| {
            steps.last().map(expects_bad) != Some(expects_bad(&miss.trial.step))
        });
        let stride = if miss.symptom == Symptom::BadTakenForGood {
            1
        } else {
            passed.len() / CASES_FOR_A_CAUSE + 1
        };
        let passed = passed
            .into_iter()
            .step_by(stride)
            .take(2 * CASES_FOR_A_CAUSE)
            .filter_map(|steps| Trial::of(steps.to_vec()));
        failed.chain(passed.map(|trial| (trial.clone(), Ok(trial.step.expect)))).collect()
    }

    /// Sets aside the failures, of any operation, that the mistakes of `fault` add to those of `base`.
    fn set_aside_predicted(&mut self, fault: &mut Fault, base: &Model, is_unsteady: bool) {
        let (model, first) = (base.with(&fault.mistakes), self.open[0].miss.trial.operation());
        let space = self.space(first);
        let is_predicted = |Failure { miss: Miss { trial, reply, .. }, .. }: &Failure| {
            let answer =
                Some(trial).filter(|it| space.has(it.operation())).map(|it| model.answer(it));
            answer.is_some_and(|answer| {
                model.is_wrong(trial, &answer)
                    && model.likeness(trial, &answer, reply) != Likeness::Different
            })
        };
        let mut predicted = self.open.par_iter().map(is_predicted).collect::<Vec<_>>().into_iter();
        self.set_aside(fault, |_| predicted.next() == Some(true));
        if is_unsteady {
            let operations =
                Vec::from_iter(fault.cases.iter().filter_map(|&case| self.results[case].operation));
            std::collections::BTreeSet::from_iter(operations)
                .into_iter()
                .for_each(|it| self.set_aside_unsteady(fault, it));
        }
    }

    /// Sets aside the failures of `operation` that pass when their last block is asked for alone.
    fn set_aside_unsteady(&mut self, fault: &mut Fault, operation: Operation) {
        let mut open = std::mem::take(&mut self.open);
        self.experimenter.allow(Budget { requests: usize::MAX, bits: usize::MAX });
        let mut passes = |failure: &Failure| {
            let history = &failure.miss.trial.history;
            let trial = Trial {
                history: history[history.len() + 1 - failure.block.len()..].into(),
                step: failure.miss.trial.step.clone(),
            };
            (0..2).any(|_| matches!(self.experimenter.judge(trial.clone()), Verdict::Right))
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

    /// Adds `new`, unless it is a known fault in another operation.
    fn add(&mut self, new: Fault) {
        let mut faults = std::mem::take(&mut self.faults);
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
            let is_a_stage_within = self
                .space(second)
                .within(&miss.trial.step.request)
                .iter()
                .any(|(stage, _)| *stage == first);
            let by_data = [cause::OVERFLOW, cause::EXTREME_LLRS, cause::FIRST_REQUEST]
                .contains(&new.cause)
                && known.cause == new.cause
                && is_a_stage_within;
            are_mirrored && (new.cause == cause::UNKNOWN || new.cause == known.cause)
                || by_data
                || first != second && has_the_same_wrong_number(old, miss)
        };
        match faults.iter_mut().find(is_same) {
            Some(known) => {
                known.cases.extend(new.cases);
                known.regions.extend(new.regions);
            }
            None => faults.push(new),
        }
        self.faults = faults;
    }

    /// Files the failures that have no one wrong answer: error rates, costs in dB and broken rules.
    fn file_measured_failures(&mut self) {
        for (case, result) in self.results.iter().enumerate() {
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
                (self.suite.cases[case].parameters(), result.operation.map(|it| self.space(it)));
            let is_of_its_standard = |fault: &Fault| {
                self.results[fault.cases[0]]
                    .operation
                    .zip(space)
                    .is_none_or(|(it, space)| space.has(it))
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
                    && cause != cause::ERROR_FLOOR
                    && fault.cases.iter().any(|&it| self.results[it].operation == result.operation)
            };
            let place = self
                .faults
                .iter()
                .position(accounts)
                .or_else(|| self.faults.iter().position(has_mistake));
            match place {
                Some(place) => self.faults[place].cases.push(case),
                None => self.faults.push(Fault { cause, ..Fault::of(case) }),
            }
        }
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
fn passes_with_small_llrs(
    investigation: &mut Investigation,
    miss: &Miss,
    parameters: &Parameters,
) -> bool {
    if !parameters.holds(AT_EDGE) && !parameters.holds(EXTREME_LLRS) {
        return false;
    }
    let (mut trial, unit) =
        (miss.trial.clone(), investigation.experimenter.conventions().llr_range().min(6.0));
    if !is_decoder(trial.operation()) {
        // A stage has been asked with small values at this very place, or else cannot be.
        return true;
    }
    for request in trial.history.iter_mut().chain([&mut trial.step.request]) {
        let llrs = request.llrs_mut().into_iter().flat_map(|llrs| &mut llrs.0);
        llrs.for_each(|llr| *llr = if llr.abs() > 0.0 { (unit / 3.0).copysign(*llr) } else { 0.0 });
    }
    !matches!(investigation.experimenter.judge(trial), Verdict::Failed(_))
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

/// The diagnoses of `faults`, in the order in which to mend them, which is that in which they were found.
fn published(
    faults: Vec<Fault>,
    after: BTreeMap<usize, Vec<usize>>,
    suite: &Suite,
    results: &mut [CaseResult],
    conventions: &Conventions,
) -> Vec<Diagnosis> {
    let mut diagnoses = Vec::new();
    for Fault { cause, evidence, condition, certainty, basis, cases, example, .. } in faults {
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
        let saved = |miss: &Miss| Arc::new(SavedFailure::of(miss, suite.standards));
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
