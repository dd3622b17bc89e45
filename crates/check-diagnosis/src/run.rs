//! What the cases of a run tell before any experiment is made.

use check_model::{Conventions, Operation, Role};
use check_space::Parameters;
use check_space::shared::{AT_EDGE, COMBINES, EXTREME_LLRS};
use check_suite::{CaseResult, Outcome, Space, Suite};

use crate::diagnosis::Certainty;
use crate::fault::{Fault, Region};
use crate::rule::Observation;
use crate::trial::{FailedTrial, Symptom, Trial, is_decoder, size};

/// Larger cases test a cause no better.
const MOST_BITS: usize = 60_000;

/// A case that failed at one request.
pub(crate) struct FailedCase {
    pub case: usize,
    pub miss: FailedTrial,
    pub parameters: Parameters,
    /// The parameters of each request of its block, with what the stages within are asked.
    pub block: Vec<(Parameters, Vec<(Operation, Parameters)>)>,
    /// Whether it has been looked into once, in vain.
    pub is_deferred: bool,
    /// Whether fresh data was then seen to fail too.
    pub fails_with_fresh_data: bool,
}

impl FailedCase {
    pub fn is_like(&self, operation: Operation, symptom: &Symptom) -> bool {
        self.miss.trial.operation() == operation && self.miss.symptom == *symptom
    }

    /// Whether its LLRs are at the edge of their width, or extreme.
    pub fn has_large_llrs(&self) -> bool {
        self.parameters.holds(AT_EDGE) || self.parameters.holds(EXTREME_LLRS)
    }

    /// The requests of its block, without those before it.
    pub fn alone(&self) -> Trial {
        let history = &self.miss.trial.history;
        let history = history[history.len() + 1 - self.block.len()..].into();
        Trial { history, step: self.miss.trial.step.clone() }
    }

    /// Whether it lies where `known` shows with some data. Decoders differ in what they get away with,
    /// so a mistake need not predict each of their failures.
    pub fn is_near(&self, known: &Fault) -> bool {
        let (operation, symptom) = (self.miss.trial.operation(), &self.miss.symptom);
        let is_of_a_mistake = is_decoder(operation)
            && *symptom == Symptom::Wrong
            && known.certainty != Certainty::Unknown
            && known.smallest.is_some()
            && !known.mistakes.is_empty();
        (is_of_a_mistake || known.is_irregular_with(symptom))
            && self.block.iter().any(|(request, within)| known.may_show(operation, request, within))
    }

    pub fn is_in(&self, region: &Region) -> bool {
        let operation = self.miss.trial.operation();
        self.miss.symptom == region.symptom
            && self
                .block
                .iter()
                .any(|(parameters, within)| region.holds(operation, parameters, within))
    }

    pub fn observation(&self) -> Observation {
        let earlier = self.block[1..].iter().map(|(parameters, _)| parameters.clone()).collect();
        Observation { parameters: self.parameters.clone(), earlier, fails: true, place: None }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Run<'a> {
    pub suite: &'a Suite,
    pub results: &'a [CaseResult],
    /// For each case, the one that its instance ran before it.
    pub previous: &'a [Option<usize>],
    pub conventions: &'a Conventions,
}

impl<'a> Run<'a> {
    pub fn space(&self, operation: Operation) -> &'a dyn Space {
        let space = self.suite.spaces.iter().find(|space| space.has(operation));
        &**space.expect("every case is of a standard of the run")
    }

    /// Whether they are, or one of them is of none.
    pub fn are_of_one_standard(&self, first: Option<Operation>, second: Option<Operation>) -> bool {
        first.zip(second).is_none_or(|(first, second)| self.space(first).has(second))
    }

    pub fn failure(&self, case: usize) -> Option<FailedCase> {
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
        block[0].0 = parameters.clone();
        let symptom = trial.symptom(&evidence.reply, self.conventions)?;
        Some(FailedCase {
            case,
            parameters,
            block,
            is_deferred: false,
            fails_with_fresh_data: false,
            miss: FailedTrial { trial, reply: evidence.reply.clone(), symptom },
        })
    }

    pub fn cases_of(&self, operation: Operation) -> impl Iterator<Item = usize> + use<'a> {
        let results = self.results;
        (0..results.len()).filter(move |&case| results[case].operation == Some(operation))
    }

    pub fn passes_of(&self, operation: Operation) -> impl Iterator<Item = usize> + use<'a> {
        let results = self.results;
        self.cases_of(operation)
            .filter(|&case| matches!(results[case].outcome, Outcome::Pass { .. }))
    }

    /// What the run says about `symptom` in `operation`, with the `open` failures.
    pub fn observations(
        &self,
        operation: Operation,
        symptom: &Symptom,
        open: &[FailedCase],
    ) -> Vec<Observation> {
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
        let failed = open.iter().filter(|it| it.is_like(operation, symptom));
        failed.map(FailedCase::observation).chain(passed).collect()
    }

    /// The small stored cases of `operation` that passed.
    pub fn passed_trials(&self, operation: Operation) -> Vec<Trial> {
        let stored = self.passes_of(operation).map(|case| self.suite.cases[case].stored_steps());
        stored
            .filter(|steps| (1..=4).contains(&steps.len()))
            .filter(|steps| size(&steps[0].request.parameters()) < MOST_BITS)
            .filter_map(|steps| Trial::of(steps.to_vec()))
            .collect()
    }
}
