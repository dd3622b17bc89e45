//! Learns when a failure shows, by asking where the best rule so far is least sure.

use std::rc::Rc;

use crate::diagnosis::Certainty;
use crate::investigation::Investigation;
use crate::learner::{Learner, NEAR_MISSES};
use crate::neighbourhood::Place;
use crate::rule::{MOST_TERMS, Observation, Rule, rules, shared_terms};

const ROUNDS: usize = 24;

/// For how many rounds a rule may stay the same before other faults are looked for.
const MOST_STALLS: usize = 2;

#[derive(Clone)]
pub(crate) struct Learned {
    pub rule: Rule,
    pub certainty: Certainty,
    /// The trials that tested it once it was fixed.
    pub confirmations: usize,
}

impl Learned {
    /// How it was found, in words.
    pub fn basis(&self) -> String {
        let count = self.confirmations;
        match self.certainty {
            Certainty::Confirmed => format!(
                "Each term is needed, and all {count} fresh requests that meet the condition fail."
            ),
            Certainty::Partial => "Most requests that meet the condition fail.".into(),
            _ => "No experiment has confirmed this; it is what parts the failures from the passes."
                .into(),
        }
    }
}

/// The rule for the failure at `seed`, unless no short conjunction fits. `hints` are tried first.
pub(crate) fn learn(
    investigation: &mut Investigation,
    seed: &Rc<Place>,
    hints: &[&Rule],
) -> Option<Learned> {
    let mut learner = Learner::new(investigation, seed);
    let mut fitting = hints.iter().filter(|rule| rule.holds(&seed.parameters));
    if let Some(learned) = fitting.find_map(|rule| verified(&mut learner, rule)) {
        return Some(learned);
    }
    let (mut best, mut stalls) = (None, 0);
    for _ in 0..ROUNDS {
        let mut ranked = rules(&seed.parameters, &learner.investigation.observations);
        let fits = |ranked: &[Rule], investigation: &Investigation| {
            ranked.first().is_some_and(|rule| {
                rule.0.len() <= MOST_TERMS && leaves_out_none(investigation, rule)
            })
        };
        if !fits(&ranked, learner.investigation) && learner.forget_passes_of_the_run(|_| true) {
            ranked = rules(&seed.parameters, &learner.investigation.observations);
        }
        let (rule, rivals) = ranked
            .split_first()
            .filter(|(rule, _)| leaves_out_none(learner.investigation, rule))?;
        stalls = if best.replace(rule.clone()).as_ref() == Some(rule) { stalls + 1 } else { 0 };
        if !learner.investigation.experimenter.can_ask() {
            break;
        }
        learner.widen_candidates(rule);
        let terms = || 0..rule.0.len();
        // Failures just outside a rule that leave it as it is are those of other faults.
        let has_no_cause = learner.investigation.suspected.is_none();
        if stalls >= MOST_STALLS && has_no_cause && learner.keep_clear_of_others(rule) {
            continue;
        }
        let must_change = terms().fold(false, |any, term| learner.test_need(rule, term) | any)
            || learner.test_reach(rule) | learner.test_rivals(rule, rivals)
            || has_no_cause && learner.keep_clear_of_others(rule)
            || terms().fold(false, |any, term| learner.find_threshold(rule, term) | any)
            || terms().any(|term| learner.test_edge(rule, term))
            || learner.test_neighbours(rule)
            || terms().any(|term| learner.test_coarse(rule, term));
        if !must_change && let Some(learned) = confirmed(&mut learner, rule) {
            let plain = learner.without_exceptions(rule);
            let certainty = if plain == *rule { learned.certainty } else { Certainty::Partial };
            let is_short = rule.0.len() <= MOST_TERMS && (rule.0.is_empty() || !plain.0.is_empty());
            return is_short.then_some(Learned { rule: plain, certainty, ..learned });
        }
    }
    // A rule that is still changing after every round is chasing the data.
    let is_cut_short = !learner.investigation.experimenter.can_ask();
    let rule = best.filter(|rule| is_cut_short && rule.0.len() <= MOST_TERMS)?;
    Some(Learned { rule, certainty: Certainty::Inferred, confirmations: 0 })
}

/// Once a mistake is suspected, every failure is its own, and a rule must hold them all.
fn leaves_out_none(investigation: &Investigation, rule: &Rule) -> bool {
    investigation.suspected.is_none()
        || investigation.observations.iter().all(|it| !it.fails || rule.covers(it))
}

/// Tests the fixed `rule` on fresh points. Gives nothing if one passes.
fn confirmed(learner: &mut Learner, rule: &Rule) -> Option<Learned> {
    learner.investigation.late_failures = 0;
    let confirmations = learner.confirm(rule)?;
    let is_tested = confirmations >= NEAR_MISSES
        && (0..rule.0.len()).all(|term| learner.near_misses(rule, term)[1] > 0);
    let certainty = match learner.investigation.late_failures {
        0 if is_tested => Certainty::Confirmed,
        0 => Certainty::Inferred,
        _ => Certainty::Partial,
    };
    Some(Learned { rule: rule.clone(), certainty, confirmations })
}

/// `rule`, which is that of another operation, if it can be confirmed in this one as it stands.
fn verified(learner: &mut Learner, rule: &Rule) -> Option<Learned> {
    let observations = &learner.investigation.observations;
    let is_pure = observations.iter().all(|it| it.fails || !rule.holds(&it.parameters));
    (is_pure && leaves_out_none(learner.investigation, rule)).then_some(())?;
    learner.widen_candidates(rule);
    (0..rule.0.len()).all(|term| learner.passes_beyond(rule, term)).then_some(())?;
    confirmed(learner, rule).filter(|it| it.certainty == Certainty::Confirmed)
}

/// The terms that all failures of a suspected mistake meet, once experiments beyond each have found no
/// more. They are chosen to leave out the passes among `cases`.
pub(crate) fn learn_shared(
    investigation: &mut Investigation,
    seed: &Rc<Place>,
    cases: &[Observation],
) -> Rule {
    let mut learner = Learner::new(investigation, seed);
    learner.look_around();
    let mut last = None;
    for round in 0.. {
        let failing = learner.investigation.observations.iter().filter(|it| it.fails);
        let passing = cases.iter().filter(|it| !it.fails);
        let rule = shared_terms(&Vec::from_iter(failing.chain(passing).cloned()));
        if last.replace(rule.clone()).as_ref() == Some(&rule) || round == ROUNDS / 3 {
            break;
        }
        learner.widen_candidates(&rule);
        for term in 0..rule.0.len() {
            _ = learner.test_moves(&rule, term)
                || learner.test_need(&rule, term)
                || learner.find_threshold(&rule, term);
        }
    }
    last.unwrap_or_default()
}
