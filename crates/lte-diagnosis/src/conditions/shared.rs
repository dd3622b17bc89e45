//! What some failures have in common, where no conjunction tells them from every pass.

use std::collections::BTreeSet;

use lte_space::{Condition, Kind, Parameter, Parameters, Term, Value};

const MOST_TERMS: usize = 3;

/// A term is kept only if so many requests, drawn by chance, would less often than this all meet it.
const CHANCE: f64 = 0.02;

/// A condition that all of `fails` meet, and as few of `passes` as a few telling terms allow.
pub(crate) fn shared(fails: &[&Parameters], passes: &[&Parameters]) -> Condition {
    let candidates: Vec<Term> =
        Parameter::ALL.iter().filter_map(|&parameter| common(parameter, fails)).collect();
    // Requests that differ only in their data are no further evidence.
    let distinct = fails.iter().collect::<std::collections::HashSet<_>>().len();
    let (mut terms, mut left) = (Vec::new(), passes.to_vec());
    while terms.len() < MOST_TERMS {
        let kept = |term: &Term| left.iter().filter(|row| term.holds(row)).count();
        // The cases are no fair sample of a parameter's values, so all but a flag must also predict well.
        let predicts = |term: &&Term| {
            matches!(term.parameter.kind(), Kind::Flag(..) | Kind::Choice(_))
                || kept(term) <= 2 * fails.len()
        };
        let Some(best) = candidates.iter().filter(predicts).min_by_key(|term| kept(term)) else {
            break;
        };
        let share = (kept(best) + fails.len()) as f64 / (left.len() + fails.len()) as f64;
        if share > 0.85 || share.powi(distinct as i32) > CHANCE {
            break;
        }
        left.retain(|row| best.holds(row));
        terms.push(best.clone());
    }
    terms.sort_by_key(|term| term.parameter);
    Condition(terms)
}

/// The bounds of a size are left out: those of a few failures would read as thresholds.
fn common(parameter: Parameter, fails: &[&Parameters]) -> Option<Term> {
    let values: BTreeSet<Value> =
        fails.iter().map(|row| row.get(parameter)).collect::<Option<_>>()?;
    let is_residue = matches!(parameter, Parameter::KMod32 | Parameter::GMod8);
    match (parameter.kind(), values.first()?) {
        (_, &Value::Number(2..)) if parameter == Parameter::C => {
            Some(Term::between(parameter, Some(2), None))
        }
        // A residue matters by not being zero.
        (_, first) if is_residue && (*first == Value::Number(0) || values.len() < 2) => None,
        (Kind::Size(_), _) if values.len() > 1 || fails.len() < 3 => None,
        // Cases are often alike in these, and faults seldom.
        _ if matches!(parameter, Parameter::G | Parameter::E | Parameter::NCb) => None,
        _ => (values.len() <= 4 && 2 * values.len() <= fails.len())
            .then(|| Term::among(parameter, values)),
    }
}
