//! Counts the cells that a run's cases are in, and finds why the others are missing.

use std::collections::HashMap;
use std::sync::Arc;

use check_model::Operation;
use check_space::{Cells, Condition, Parameter, Parameters, Term};
use rayon::prelude::*;

use super::figures::{Coverage, CrossTable, Gap, Share, State};
use crate::case::Case;
use crate::case_result::CaseResult;
use crate::limits::Bounds;
use crate::outcome::{Outcome, Way};
use crate::standard::Space;
use crate::suite::Suite;

const FAILED: &str = "answered wrongly";

/// The coverage of each operation that has a covering and of which the implementation answered a case.
/// A run of cases that are named one by one has none.
pub fn measure(suite: &Suite, bounds: &Bounds, results: &[CaseResult]) -> Vec<Coverage> {
    let is_answered = |operation: &Operation| {
        let answers = |result: &CaseResult| {
            result.operation == Some(*operation)
                && !matches!(result.outcome, Outcome::Unsupported { .. })
        };
        results.iter().any(answers)
    };
    if suite.selection.exact {
        return Vec::new();
    }
    let covered = |space: &'_ Arc<dyn Space>| {
        Vec::from_iter(
            space.covered().into_iter().filter(is_answered).map(|it| (space.clone(), it)),
        )
    };
    let of = |(space, operation): &(Arc<dyn Space>, Operation)| {
        let ran =
            suite.cases().zip(results).filter(|(case, _)| case.operation() == Some(*operation));
        let ran = Vec::from_iter(ran.map(|(case, result)| (case, &result.outcome)));
        Count::new(*operation, &**space, bounds, &ran, not_asked(suite)).coverage(*operation)
    };
    Vec::from_iter(suite.spaces.iter().flat_map(covered)).par_iter().map(of).collect()
}

fn not_asked(suite: &Suite) -> &'static str {
    match &suite.selection {
        selection if !selection.filters.is_empty() || !selection.skip.is_empty() => {
            "outside the filter"
        }
        selection if selection.quick => "not in a quick run",
        selection if selection.random.is_some() => "not drawn",
        _ => "beyond what its limits let a case ask",
    }
}

/// For each cell of one, two or three classes: `None` if it is infeasible, or else why it is missing.
struct Count {
    crossed: &'static [Parameter],
    cells: Cells,
    states: Vec<Option<Result<(), String>>>,
}

impl Count {
    fn new(
        operation: Operation,
        space: &dyn Space,
        bounds: &Bounds,
        ran: &[(&Case, &Outcome)],
        not_asked: &str,
    ) -> Self {
        let crossed = space.crossed(operation);
        let mut requests = space.feasible(operation);
        requests
            .retain(|request| crossed.iter().all(|&parameter| request.class(parameter).is_some()));
        let crosses: Vec<_> = (1..=3).flat_map(|size| Cells::crosses(crossed, size)).collect();
        let cells = Cells::new(&crosses, requests.iter());

        // Requests of the same classes are in the same cells, and one within the limits speaks for them.
        let mut kinds: Vec<(&Parameters, Option<String>)> = Vec::new();
        let mut places = HashMap::new();
        for request in &requests {
            let classes: Vec<_> =
                crossed.iter().map(|&parameter| request.class(parameter)).collect();
            let place = *places.entry(classes).or_insert(kinds.len());
            let exclusion = || bounds.exclusion(operation, request);
            match kinds.get_mut(place) {
                None => kinds.push((request, exclusion())),
                Some((_, reason)) => drop(reason.take_if(|_| exclusion().is_none())),
            }
        }
        let mut states = vec![None; cells.all().len()];
        kinds.sort_by_key(|(_, exclusion)| exclusion.is_some());
        for (request, exclusion) in &kinds {
            for cell in cells.of(request) {
                states[cell].get_or_insert_with(|| {
                    Err(exclusion.as_deref().unwrap_or(not_asked).to_owned())
                });
            }
        }
        let mut count = Self { crossed, cells, states };
        for &(case, outcome) in ran {
            match outcome {
                Outcome::Unsupported { reason } if case.exclusion(bounds).is_none() => {
                    count.mark(case, Err(format!("declined ({reason})")), |old| old == not_asked)
                }
                Outcome::Unsupported { .. } => {}
                _ if outcome.way() == Some(Way::NotRun) => {
                    count.mark(case, Err("not run".into()), |old| old == not_asked)
                }
                Outcome::Pass { .. } => count.mark(case, Ok(()), |_| true),
                Outcome::Fail(_) | Outcome::Error(_) => {
                    count.mark(case, Err(FAILED.into()), |_| true)
                }
            }
        }
        count
    }

    /// Gives `state` to the cells of `case` that are missing for a reason that it `replaces`.
    fn mark(&mut self, case: &Case, state: Result<(), String>, replaces: impl Fn(&str) -> bool) {
        for cell in case.shown().iter().flat_map(|request| self.cells.of(request)) {
            if matches!(&self.states[cell], Some(Err(reason)) if replaces(reason)) {
                self.states[cell] = Some(state.clone());
            }
        }
    }

    fn coverage(&self, operation: Operation) -> Coverage {
        let feasible =
            |cell: usize| Some((self.cells.condition(cell), self.states[cell].as_ref()?));
        let cells: Vec<(Condition, &Result<(), String>)> =
            self.cells.all().filter_map(feasible).collect();
        let share = |size| {
            let sized = || cells.iter().filter(|(cell, _)| cell.0.len() == size);
            Share {
                answered: sized().filter(|(_, state)| state.is_ok()).count(),
                feasible: sized().count(),
            }
        };
        let mut missing: Vec<(&str, Vec<&Condition>)> = Vec::new();
        for (cell, reason) in
            cells.iter().filter_map(|(cell, state)| Some((cell, state.as_ref().err()?)))
        {
            match missing.iter_mut().find(|(known, _)| known == reason) {
                Some((_, all)) => all.push(cell),
                None => missing.push((reason, vec![cell])),
            }
        }
        let gaps = missing.into_iter().map(|(reason, cells)| gap(reason, &cells)).collect();

        let classes: Vec<Term> =
            self.crossed.iter().flat_map(|&parameter| self.cells.classes(parameter)).collect();
        let states: HashMap<&[Term], _> =
            cells.iter().map(|(cell, state)| (&cell.0[..], *state)).collect();
        let letter = |a: &Term, b: &Term| {
            let found = [[a.clone(), b.clone()], [b.clone(), a.clone()]]
                .into_iter()
                .find_map(|pair| states.get(&pair[..]).copied());
            match found {
                Some(Ok(())) => State::Answered,
                Some(Err(reason)) if reason == FAILED => State::Failed,
                Some(Err(_)) => State::LeftOut,
                None => State::Infeasible,
            }
            .letter()
        };
        let rows = classes.iter().map(|a| classes.iter().map(|b| letter(a, b)).collect()).collect();
        Coverage {
            operation,
            pairs: share(2),
            triples: share(3),
            gaps,
            table: CrossTable { classes, rows },
        }
    }
}

/// `cells` come with the single classes first, then the pairs.
fn gap(reason: &str, cells: &[&Condition]) -> Gap {
    let mut widest: Vec<&Condition> = Vec::new();
    for cell in cells {
        if !widest.iter().any(|wide| wide.0.iter().all(|term| cell.0.contains(term))) {
            widest.push(cell);
        }
    }
    // Cells that differ only in their last class are said together.
    let mut conditions: Vec<Condition> = Vec::new();
    for cell in widest {
        let joined = conditions.last_mut().and_then(|earlier| {
            let ((last, others), (new, new_others)) =
                (earlier.0.split_last_mut()?, cell.0.split_last()?);
            (others == new_others).then(|| last.absorb(new))
        });
        if joined != Some(true) {
            conditions.push(cell.clone());
        }
    }
    let unnamed = conditions.split_off(conditions.len().min(Gap::NAMED)).len();
    let count = |size| cells.iter().filter(|cell| cell.0.len() == size).count();
    Gap { reason: reason.into(), pairs: count(2), triples: count(3), conditions, unnamed }
}
