//! What one failure needs, where no conjunction holds for all that are like it.

use std::collections::BTreeSet;

use lte_space::{Condition, Kind, Parameter, Term};

use super::study::{Study, Verdict};
use crate::points::{Knobs, Point};

/// More terms than this only spell out the one request.
const MOST_TERMS: usize = 3;

/// The fields of `seed` that mend its failure at most of their other values, as a condition.
pub(crate) fn needed(study: &mut Study, seed: &Point) -> Option<Condition> {
    let (origin, knobs, mut terms) = (seed.parameters()?, study.setup.knobs, Vec::new());
    for (knob, setting) in &knobs.0 {
        let Some(Ok(parameter)) = knob.rsplit('.').next().map(str::parse::<Parameter>) else {
            continue;
        };
        let Some(own) = origin.get(parameter) else { continue };
        let (mut failing, mut passing) = (BTreeSet::from([own]), 0);
        for point in Knobs::along(seed, knob, setting, study.grid()) {
            match study.verdict(&point) {
                Verdict::Shows => {
                    failing.extend(point.parameters().and_then(|at| at.get(parameter)))
                }
                Verdict::Absent | Verdict::Other(_) => passing += 1,
                Verdict::Unclear => {}
            }
        }
        let is_size = matches!(parameter.kind(), Kind::Size(_));
        if passing > 0 && failing.len() <= if is_size { 1 } else { 1 + passing / 3 } {
            terms.push(Term::among(parameter, failing));
        }
    }
    terms.sort_by_key(|term| term.parameter);
    (1..=MOST_TERMS).contains(&terms.len()).then_some(Condition(terms))
}
