//! Learns when a failure shows, by asking where the best rule so far is least sure.

use std::collections::HashSet;
use std::rc::Rc;

use check_space::{Kind, Parameter, Random};
use check_suite::Axis;

use crate::diagnosis::Certainty;
use crate::experimenter::Verdict;
use crate::investigation::Investigation;
use crate::neighbourhood::Place;
use crate::point::Leaf;
use crate::rule::{Bound, MOST_TERMS, Observation, Rule, rules};

const ROUNDS: usize = 24;

/// How many passes must show that a term is needed, and how many failures beside it that it is not.
const NEAR_MISSES: usize = 3;

/// How many rival rules are put to the test in a round.
const RIVALS: usize = 6;

/// The fresh points on which a fixed rule is tested.
const CONFIRMATIONS: usize = 16;

/// How many failures are the starts of further moves.
const BASES: usize = 4;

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

/// The rule for the failure at `seed`, unless no short conjunction fits.
pub(crate) fn learn(investigation: &mut Investigation, seed: &Rc<Place>) -> Option<Learned> {
    let mut candidates = investigation.neighbourhood.neighbours(seed);
    candidates.extend(investigation.neighbourhood.drawn.iter().cloned());
    let mut learner = Learner {
        investigation,
        candidates,
        bases: vec![Rc::clone(seed)],
        tried: Vec::new(),
        random: Random::new(1),
    };
    let mut best = None;
    for _ in 0..ROUNDS {
        let mut ranked = rules(&seed.parameters, &learner.investigation.observations);
        if ranked.first().is_none_or(|rule| rule.0.len() > MOST_TERMS)
            && learner.forget_passes_of_the_run(|_| true)
        {
            ranked = rules(&seed.parameters, &learner.investigation.observations);
        }
        let (rule, rivals) = ranked.split_first()?;
        best = Some(rule.clone());
        if !learner.investigation.experimenter.can_ask() {
            break;
        }
        learner.widen_candidates(rule);
        let mut has_learnt = false;
        for term in 0..rule.0.len() {
            has_learnt |= learner.test_need(rule, term);
        }
        has_learnt = has_learnt || learner.test_reach(rule) | learner.test_rivals(rule, rivals);
        has_learnt = has_learnt
            || (0..rule.0.len())
                .fold(false, |moved, term| learner.find_threshold(rule, term) | moved);
        if has_learnt {
            continue;
        }
        if let Some(confirmations) = learner.confirm(rule) {
            let is_tested = confirmations >= NEAR_MISSES
                && (0..rule.0.len()).all(|term| learner.near_misses(rule, term)[1] > 0);
            let certainty = if is_tested { Certainty::Confirmed } else { Certainty::Inferred };
            let plain = learner.without_exceptions(rule);
            let certainty = if plain == *rule { certainty } else { Certainty::Partial };
            let is_short = rule.0.len() <= MOST_TERMS && (rule.0.is_empty() || !plain.0.is_empty());
            return is_short.then_some(Learned { rule: plain, certainty, confirmations });
        }
    }
    // A rule that is still changing after every round is chasing the data.
    let is_cut_short = !learner.investigation.experimenter.can_ask();
    let rule = best.filter(|rule| is_cut_short && rule.0.len() <= MOST_TERMS)?;
    Some(Learned { rule, certainty: Certainty::Inferred, confirmations: 0 })
}

struct Learner<'a, 'b, 'run> {
    investigation: &'a mut Investigation<'b, 'run>,
    candidates: Vec<Rc<Place>>,
    /// The failures whose neighbours are among the candidates.
    bases: Vec<Rc<Place>>,
    /// The rules for which candidates have been looked for.
    tried: Vec<Rule>,
    random: Random,
}

impl Learner<'_, '_, '_> {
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

    fn forget_passes_of_the_run(&mut self, is_doubted: impl Fn(&Observation) -> bool) -> bool {
        let (can_ask, observations) =
            (self.investigation.experimenter.can_ask(), &mut self.investigation.observations);
        let before = observations.len();
        observations.retain(|it| !can_ask || it.fails || it.place.is_some() || !is_doubted(it));
        observations.len() < before
    }

    /// A narrow rule holds at few drawn points, so more are found by walking about within it.
    fn widen_candidates(&mut self, rule: &Rule) {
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
            let Some(to) = from.and_then(|from| neighbourhood.wander(&from, &mut self.random))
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
    fn near_misses(&self, rule: &Rule, term: usize) -> [usize; 2] {
        let rest = rule.without(term);
        let near = Vec::from_iter(
            self.experiments().filter(|(it, _)| rest.holds(&it.parameters) && !rule.covers(it)),
        );
        [true, false].map(|fails| near.iter().filter(|(it, _)| it.fails == fails).count())
    }

    /// Asks where only this `term` is missed, at each class of its parameter. Says whether the rule must change.
    fn test_need(&mut self, rule: &Rule, term: usize) -> bool {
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
    fn test_reach(&mut self, rule: &Rule) -> bool {
        let inside = self.open(|place| rule.holds(&place.parameters));
        let parameters =
            Vec::from_iter(self.bases[0].parameters.iter().map(|(parameter, _)| parameter));
        let mut seen: HashSet<(Parameter, Option<u32>)> = HashSet::new();
        let classes = |request: &check_space::Parameters| {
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

    /// Asks where rules that fit about as well disagree with `rule`. Says whether `rule` lost.
    fn test_rivals(&mut self, rule: &Rule, rivals: &[Rule]) -> bool {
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
    fn find_threshold(&mut self, rule: &Rule, term: usize) -> bool {
        let rest = rule.without(term);
        let (parameter, start, sign) = match rule.0[term] {
            Bound::AtLeast(parameter, least) => (parameter, least as i64, -1),
            Bound::AtMost(parameter, most) => (parameter, most as i64, 1),
            Bound::Among(..) => return false,
        };
        // How far a request lies beyond the bound.
        let beyond = |request: &check_space::Parameters| {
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
                places = bases
                    .iter()
                    .flat_map(|base| self.aimed(base, parameter, (start + sign * middle) as usize))
                    .collect();
                places.retain(|place| is_between(place) && self.investigation.is_unasked(place));
            }
            let distance = |place: &&Rc<Place>| {
                (
                    beyond(&place.parameters)
                        .map(|far| 4 * far.abs_diff(middle) / (passing - failing) as u64),
                    place.size,
                )
            };
            let Some(place) = places.iter().min_by_key(distance) else { break };
            match (self.investigation.observe(place), beyond(&place.parameters)) {
                (Verdict::Failed(_), Some(far)) => failing = far,
                (Verdict::Right, Some(far)) => passing = far,
                _ => misses += 1,
            }
        }
        failing > 0
    }

    /// Places that are one move of a size from `base`, and at which `parameter` is near `target`.
    fn aimed(&self, base: &Place, parameter: Parameter, target: usize) -> Vec<Rc<Place>> {
        let neighbourhood = self.investigation.neighbourhood;
        let mut places = Vec::new();
        for (field, axis) in neighbourhood.axes(base).into_iter().enumerate() {
            let moved = |value| neighbourhood.moved(base, field, Leaf::Number(value));
            match axis {
                Some(Axis::Sizes(sizes)) => places.extend(sizes.into_iter().filter_map(moved)),
                Some(Axis::Amount(most) | Axis::Limit(most)) => {
                    let (mut low, mut high) = (0, most);
                    while low < high {
                        let middle = (low + high) / 2;
                        let there = moved(middle);
                        let value = there.as_deref().unwrap_or(base).parameters.number(parameter);
                        if value < Some(target) {
                            low = middle + 1
                        } else {
                            high = middle
                        }
                        places.extend(there);
                    }
                    // Another term may hold only at every few values.
                    let step = (low / target.max(1)).max(2);
                    places.extend(
                        (0..24)
                            .filter_map(|near| moved((low + near * step).checked_sub(12 * step)?)),
                    );
                }
                _ => {}
            }
        }
        places
    }

    /// `rule`, but if it is long, without the terms that only list a few exceptions.
    fn without_exceptions(&self, rule: &Rule) -> Rule {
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
    fn confirm(&mut self, rule: &Rule) -> Option<usize> {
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
            match self.investigation.observe(&place) {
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
