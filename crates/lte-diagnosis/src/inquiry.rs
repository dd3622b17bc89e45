//! Works through the failures of one operation, one fault after another.

use lte_space::Parameters;
use lte_suite::Cause;
use lte_vectors::Conventions;

use crate::answers::Answers;
use crate::causes::{self, InNoise, Theory};
use crate::conditions::shared;
use crate::diagnosis::Certainty;
use crate::finding::{Finding, Fit, LARGE};
use crate::hindsight;
use crate::history::{self, Afresh};
use crate::investigation::{Conclusion, Mood, investigate};
use crate::lab::{Lab, OUT_OF_BUDGET};
use crate::trial::{Miss, expects_bad_block, is_decoder};

/// An operation gets this many investigations, and this many that lead to nothing.
const INVESTIGATIONS: usize = 20;
const FRUITLESS: usize = 5;

/// So many failures are repeated on a new instance, to see whether it has a memory.
const PROBES: usize = 6;

/// A cause from another operation is given up when it has predicted none of this many failures.
const PATIENCE: usize = 24;

/// How much of an operation's budget may be gone after the investigations, and after the failures that
/// are left have been gathered. The rest is for histories, on which the rerun commands depend.
const INVESTIGATING: f64 = 0.75;
const GATHERING: f64 = 0.85;

/// The share of its time that one investigation may take while failures of other kinds wait.
const TURN: f64 = 0.3;

/// The failures that may depend on earlier requests.
#[derive(Default)]
pub(crate) struct Remembered {
    /// A new instance gets these right.
    pub stateful: Vec<Miss>,
    /// For these cases, the budget ended before that was tried.
    pub untested: Vec<usize>,
}

pub(crate) struct Inquiry<'a, 'l> {
    pub lab: &'a mut Lab<'l>,
    pub findings: &'a mut Vec<Finding>,
    pub answers: Answers,
    pub in_noise: InNoise,
}

impl Inquiry<'_, '_> {
    /// Adds the findings.
    pub fn run(&mut self) -> Remembered {
        self.lab.released = INVESTIGATING;
        self.lab.conventions = self.lab.capabilities().conventions.clone();
        (0..self.findings.len()).for_each(|place| self.file(place));
        let (mut remembered, mut is_wary) = (Remembered::default(), false);
        let (mut unexplained, mut vague) = (Vec::<Miss>::new(), Vec::new());
        let mut investigations = 0;
        if self.lab.has_memory && is_decoder(self.answers.operation) && self.shows_memory() {
            is_wary = true;
            self.set_aside_stateful(&mut remembered);
        }
        while investigations < INVESTIGATIONS && unexplained.len() < FRUITLESS {
            // After one that led to nothing, a failure of another kind is the better bet.
            let is_fresh = |miss: &Miss| {
                unexplained
                    .iter()
                    .all(|old| (&old.symptom, old.data()) != (&miss.symptom, miss.data()))
            };
            let open = &mut self.answers.open;
            let spread = unexplained.len() * open.len() / FRUITLESS;
            let at = open.iter().position(is_fresh).unwrap_or(spread);
            let Some(anchor) = open.get_mut(at) else { break };
            let conclusion = match history::repeat(self.lab, anchor) {
                Some(Afresh::Passes) => {
                    remembered.stateful.push(open.remove(at));
                    Conclusion::Stateful
                }
                Some(Afresh::FailsAtFirst) => {
                    let anchor = open.remove(at);
                    self.note_first_request(&anchor);
                    continue;
                }
                // What the cases suggest by themselves would take a history for a condition.
                None if is_wary => break,
                Some(Afresh::Fails) | None => {
                    investigations += 1;
                    self.investigate(at, Mood { is_wary, is_hopeful: unexplained.len() < 2 })
                }
            };
            match conclusion {
                Conclusion::Stateful if !is_wary => {
                    is_wary = true;
                    self.set_aside_stateful(&mut remembered);
                }
                Conclusion::Vague(theory) => {
                    vague.push(theory);
                    unexplained.push(self.answers.open.remove(at));
                }
                Conclusion::Nothing => {
                    unexplained.push(self.answers.open.remove(at));
                    // Failures that depend on history make nonsense of every condition.
                    if unexplained.len() == 1 && !is_wary && self.shows_memory() {
                        is_wary = true;
                        self.set_aside_stateful(&mut remembered);
                    }
                }
                _ => {}
            }
        }
        self.answers.open.extend(unexplained);
        self.answers.open.sort_by_key(Miss::size);
        for place in 0..self.findings.len() {
            hindsight::reconsider(self.lab, &self.answers, self.findings, place, is_wary);
        }
        self.lab.released = GATHERING;
        self.gather_the_rest(vague);
        hindsight::join_recurrences(self.findings, &self.answers);
        self.lab.released = 1.0;
        remembered
    }

    /// Investigates the open failure at `place`, and files those that it turns out to account for.
    fn investigate(&mut self, place: usize, mood: Mood) -> Conclusion {
        let (anchor, before) = (self.answers.open[place].clone(), self.answers.open.len());
        let is_other = |miss: &Miss| !miss.symptom.is_like(&anchor.symptom);
        self.lab.hurry(self.answers.open.iter().any(is_other).then_some(TURN));
        let conclusion = investigate(self.lab, &self.answers, self.findings, &anchor, mood);
        self.lab.hurry(None);
        match conclusion {
            Conclusion::Found(found) => self.add(found),
            Conclusion::Known(known) => self.file_like(known, &anchor),
            other => return other,
        }
        let is_fruitless = self.answers.open.len() == before;
        if is_fruitless { Conclusion::Nothing } else { Conclusion::Found(Vec::new()) }
    }

    /// Whether a new instance gets any of a sample of the open failures right.
    fn shows_memory(&mut self) -> bool {
        let open = &self.answers.open;
        open.iter().step_by(open.len().div_ceil(PROBES).max(1)).any(|miss| {
            self.lab.restart();
            self.lab.passes(&miss.trial)
        })
    }

    /// Repeats every open failure on a new instance, now that one has been seen to have a memory.
    fn set_aside_stateful(&mut self, remembered: &mut Remembered) {
        self.lab.has_memory = true;
        let mut is_stateful = |miss: &mut Miss| {
            let afresh = history::repeat(self.lab, miss);
            remembered.untested.extend(miss.case.filter(|_| afresh.is_none()));
            matches!(afresh, Some(Afresh::Passes))
        };
        remembered.stateful.extend(self.answers.open.extract_if(.., &mut is_stateful));
    }

    /// Puts the open failures that the finding at `place` accounts for under it.
    fn file(&mut self, place: usize) {
        if let Some(conventions) = self.findings[place].theory.conventions.clone()
            && self.assume(place, conventions)
        {
            return;
        }
        let (finding, Answers { operation, open, passes, .. }) =
            (&mut self.findings[place], &mut self.answers);
        let is_exact_here = !passes.iter().any(|pass| finding.covers(*operation, pass));
        let (mut predicted, mut tried) = (0, 0);
        let mut absent = Vec::new();
        open.retain(|miss| {
            if !finding.bears_on(miss)
                || predicted == 0 && tried >= PATIENCE && finding.operations[0] != *operation
            {
                return true;
            }
            tried += 1;
            let is_sure = is_exact_here
                && predicted > 0
                && miss.size() > LARGE
                && miss.reply.is_ok()
                && !finding.theory.is_broad;
            let fit = if is_sure { Some(Fit::Inside) } else { finding.fit(self.lab, miss) };
            predicted += usize::from(fit == Some(Fit::Predicted));
            absent.extend((fit == Some(Fit::Predicted)).then(|| miss.parameters.clone()));
            fit.inspect(|_| finding.admit(miss)).is_none()
        });
        // Where one fault predicts the answer, every other is absent.
        self.answers.explained.extend(absent);
    }

    /// Goes on in the `conventions` of the finding at `place`, unless they spoil what was right.
    fn assume(&mut self, place: usize, conventions: Conventions) -> bool {
        let declared = std::mem::replace(&mut self.lab.conventions, conventions);
        let mut passed = self.answers.passed_steps.iter();
        if !self.lab.is_open() || passed.any(|step| self.lab.fails(&step.clone().into())) {
            self.lab.conventions = declared;
            return false;
        }
        let (finding, passes) = (&mut self.findings[place], &mut self.answers.passes);
        self.answers.open.retain_mut(|miss| match self.lab.check(&miss.trial) {
            Some(Ok(())) => {
                finding.admit(miss);
                passes.extend(
                    (!expects_bad_block(&miss.trial.step)).then(|| miss.parameters.clone()),
                );
                false
            }
            Some(Err(again)) => {
                *miss = Miss { case: miss.case, ..*again };
                true
            }
            None => true,
        });
        true
    }

    /// Files `anchor`, and the failures with its kind of data, under the finding at `place`.
    fn file_like(&mut self, place: usize, anchor: &Miss) {
        let (finding, operation) = (&mut self.findings[place], self.answers.operation);
        let is_exact_here = !self.answers.passes.iter().any(|pass| finding.covers(operation, pass));
        let kind = |miss: &Miss| {
            (
                miss.data(),
                miss.trial.history.len(),
                miss.parameters.holds(lte_space::Parameter::ExtremeLlrs),
            )
        };
        self.answers.open.retain(|miss| {
            let is_like = miss.case == anchor.case
                || is_exact_here
                    && kind(miss) == kind(anchor)
                    && finding.covers(operation, &miss.parameters);
            !is_like || miss.reply.is_err() || {
                finding.admit(miss);
                false
            }
        });
    }

    /// Takes in the findings of one investigation. They may account for the same failures.
    fn add(&mut self, found: Vec<Finding>) {
        let is_shared = found.len() > 1;
        let all = is_shared.then(|| self.answers.open.clone());
        let mut left = Vec::new();
        for mut finding in found {
            if let Some(all) = &all {
                self.answers.open.clone_from(all);
            }
            // A cause that predicts answers says better than a condition which failures are its own.
            let exact = (!finding.theory.is_broad).then(|| std::mem::take(&mut finding.condition));
            let passes = self.answers.passes.len();
            self.findings.push(finding);
            self.file(self.findings.len() - 1);
            let Some(mut finding) = self.findings.pop() else { continue };
            let members: Vec<&Parameters> =
                finding.members.iter().map(|(_, parameters)| parameters).collect();
            match exact {
                Some(exact)
                    if finding.is_exact()
                        && !is_shared
                        && exact.0.len() <= 2
                        && members.iter().all(|member| exact.holds(member)) =>
                {
                    finding.condition = exact
                }
                None if finding.is_exact() || !finding.condition.0.is_empty() => {}
                _ => {
                    // The cases may be alike in more than the fault needs.
                    let example = finding.example.iter().map(|miss| &miss.parameters);
                    let members: Vec<&Parameters> = members.into_iter().chain(example).collect();
                    finding.condition =
                        shared(&members, &self.answers.passes[..passes].iter().collect::<Vec<_>>());
                    (finding.certainty, finding.basis) = (Certainty::Partial, String::new());
                }
            }
            left.push(self.answers.open.iter().map(|miss| miss.case).collect::<Vec<_>>());
            self.keep(finding);
        }
        self.answers.open.retain(|miss| left.iter().all(|cases| cases.contains(&miss.case)));
    }

    /// Adds `finding`, or joins it with one of the same fault.
    fn keep(&mut self, mut finding: Finding) {
        if finding.members.is_empty() {
            return;
        }
        let operation = self.answers.operation;
        let is_part = |old: &mut Finding| old.operations == [operation] && finding.includes(old);
        let parts: Vec<Finding> = self.findings.extract_if(.., is_part).collect();
        parts.into_iter().for_each(|part| finding.absorb(part));
        // One that only its condition marks out is joined with another operation's at the end.
        let can_join = |old: &Finding| old.operations[0] == operation || finding.theory.has_test();
        match self.findings.iter_mut().find(|old| can_join(old) && old.includes(&finding)) {
            Some(old) => old.absorb(finding),
            None => self.push(finding),
        }
    }

    fn push(&mut self, mut finding: Finding) {
        if let Some(example) = finding.example.as_ref().filter(|miss| miss.reply.is_ok()) {
            finding.printed = self.lab.printed(&example.trial);
        }
        self.findings.push(finding);
    }

    fn note_first_request(&mut self, miss: &Miss) {
        let is_same = |old: &Finding| old.theory.cause == Cause::FirstRequest;
        let place = self.findings.iter().position(is_same).unwrap_or_else(|| {
            let grounds = "A new instance gets it wrong, and gets it right when asked again.";
            let mut finding = Finding::new(miss, Theory::shown(Cause::FirstRequest, grounds));
            finding.certainty = Certainty::Unknown;
            self.findings.push(finding);
            self.findings.len() - 1
        });
        self.findings[place].admit(miss);
    }

    /// Gives the failures that are left a finding for each of the `vague` causes and for each symptom,
    /// with what they have in common.
    fn gather_the_rest(&mut self, vague: Vec<Theory>) {
        // A rare fault may have been outvoted by another in the experiments around it.
        let is_new = |theory: &Theory| {
            self.findings.iter().all(|finding| finding.theory.grounds != theory.grounds)
        };
        let rare: Vec<Theory> = causes::miscounts().filter(is_new).collect();
        let last = [causes::weakness(self.in_noise), causes::erasures()];
        for theory in rare.into_iter().chain(vague).chain(last) {
            let own: Vec<Miss> =
                self.answers.open.extract_if(.., |miss| theory.predicts(self.lab, miss)).collect();
            self.gather(&own, theory);
        }
        hindsight::file_under_the_transmitter(self.findings, &mut self.answers);
        // To call a bad block good is another fault than to lose a good one.
        let kind = |miss: &Miss| (miss.symptom.clone(), expects_bad_block(&miss.trial.step));
        while let Some((symptom, is_bad)) = self.answers.open.first().map(kind) {
            let is_alike =
                |miss: &mut Miss| miss.symptom.is_like(&symptom) && kind(miss).1 == is_bad;
            let alike: Vec<Miss> = self.answers.open.extract_if(.., is_alike).collect();
            self.gather(&alike, Theory::shown(symptom.cause(), ""));
        }
    }

    pub fn gather(&mut self, misses: &[Miss], theory: Theory) -> Option<&mut Finding> {
        let mut finding = Finding::new(misses.first()?, theory);
        let fails: Vec<&Parameters> = misses.iter().map(|miss| &miss.parameters).collect();
        finding.condition = shared(&fails, &self.answers.passes.iter().collect::<Vec<_>>());
        if self.lab.is_spent() {
            finding.basis = OUT_OF_BUDGET.into();
        }
        misses.iter().for_each(|miss| finding.admit(miss));
        self.push(finding);
        self.findings.last_mut()
    }
}
