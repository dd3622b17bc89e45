//! Questions just outside a rule, which show that it is too narrow if they fail.

use std::collections::HashSet;
use std::rc::Rc;

use check_space::shared::C;
use check_space::{Kind, Parameters};

use super::{BASES, Learner, NEAR_MISSES};
use crate::experimenter::Verdict;
use crate::neighbourhood::Place;
use crate::rule::{Bound, Rule};

/// How many rival rules are put to the test in a round.
const RIVALS: usize = 6;

/// Within this of a threshold, a fault may touch so few bits that they are right by chance.
const CLOSE: i64 = 64;

impl Learner<'_, '_, '_> {
    /// The failures and the passes among the experiments that miss only this `term` of `rule`.
    pub fn near_misses(&self, rule: &Rule, term: usize) -> [usize; 2] {
        let rest = rule.without(term);
        let near = Vec::from_iter(
            self.experiments().filter(|(it, _)| rest.holds(&it.parameters) && !rule.covers(it)),
        );
        [true, false].map(|fails| near.iter().filter(|(it, _)| it.fails == fails).count())
    }

    /// Asks where only this `term` is missed, at each class of its parameter. Says whether the rule must change.
    pub fn test_need(&mut self, rule: &Rule, term: usize) -> bool {
        let (rest, parameter) = (rule.without(term), rule.0[term].parameter());
        let is_near = |request: &_| rest.holds(request) && !rule.holds(request);
        let mut has_failed = false;
        for _ in 0..4 * NEAR_MISSES {
            let near = self.experiments().filter(|(it, _)| is_near(&it.parameters));
            let seen: HashSet<_> = near.map(|(it, _)| it.parameters.class(parameter)).collect();
            let mut places = self.open(|place| {
                is_near(&place.parameters) && !seen.contains(&place.parameters.class(parameter))
            });
            if places.is_empty()
                && self.near_misses(rule, term).iter().all(|&count| count < NEAR_MISSES)
            {
                places = self.open(|place| is_near(&place.parameters));
            }
            let Some(fails) = self.first_verdict(&places) else { break };
            has_failed |= fails;
        }
        // Cases that passed with other data must not keep a term that experiments show to be needless.
        let is_needless = matches!(self.near_misses(rule, term), [failed, 0] if failed > 0);
        has_failed | (is_needless && self.forget_passes_of_the_run(|it| is_near(&it.parameters)))
    }

    /// A flag, or a count such as C, may stand for a finer threshold. So this asks where only such a
    /// `term` is missed, at the ends of each size. Says whether any failed.
    pub fn test_coarse(&mut self, rule: &Rule, term: usize) -> bool {
        let (rest, bound) = (rule.without(term), &rule.0[term]);
        let is_coarse = matches!(bound.parameter().kind(), Kind::Flag(..))
            || bound.parameter() == C && self.investigation.suspected.is_none();
        if !is_coarse || self.coarse.contains(bound) {
            return false;
        }
        self.coarse.push(bound.clone());
        let is_near = |request: &Parameters| rest.holds(request) && !rule.holds(request);
        let near = self.open(|place| is_near(&place.parameters));
        self.directions().into_iter().any(|(size, sign)| {
            self.furthest(&near, size, sign, is_near).is_some_and(|end| {
                self.is_open(&end) && matches!(self.investigation.observe(&end), Verdict::Failed(_))
            })
        })
    }

    /// Moves some of the failures out of this `term` by one field. Says whether any still fails.
    pub fn test_moves(&mut self, rule: &Rule, term: usize) -> bool {
        let (rest, parameter) = (rule.without(term), rule.0[term].parameter());
        let failing =
            self.experiments().filter(|(it, _)| it.fails).map(|(_, place)| Rc::clone(place));
        let failing = Vec::from_iter(failing);
        let mut has_failed = false;
        for from in failing.iter().step_by(failing.len() / BASES + 1) {
            let (mut moves, mut seen) =
                (self.investigation.neighbourhood.neighbours(from), HashSet::new());
            moves.retain(|to| {
                rest.holds(&to.parameters)
                    && !rule.holds(&to.parameters)
                    && self.investigation.is_open(to)
                    && seen.insert(to.parameters.class(parameter))
            });
            for to in moves.iter().take(4 * NEAR_MISSES) {
                has_failed |= matches!(self.investigation.observe(to), Verdict::Failed(_));
            }
        }
        has_failed
    }

    /// Whether one of the nearest requests that miss only this `term` passes.
    pub fn passes_beyond(&mut self, rule: &Rule, term: usize) -> bool {
        let (rest, bound) = (rule.without(term), &rule.0[term]);
        let mut near = self.open(|it| rest.holds(&it.parameters) && !rule.holds(&it.parameters));
        if let Bound::AtLeast(parameter, edge) | Bound::AtMost(parameter, edge) = *bound {
            near.sort_by_key(|it| {
                it.parameters.number(parameter).map_or(usize::MAX, |it| it.abs_diff(edge))
            });
        }
        let mut nearest = near.iter().take(2 * NEAR_MISSES);
        nearest.any(|place| matches!(self.investigation.observe(place), Verdict::Right))
    }

    /// Asks where rules that fit about as well disagree with `rule`. Says whether `rule` lost.
    pub fn test_rivals(&mut self, rule: &Rule, rivals: &[Rule]) -> bool {
        let mut has_lost = false;
        for rival in rivals.iter().take(RIVALS) {
            for is_inside in [true, false] {
                let places = self.open(|it| {
                    rule.holds(&it.parameters) == is_inside
                        && rival.holds(&it.parameters) != is_inside
                });
                has_lost |= self.first_verdict(&places) == Some(!is_inside);
            }
        }
        has_lost
    }

    /// Bisects between the bound of this `term` and the nearest pass. Says whether the bound moved.
    pub fn find_threshold(&mut self, rule: &Rule, term: usize) -> bool {
        let rest = rule.without(term);
        let (parameter, start, sign) = match rule.0[term] {
            Bound::AtLeast(parameter, least) => (parameter, least as i64, -1),
            Bound::AtMost(parameter, most) => (parameter, most as i64, 1),
            Bound::Among(..) => return false,
        };
        // How far a request lies beyond the bound.
        let beyond = |request: &Parameters| {
            request
                .number(parameter)
                .filter(|_| rest.holds(request))
                .map(|value| sign * (value as i64 - start))
        };
        let passes = self.investigation.observations.iter().filter(|it| !it.fails);
        let Some(mut passing) =
            passes.filter_map(|it| beyond(&it.parameters)).filter(|&far| far > 0).min()
        else {
            return false;
        };
        let (mut failing, mut misses) = (0, 0);
        while passing - failing > 1
            && misses < 4 * NEAR_MISSES
            && self.investigation.experimenter.can_ask()
        {
            let middle = (failing + passing) / 2;
            let is_between = |place: &Place| {
                beyond(&place.parameters).is_some_and(|far| failing < far && far < passing)
            };
            let mut places = self.open(is_between);
            if places.is_empty() {
                // Requests that no network makes lie closer together, and so fix a threshold exactly.
                let ends = self.experiments().filter(|(it, _)| {
                    beyond(&it.parameters).is_some_and(|far| far == failing || far == passing)
                });
                let mut nearest = self.open(|it| beyond(&it.parameters).is_some());
                nearest.sort_by_key(|it| beyond(&it.parameters).map(|far| far.abs_diff(middle)));
                let ends = ends.map(|(_, place)| place).take(2).chain(nearest.iter().take(2));
                let bases = Vec::from_iter(ends.chain(&self.bases).cloned());
                let (neighbourhood, target) =
                    (self.investigation.neighbourhood, start + sign * middle);
                let aimed = |bases: &[Rc<Place>]| {
                    let all = bases
                        .iter()
                        .flat_map(|it| neighbourhood.aimed(it, parameter, target as usize));
                    Vec::from_iter(
                        all.filter(|it| is_between(it) && self.investigation.is_unasked(it)),
                    )
                };
                places = aimed(&bases);
                if places.is_empty() {
                    // A simpler choice, such as a lower modulation, makes the steps finer.
                    places = aimed(&neighbourhood.simplified(&bases[0]));
                }
            }
            let distance = |place: &&Rc<Place>| {
                (
                    beyond(&place.parameters)
                        .map(|far| 4 * far.abs_diff(middle) / (passing - failing) as u64),
                    place.size,
                )
            };
            let Some(place) = places.iter().min_by_key(distance) else { break };
            let verdict = match passing - failing {
                ..=CLOSE => self.investigation.observe_closely(place),
                _ => self.investigation.observe(place),
            };
            match (verdict, beyond(&place.parameters)) {
                (Verdict::Failed(_), Some(far)) => failing = far,
                (Verdict::Right, Some(far)) => passing = far,
                _ => misses += 1,
            }
        }
        failing > 0
    }
}
