//! The questions that put a rule to the test.

mod inside;
mod outside;

use std::cmp::Reverse;
use std::rc::Rc;

use check_space::{Kind, Parameter, Parameters, Random};

use crate::experimenter::Verdict;
use crate::investigation::Investigation;
use crate::neighbourhood::Place;
use crate::rule::{Bound, MOST_TERMS, Observation, Rule, rules};

/// How many passes must show that a term is needed, and how many failures beside it that it is not.
pub(crate) const NEAR_MISSES: usize = 3;

/// The fresh points on which a fixed rule is tested.
const CONFIRMATIONS: usize = 16;

/// Of how many other faults a rule is kept clear.
const MOST_OTHERS: usize = 2;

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
    /// Those that have been tested for standing in for a finer one.
    coarse: Vec<Bound>,
    /// Where other faults, which are still to be looked into, seem to show.
    elsewhere: Vec<Rule>,
    random: Random,
}

impl<'a, 'b, 'run> Learner<'a, 'b, 'run> {
    pub fn new(investigation: &'a mut Investigation<'b, 'run>, seed: &Rc<Place>) -> Self {
        let mut candidates = investigation.neighbourhood.neighbours(seed);
        candidates.extend(investigation.neighbourhood.drawn.iter().cloned());
        let (bases, tried, edges) = (vec![Rc::clone(seed)], Vec::new(), Vec::new());
        Self {
            investigation,
            candidates,
            bases,
            tried,
            edges,
            coarse: Vec::new(),
            elsewhere: Vec::new(),
            random: Random::new(1),
        }
    }

    fn experiments(&self) -> impl Iterator<Item = (&Observation, &Rc<Place>)> {
        self.investigation.observations.iter().filter_map(|it| Some((it, it.place.as_ref()?)))
    }

    fn open(&self, is_wanted: impl Fn(&Place) -> bool) -> Vec<Rc<Place>> {
        let wanted = self.candidates.iter().filter(|place| is_wanted(place) && self.is_open(place));
        let mut places = Vec::from_iter(wanted.cloned());
        places.sort_by_key(|place| place.size);
        places
    }

    /// Each size of the requests, upwards and downwards.
    fn directions(&self) -> Vec<(Parameter, i64)> {
        let all = self.bases[0].parameters.iter().map(|(parameter, _)| parameter);
        all.filter(|it| matches!(it.kind(), Kind::Size(_)))
            .flat_map(|it| [(it, 1), (it, -1)])
            .collect()
    }

    /// The one of `places` that lies furthest in a direction, or a wanted neighbour that lies further.
    fn furthest(
        &self,
        places: &[Rc<Place>],
        size: Parameter,
        sign: i64,
        is_wanted: impl Fn(&Parameters) -> bool,
    ) -> Option<Rc<Place>> {
        let key = |it: &Rc<Place>| (extent(&it.parameters, size, sign), Reverse(it.size));
        let end = places.iter().max_by_key(|it| key(it))?;
        let near = self.investigation.neighbourhood.neighbours(end).into_iter();
        let wanted = near.filter(|it| is_wanted(&it.parameters) && self.is_open(it));
        wanted.chain([Rc::clone(end)]).max_by_key(key)
    }

    fn is_open(&self, place: &Place) -> bool {
        self.investigation.is_open(place)
            && !self.elsewhere.iter().any(|it| it.holds(&place.parameters))
    }

    /// The failures that `rule` leaves out are of other faults, which may also be what fails in a part
    /// of it. So what they seem to cover stops counting. Says whether that takes any failure from `rule`.
    pub fn keep_clear_of_others(&mut self, rule: &Rule) -> bool {
        let (seed, observations) =
            (&self.bases[0].parameters, &mut self.investigation.observations);
        let mut has_lost = false;
        while self.elsewhere.len() < MOST_OTHERS
            && let Some(other) = observations.iter().find(|it| it.fails && !rule.covers(it))
            && let Some(theirs) = rules(&other.parameters, observations).into_iter().next()
        {
            let is_theirs =
                |it: &mut Observation| it.fails && theirs.covers(it) && it.parameters != *seed;
            has_lost |=
                observations.extract_if(.., is_theirs).filter(|it| rule.covers(it)).count() > 0;
            self.elsewhere.push(theirs);
        }
        [&mut self.edges, &mut self.coarse]
            .into_iter()
            .for_each(|tested| tested.retain(|_| !has_lost));
        has_lost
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

    /// Asks at a spread of the places near the first failure, to have more failures to learn from.
    pub fn look_around(&mut self) {
        let near = self.investigation.neighbourhood.neighbours(&self.bases[0]);
        for place in near.iter().step_by(near.len() / (2 * CONFIRMATIONS) + 1) {
            if self.investigation.is_open(place) {
                self.investigation.observe(place);
            }
        }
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
}

/// How far `request` lies in the direction that `size` and `sign` give.
fn extent(request: &Parameters, size: Parameter, sign: i64) -> Option<i64> {
    request.number(size).map(|it| sign * it as i64)
}
