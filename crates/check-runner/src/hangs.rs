//! Learns what an implementation hangs on, since each hang costs a whole timeout.

use std::collections::{HashMap, HashSet};

use check_model::Operation;
use check_space::{Parameter, Parameters, Term};
use check_suite::{Case, Outcome, Way};

/// A class that so many hangs share, and no answer has, is taken for their condition.
const HANGS_FOR_A_CLASS: usize = 3;

/// An operation that hangs so often, whatever is left out, is not asked again.
const HANGS_FOR_AN_OPERATION: usize = 6;

type Class = (Parameter, u32);

#[derive(Default)]
struct Record {
    /// The classes of each case that hung.
    hung: Vec<Vec<(Class, Term)>>,
    answered: HashSet<Class>,
    avoided: Vec<Term>,
}

#[derive(Default)]
pub(crate) struct Hangs(HashMap<Operation, Record>);

fn classes(requests: &[Parameters]) -> Vec<(Class, Term)> {
    let of = |request: &Parameters| {
        let class = |(parameter, value)| {
            Some(((parameter, request.class(parameter)?), Term::in_class_of(parameter, value)))
        };
        Vec::from_iter(request.iter().filter_map(class))
    };
    requests.iter().flat_map(of).collect()
}

impl Hangs {
    pub fn add(&mut self, case: &Case, outcome: &Outcome) {
        let Some(operation) = case.operation() else { return };
        let elsewhere = Vec::from_iter(self.0.values().flat_map(|record| record.avoided.clone()));
        let record = self.0.entry(operation).or_default();
        match outcome {
            Outcome::Pass { .. } => record
                .answered
                .extend(classes(&case.parameters()).into_iter().map(|(class, _)| class)),
            _ if outcome.way() == Some(Way::Hang) => {
                let asked = outcome
                    .failure()
                    .and_then(|it| it.evidence.as_ref())
                    .map(|it| vec![it.step.request.parameters()]);
                let own = classes(&asked.unwrap_or_else(|| case.parameters()));
                record.hung.push(own.clone());
                let sharing = |class: &Class| {
                    record.hung.iter().filter(|hung| hung.iter().any(|(it, _)| it == class)).count()
                };
                let is_shown = |(class, term): &(Class, Term)| {
                    !record.answered.contains(class)
                        && (elsewhere.contains(term) || sharing(class) >= HANGS_FOR_A_CLASS)
                };
                record.avoided.extend(own.into_iter().find(is_shown).map(|(_, term)| term));
            }
            _ => {}
        }
    }

    /// Why `case` is not worth a timeout, if it is not.
    pub fn reason_to_skip(&self, case: &Case) -> Option<String> {
        let operation = case.operation()?;
        let record = self.0.get(&operation).filter(|record| !record.hung.is_empty())?;
        let requests = case.parameters();
        match record.avoided.iter().find(|term| requests.iter().any(|request| term.holds(request)))
        {
            Some(term) => Some(format!("`{}` keeps hanging when {term}", operation.name())),
            None => (record.hung.len() >= HANGS_FOR_AN_OPERATION)
                .then(|| format!("`{}` keeps hanging", operation.name())),
        }
    }
}
