//! The points of one operation that an experiment may ask about, and the moves between them.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use check_model::{Operation, Request};
use check_space::shared::{AT_EDGE, EXTREME_LLRS};
use check_space::{Parameter, Parameters, Random};
use check_suite::{Axis, Bounds, Reception, Space};

use crate::point::{Leaf, Point};
use crate::trial::{Trial, size};

/// How many points are drawn from the whole space.
const DRAWN: usize = 1500;

/// More values than this of a field are not tried as choices.
const MOST_CHOICES: usize = 120;

/// A point, with what is worked out from it once.
pub(crate) struct Place {
    pub point: Point,
    pub parameters: Parameters,
    /// What the stages within it are asked.
    pub within: Vec<(Operation, Parameters)>,
    pub size: usize,
    pub is_schedulable: bool,
}

pub(crate) struct Neighbourhood<'a> {
    pub space: &'a dyn Space,
    bounds: &'a Bounds,
    /// The values that the cases give each field, the simplest first.
    seen: BTreeMap<&'static str, Vec<Leaf>>,
    /// Points from all over the space, the smallest first.
    pub drawn: Vec<Rc<Place>>,
}

impl<'a> Neighbourhood<'a> {
    /// `requests` are those of the cases of `operation`.
    pub fn new(
        operation: Operation,
        space: &'a dyn Space,
        bounds: &'a Bounds,
        requests: &[&Request],
    ) -> Self {
        let points = Vec::from_iter(
            requests.iter().step_by(requests.len() / DRAWN + 1).map(|it| Point::of(it)),
        );
        let mut seen: BTreeMap<_, BTreeSet<Leaf>> = BTreeMap::new();
        for (name, leaf) in points.iter().flat_map(|point| &point.fields) {
            seen.entry(*name).or_default().insert(leaf.clone());
        }
        let seen = seen.into_iter().map(|(name, values)| (name, Vec::from_iter(values))).collect();
        let mut all = Self { space, bounds, seen, drawn: Vec::new() };
        let mut random = Random::new(check_space::seed_of(operation.name()).into());
        let mut draw = |_| match space.draw(operation, &mut random) {
            Some(request) => all.place(&request),
            None => {
                let start = all.place(&random.pick(&points)?.request()?)?;
                Some(
                    (0..random.below(4))
                        .fold(start, |at, _| all.moved_by_chance(&at, &mut random).unwrap_or(at)),
                )
            }
        };
        let mut drawn = Vec::from_iter((0..DRAWN).filter_map(&mut draw));
        drawn.sort_by_key(|place| place.size);
        drawn.dedup_by(|a, b| a.point == b.point);
        all.drawn = drawn;
        all
    }

    /// The place of `request`, if it is within the implementation's limits.
    pub fn place(&self, request: &Request) -> Option<Rc<Place>> {
        let (point, mut parameters) = (Point::of(request), request.parameters());
        // These go by the data, which an experiment draws anew.
        for flag in [EXTREME_LLRS, AT_EDGE]
            .into_iter()
            .filter(|&flag| parameters.holds(flag))
            .collect::<Vec<_>>()
        {
            parameters = parameters.with(flag, false);
        }
        let is_schedulable = self.space.is_schedulable(request);
        let is_allowed = self.bounds.exclusion(point.operation, &parameters).is_none()
            && (is_schedulable || self.bounds.capabilities.limits.beyond_scheduling);
        is_allowed.then(|| {
            Rc::new(Place {
                point,
                size: size(&parameters),
                parameters,
                within: self.space.within(request),
                is_schedulable,
            })
        })
    }

    /// The trial at `place` with data drawn from `seed`, if there is a fair one within the limits.
    pub fn trial(&self, place: &Place, seed: u32, reception: Reception) -> Option<Trial> {
        let trial = Trial::of(self.space.steps(&place.point.request()?, seed, reception)?)?;
        let is_allowed = |request: &Request| {
            self.bounds.exclusion(request.operation(), &request.parameters()).is_none()
        };
        (trial.history.iter().all(is_allowed)
            && self.bounds.step_exclusion(&trial.step, &place.parameters).is_none())
        .then_some(trial)
    }

    /// The axis of each field of `place`.
    pub fn axes(&self, place: &Place) -> Vec<Option<Axis>> {
        let request = place.point.request();
        place
            .point
            .fields
            .iter()
            .map(|(name, _)| self.space.axis(request.as_ref()?, name))
            .collect()
    }

    /// `from` with `leaf` for the field at `field`, and with whatever must follow, if that is another place.
    pub fn moved(&self, from: &Place, field: usize, leaf: Leaf) -> Option<Rc<Place>> {
        let (old, new) = (from.point.request()?, from.point.with(field, leaf).request()?);
        self.place(&self.space.settle(&old, new, from.point.fields[field].0)?)
            .filter(|to| to.point != from.point)
    }

    /// The values to try for a field, the simplest first: all of a choice, and a ladder of a size.
    pub fn values(&self, place: &Place, field: usize, axis: &Option<Axis>) -> Vec<Leaf> {
        let (name, now) = &place.point.fields[field];
        let now = now.number().unwrap_or(0);
        let ladder = |most: usize| {
            let powers = (0..usize::BITS).map(|power| 1 << power).take_while(|&step| step < most);
            let near = [
                now * 3 / 4,
                now.saturating_sub(1),
                now + 1,
                now + 2,
                now + 8,
                now * 5 / 4,
                now * 3 / 2,
            ];
            BTreeSet::from_iter(
                powers
                    .flat_map(|step| [step, step * 3 / 2])
                    .chain(near)
                    .chain([0, most])
                    .filter(|&n| n <= most),
            )
        };
        match axis {
            None => self.seen.get(name).into_iter().flatten().take(MOST_CHOICES).cloned().collect(),
            Some(Axis::Fixed) => Vec::new(),
            Some(Axis::Choice(values)) => values.iter().copied().map(Leaf::Number).collect(),
            Some(Axis::Amount(most)) => ladder(*most).into_iter().map(Leaf::Number).collect(),
            Some(Axis::Limit(most)) => [Leaf::Absent]
                .into_iter()
                .chain(ladder(*most).into_iter().rev().map(Leaf::Number))
                .collect(),
            Some(Axis::Sizes(sizes)) => {
                let at = sizes.partition_point(|&size| size < now);
                let is_tried = |&(place, _): &(usize, &usize)| {
                    place.abs_diff(at) <= 3
                        || place % sizes.len().div_ceil(24) == 0
                        || place + 1 == sizes.len()
                };
                sizes
                    .iter()
                    .enumerate()
                    .filter(is_tried)
                    .map(|(_, &size)| Leaf::Number(size))
                    .collect()
            }
        }
    }

    /// Every place that is one move from `place`.
    pub fn neighbours(&self, place: &Place) -> Vec<Rc<Place>> {
        let along = |(field, axis): (usize, &Option<Axis>)| {
            let mut places = Vec::from_iter(
                self.values(place, field, axis)
                    .into_iter()
                    .filter_map(|leaf| self.moved(place, field, leaf)),
            );
            places.dedup_by(|a, b| a.point == b.point);
            places
        };
        self.axes(place).iter().enumerate().flat_map(along).collect()
    }

    /// Places that are one move of a size from `base`, and at which `parameter` is near `target`.
    pub fn aimed(&self, base: &Place, parameter: Parameter, target: usize) -> Vec<Rc<Place>> {
        let mut places = Vec::new();
        for (field, axis) in self.axes(base).into_iter().enumerate() {
            let moved = |value| self.moved(base, field, Leaf::Number(value));
            // A move keeps a request schedulable, unless it starts from one that is not.
            let exactly = |value| {
                let request = base.point.with(field, Leaf::Number(value)).request()?;
                let name = base.point.fields[field].0;
                self.place(&self.space.settle(&request, request.clone(), name)?)
            };
            match axis {
                Some(Axis::Sizes(sizes)) => places.extend(sizes.into_iter().filter_map(moved)),
                Some(Axis::Amount(most) | Axis::Limit(most)) => {
                    let (mut low, mut high) = (0, most);
                    while low < high {
                        let middle = (low + high) / 2;
                        let there = exactly(middle).or_else(|| moved(middle));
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
                        (0..24).filter_map(|near| {
                            exactly((low + near * step).checked_sub(12 * step)?)
                        }),
                    );
                }
                _ => {}
            }
        }
        places
    }

    /// `place` with each of its choices in turn at the simplest value.
    pub fn simplified(&self, place: &Place) -> Vec<Rc<Place>> {
        let simplest = |(field, axis)| match axis {
            Some(Axis::Choice(values)) => self.moved(place, field, Leaf::Number(*values.first()?)),
            _ => None,
        };
        self.axes(place).into_iter().enumerate().filter_map(simplest).collect()
    }

    /// A place that is one move by chance from `place`.
    pub fn moved_by_chance(&self, place: &Place, random: &mut Random) -> Option<Rc<Place>> {
        let field = random.below(place.point.fields.len());
        let axis = self.space.axis(&place.point.request()?, place.point.fields.get(field)?.0);
        let leaf = match &axis {
            Some(Axis::Sizes(sizes)) => Leaf::Number(*random.pick(sizes)?),
            _ => random.pick(&self.values(place, field, &axis))?.clone(),
        };
        self.moved(place, field, leaf)
    }
}
