//! Questions within a rule, which show that it is too wide if they pass.

use std::collections::HashSet;
use std::rc::Rc;

use check_space::{Kind, Parameter, Parameters};

use super::{CONFIRMATIONS, Learner, NEAR_MISSES, extent};
use crate::experimenter::Verdict;
use crate::neighbourhood::Place;
use crate::rule::{Bound, Observation, Rule};

impl Learner<'_, '_, '_> {
    /// Asks within the rule at each class of each parameter that no failure has yet, and at the ends of
    /// each size. Says whether any passed.
    pub fn test_reach(&mut self, rule: &Rule) -> bool {
        let inside = self.open(|place| rule.holds(&place.parameters));
        let parameters =
            Vec::from_iter(self.bases[0].parameters.iter().map(|(parameter, _)| parameter));
        let mut seen: HashSet<(Parameter, Option<u32>)> = HashSet::new();
        let classes = |request: &Parameters| {
            Vec::from_iter(parameters.iter().map(|&it| (it, request.class(it))))
        };
        let failing = Vec::from_iter(
            self.investigation
                .observations
                .iter()
                .filter(|it| it.fails && rule.holds(&it.parameters)),
        );
        seen.extend(failing.iter().flat_map(|it| classes(&it.parameters)));
        let places = Vec::from_iter(inside.iter().filter(|place| {
            classes(&place.parameters)
                .into_iter()
                .fold(false, |is_new, class| seen.insert(class) | is_new)
        }));
        let mut places = Vec::from_iter(places.into_iter().take(4 * CONFIRMATIONS).cloned());
        for (size, sign) in self.directions() {
            let known = failing.iter().map(|it| extent(&it.parameters, size, sign)).max();
            let end = self.furthest(&inside, size, sign, |it| rule.holds(it));
            places.extend(end.filter(|it| Some(extent(&it.parameters, size, sign)) > known));
        }
        places.iter().any(|place| {
            self.is_open(place) && matches!(self.investigation.observe(place), Verdict::Right)
        })
    }

    /// Asks within the rule at each class that is one move from the smallest failure, where a term
    /// that the rule lacks is likeliest to show. Says whether any passed.
    pub fn test_neighbours(&mut self, rule: &Rule) -> bool {
        let seed = &self.bases[0];
        let classes = |place: &Place| {
            Vec::from_iter(place.parameters.iter().map(|(it, _)| (it, place.parameters.class(it))))
        };
        let mut seen = HashSet::<_>::from_iter(classes(seed));
        let mut near = self.investigation.neighbourhood.neighbours(seed);
        near.retain(|place| {
            rule.holds(&place.parameters)
                && place.size <= 4 * seed.size
                && classes(place).into_iter().fold(false, |is_new, it| seen.insert(it) | is_new)
        });
        near.iter().any(|place| {
            self.is_open(place) && matches!(self.investigation.observe(place), Verdict::Right)
        })
    }

    /// Another fault may fail just beyond a bound, and so carry it outwards. So this asks at the outermost
    /// values of this `term` again, with each other parameter changed. Says whether any passed.
    pub fn test_edge(&mut self, rule: &Rule, term: usize) -> bool {
        let (bound, parameter) = (&rule.0[term], rule.0[term].parameter());
        let edges = match bound {
            _ if self.edges.contains(bound) => return false,
            Bound::Among(_, values) if values.len() == 1 => return false,
            Bound::Among(_, values) => values.clone(),
            Bound::AtLeast(_, edge) | Bound::AtMost(_, edge) => vec![*edge],
        };
        self.edges.push(bound.clone());
        edges.into_iter().any(|edge| self.vary_at(rule, parameter, edge))
    }

    fn vary_at(&mut self, rule: &Rule, parameter: Parameter, edge: usize) -> bool {
        let distance = |request: &Parameters| request.number(parameter).map(|it| it.abs_diff(edge));
        let is_there = |it: &&Observation| {
            it.fails && rule.holds(&it.parameters) && distance(&it.parameters) == Some(0)
        };
        let there =
            Vec::from_iter(self.investigation.observations.iter().filter(is_there).cloned());
        let Some(last) = there.last() else { return false };
        let is_fixed = |&other: &Parameter| {
            there.iter().all(|it| it.parameters.class(other) == last.parameters.class(other))
        };
        let mut fixed =
            Vec::from_iter(last.parameters.iter().map(|(other, _)| other).filter(is_fixed));
        if let Some(place) = &last.place {
            self.candidates.extend(self.investigation.neighbourhood.neighbours(place));
        }
        let is_size = matches!(parameter.kind(), Kind::Size(_));
        let mut inside = self.open(|it| {
            rule.holds(&it.parameters) && (is_size || distance(&it.parameters) == Some(0))
        });
        inside.sort_by_key(|place| distance(&place.parameters));
        inside.iter().any(|place| {
            let before = fixed.len();
            fixed.retain(|&other| place.parameters.class(other) == last.parameters.class(other));
            fixed.len() < before
                && matches!(self.investigation.observe_closely(place), Verdict::Right)
        })
    }

    /// Tests the fixed rule on fresh points from the whole space. Gives their number, unless one passed.
    pub fn confirm(&mut self, rule: &Rule) -> Option<usize> {
        let mut inside = self.open(|place| rule.holds(&place.parameters));
        // Where it holds at few points, fresh data must do.
        let known = self
            .experiments()
            .filter(|(it, _)| rule.holds(&it.parameters))
            .map(|(_, place)| Rc::clone(place));
        let again = Vec::from_iter(known.take(NEAR_MISSES));
        let mut confirmations = 0;
        for attempt in 0..2 * CONFIRMATIONS {
            // Two draws favour the smaller points, and still reach the largest.
            let drawn = self.random.below(inside.len()).min(self.random.below(inside.len()));
            let place = match inside.is_empty() {
                false => inside.remove(drawn),
                true if confirmations < NEAR_MISSES && !again.is_empty() => {
                    Rc::clone(&again[attempt % again.len()])
                }
                true => break,
            };
            match self.investigation.observe_closely(&place) {
                Verdict::Right => return None,
                Verdict::Failed(_) => confirmations += 1,
                Verdict::Unknown => {}
            }
            if confirmations == CONFIRMATIONS {
                break;
            }
        }
        Some(confirmations)
    }
}
