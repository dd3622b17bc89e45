//! What the cases of a run have shown of one operation.

use lte_space::Parameters;
use lte_suite::{CaseResult, Outcome, Suite};
use lte_vectors::{Operation, Request, Step};

use crate::lab::Lab;
use crate::points::Knobs;
use crate::trial::{Miss, Trial, expects_bad_block, expects_nothing, is_decoder, size};

/// How many requests are read for the values of their fields, and the largest of them.
const SAMPLE: usize = 400;
const SMALL: usize = 20_000;

/// After a case's first failure, its other requests are asked if they are no larger than this.
const TINY: usize = 500;

pub(crate) struct Answers {
    pub operation: Operation,
    /// The failures that nothing accounts for yet, from the smallest up.
    pub open: Vec<Miss>,
    /// The requests that were answered rightly, but for those that expect a bad block.
    pub passes: Vec<Parameters>,
    /// Those whose wrong answers a cause has predicted, and all that were answered wrongly.
    pub explained: Vec<Parameters>,
    pub answered_wrongly: Vec<Parameters>,
    /// A few that passed.
    pub passed_steps: Vec<Step>,
    pub knobs: Knobs,
}

impl Answers {
    pub fn gather(
        lab: &mut Lab,
        suite: &Suite,
        results: &[CaseResult],
        operation: Operation,
    ) -> Self {
        let own = || (0..results.len()).filter(|&case| results[case].operation == Some(operation));
        let evidence = |case: usize| results[case].outcome.failure()?.evidence.as_deref();
        let mut open = Vec::new();
        let (mut passes, mut passed_steps) = (Vec::new(), Vec::new());
        let mut requests: Vec<Request> = Vec::new();
        let stride = own().count().div_ceil(SAMPLE / 8);
        for (number, case) in own().enumerate() {
            let answered = match (&results[case].outcome, evidence(case)) {
                (Outcome::Pass { .. }, _) => usize::MAX,
                (_, Some(evidence)) => {
                    let trial = Trial::continuing(evidence.earlier.iter(), evidence.step.clone());
                    open.push(Miss::new(Some(case), trial, evidence.reply.clone()));
                    evidence.earlier.len()
                }
                _ => continue,
            };
            // To make a case's data again would take as long as it took to run it.
            if let Some(recipe) = suite.cases[case].recipe() {
                let mut asked = recipe.parameters();
                if number % stride != 0 || asked.iter().any(|one| size(one) > SMALL) {
                    // Of a receiver's requests, only the last is sure to expect a good block.
                    let first = if is_decoder(operation) { asked.len() - 1 } else { 0 };
                    asked.truncate(answered);
                    passes.extend(asked.into_iter().skip(first));
                    continue;
                }
            }
            let steps = suite.cases[case].steps().unwrap_or_default();
            for (at, step) in steps.iter().enumerate() {
                let parameters = step.request.parameters();
                let is_sampled = steps.len() < 100 && size(&parameters) == 0
                    || number % stride == 0 && at % 16 == 0;
                if size(&parameters) <= SMALL && is_sampled {
                    requests.push(step.request.clone());
                }
                let is_right = at < answered
                    || at > answered && is_own_question(&parameters, &steps[answered]) && {
                        let result = lab.check(&step.clone().into());
                        let missed = result.as_ref().and_then(|result| result.as_ref().err());
                        open.extend(
                            missed.map(|miss| Miss { case: Some(case), ..(**miss).clone() }),
                        );
                        matches!(result, Some(Ok(())))
                    };
                if is_right
                    && !expects_bad_block(step)
                    && !expects_nothing(step)
                    && !step.signs_only
                {
                    if passed_steps.len() < 3 && at == 0 && number % stride == 0 {
                        passed_steps.push(step.clone());
                    }
                    passes.push(parameters);
                }
            }
        }
        open.sort_by_key(Miss::size);
        let failed = open.iter().take(SAMPLE / 8).map(|miss| &miss.trial.step.request);
        let knobs = Knobs::of(operation, failed.chain(&requests));
        let wrong = open.iter().filter(|miss| miss.reply.is_ok());
        let answered_wrongly = wrong.map(|miss| miss.parameters.clone()).collect();
        let explained = Vec::new();
        Self { operation, open, passes, explained, answered_wrongly, passed_steps, knobs }
    }
}

/// Whether a step with these `parameters` that came after the `failed` one could show another fault, and costs little.
fn is_own_question(parameters: &Parameters, failed: &Step) -> bool {
    size(parameters) <= TINY
        && !parameters.holds(lte_space::Parameter::Combines)
        && *parameters != failed.request.parameters()
}
