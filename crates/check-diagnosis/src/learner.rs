//! The questions that put a rule to the test.

use std::collections::HashSet;
use std::rc::Rc;

use check_space::{Kind, Parameter, Parameters, Random};

use crate::experimenter::Verdict;
use crate::investigation::Investigation;
use crate::neighbourhood::Place;
use crate::rule::{Bound, MOST_TERMS, Observation, Rule};

/// How many passes must show that a term is needed, and how many failures beside it that it is not.
pub(crate) const NEAR_MISSES: usize = 3;

/// How many rival rules are put to the test in a round.
const RIVALS: usize = 6;

/// The fresh points on which a fixed rule is tested.
const CONFIRMATIONS: usize = 16;

/// Within this of a threshold, a fault may touch so few bits that they are right by chance.
const CLOSE: i64 = 64;

/// How many failures are the starts of further moves.
const BASES: usize = 4;

pub(crate) struct Learner<'a, 'b, 'run> {
    pub investigation: &'a mut Investigation<'b, 'run>,
    candidates: Vec<Rc<Place>>,
    /// The failures whose neighbours are among the candidates.
    bases: Vec<Rc<Place>>,
    /// The rules for which candidates have been looked for.
    tried: Vec<Rule>,
    /// The bounds whose edges have been tested.
    edges: Vec<Bound>,
    random: Random,
}

impl<'a, 'b, 'run> Learner<'a, 'b, 'run> {
    pub fn new(investigation: &'a mut Investigation<'b, 'run>, seed: &Rc<Place>) -> Self {
        let mut candidates = investigation.neighbourhood.neighbours(seed);
        candidates.extend(investigation.neighbourhood.drawn.iter().cloned());
        let (bases, tried, edges) = (vec![Rc::clone(seed)], Vec::new(), Vec::new());
        Self { investigation, candidates, bases, tried, edges, random: Random::new(1) }
    }

    fn experiments(&self) -> impl Iterator<Item = (&Observation, &Rc<Place>)> {
        self.investigation.observations.iter().filter_map(|it| Some((it, it.place.as_ref()?)))
    }

    fn open(&self, is_wanted: impl Fn(&Place) -> bool) -> Vec<Rc<Place>> {
        let wanted = self
            .candidates
            .iter()
            .filter(|place| is_wanted(place) && self.investigation.is_open(place));
        let mut places = Vec::from_iter(wanted.cloned());
        places.sort_by_key(|place| place.size);
        places
    }

    /// Whether the first of `places` that gets a verdict fails.
    fn first_verdict(&mut self, places: &[Rc<Place>]) -> Option<bool> {
        places.iter().take(2 * NEAR_MISSES).find_map(|place| {
            match self.investigation.observe(place) {
                Verdict::Right => Some(false),
                Verdict::Failed(_) => Some(true),
                Verdict::Unknown => None,
            }
        })
    }

    pub fn forget_passes_of_the_run(&mut self, is_doubted: impl Fn(&Observation) -> bool) -> bool {
        let (can_ask, observations) =
            (self.investigation.experimenter.can_ask(), &mut self.investigation.observations);
        let before = observations.len();
        observations.retain(|it| !can_ask || it.fails || it.place.is_some() || !is_doubted(it));
        observations.len() < before
    }

    /// A narrow rule holds at few drawn points, so more are found by walking about within it.
    pub fn widen_candidates(&mut self, rule: &Rule) {
        let is_like = |other: &Rule| {
            other.0.iter().map(Bound::parameter).eq(rule.0.iter().map(Bound::parameter))
        };
        if self.tried.iter().any(is_like) {
            return;
        }
        self.tried.push(rule.clone());
        let neighbourhood = self.investigation.neighbourhood;
        let mut inside =
            [self.bases.clone(), self.open(|place| rule.holds(&place.parameters))].concat();
        for _ in 0..400usize.saturating_sub(inside.len()) {
            let from = self.random.pick(&inside).cloned();
            let Some(to) =
                from.and_then(|from| neighbourhood.moved_by_chance(&from, &mut self.random))
            else {
                continue;
            };
            inside.extend(rule.holds(&to.parameters).then(|| Rc::clone(&to)));
            self.candidates.push(to);
        }
        let is_new = |place: &&Rc<Place>| !self.bases.iter().any(|base| base.point == place.point);
        let failing = self.experiments().filter(|(it, _)| it.fails && rule.holds(&it.parameters));
        if let Some(base) = failing
            .map(|(_, place)| place)
            .filter(is_new)
            .last()
            .filter(|_| self.bases.len() < BASES)
            .cloned()
        {
            self.candidates.extend(neighbourhood.neighbours(&base));
            self.bases.push(base);
        }
    }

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
        let mut places = Vec::from_iter(inside.iter().filter(|place| {
            classes(&place.parameters)
                .into_iter()
                .fold(false, |is_new, class| seen.insert(class) | is_new)
        }));
        for &size in parameters.iter().filter(|it| matches!(it.kind(), Kind::Size(_))) {
            let known = || failing.iter().filter_map(|it| it.parameters.number(size));
            let of = |place: &&Rc<Place>| place.parameters.number(size);
            places.extend(
                inside
                    .iter()
                    .rev()
                    .max_by_key(of)
                    .filter(|place| of(place) > known().max().map(|most| most + most / 8)),
            );
            places.extend(
                inside
                    .iter()
                    .min_by_key(of)
                    .filter(|place| of(place) < known().min().map(|least| least - least / 8)),
            );
        }
        let places = Vec::from_iter(places.into_iter().take(4 * CONFIRMATIONS).cloned());
        places.iter().any(|place| {
            self.investigation.is_open(place)
                && matches!(self.investigation.observe(place), Verdict::Right)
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
            self.investigation.is_open(place)
                && matches!(self.investigation.observe(place), Verdict::Right)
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

    /// Asks at a spread of the places near the first failure, to have more failures to learn from.
    pub fn look_around(&mut self) {
        let near = self.investigation.neighbourhood.neighbours(&self.bases[0]);
        for place in near.iter().step_by(near.len() / (2 * CONFIRMATIONS) + 1) {
            if self.investigation.is_open(place) {
                self.investigation.observe(place);
            }
        }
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
                let bases = Vec::from_iter(
                    ends.map(|(_, place)| place).take(2).chain(&self.bases).cloned(),
                );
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

    /// `rule`, but if it is long, without the terms that only list a few exceptions.
    pub fn without_exceptions(&self, rule: &Rule) -> Rule {
        let values: usize = rule.0.iter().map(Bound::values).sum();
        if rule.0.len() < 2 || rule.0.len() < MOST_TERMS && values <= 2 * MOST_TERMS {
            return rule.clone();
        }
        let drawn = &self.investigation.neighbourhood.drawn;
        let tells = |bound: &&Bound| {
            let have = drawn.iter().filter(|it| it.parameters.number(bound.parameter()).is_some());
            4 * have.clone().filter(|it| bound.holds(&it.parameters)).count() <= 3 * have.count()
        };
        Rule(rule.0.iter().filter(tells).cloned().collect())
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
