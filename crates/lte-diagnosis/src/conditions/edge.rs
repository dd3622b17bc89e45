//! Finds the exact thresholds of a condition, by bisection.

use lte_space::Value::Number;
use lte_space::{Condition, Parameter, Parameters, Term};
use serde_json::Value;

use super::study::{Study, Verdict};
use crate::points::{Knobs, Point, Setting};

/// The fields whose product is the step of G.
const STEPS: [&str; 3] = ["qm", "layers", "n_symb"];

/// One bound of a condition. Values are depths: they grow towards the inside of the bound.
pub(super) struct Edge {
    pub parameter: Parameter,
    /// 1 for a `min`, and -1 for a `max`.
    sign: i64,
    /// The condition without this bound.
    pub others: Condition,
    /// The shallowest failure, and the deepest pass outside it.
    pub failing: i64,
    pub passing: i64,
}

impl Edge {
    pub fn new(
        condition: &Condition,
        at: usize,
        sign: i64,
        passes: &[&Parameters],
    ) -> Option<Self> {
        let mut others = condition.clone();
        let term = &mut others.0[at];
        let bound = if sign > 0 { term.min.take() } else { term.max.take() }?;
        let (parameter, failing) = (term.parameter, sign * i64::from(bound));
        let mut edge = Self { parameter, sign, others, failing, passing: i64::MIN };
        let near = passes.iter().filter(|row| edge.others.holds(row));
        edge.passing = near.filter_map(|row| edge.depth(row)).filter(|&d| d < failing).max()?;
        Some(edge)
    }

    pub fn depth(&self, parameters: &Parameters) -> Option<i64> {
        Some(self.sign * parameters.number(self.parameter)? as i64)
    }

    /// `point`, or else a neighbour of it at about its depth, that meets the other terms.
    fn mended(&self, study: &Study, point: Point, depth: i64) -> Option<Point> {
        let is_in_gap = |depth: i64| self.passing < depth && depth < self.failing;
        let fits = |point: &Point| {
            point.parameters().is_some_and(|parameters| {
                let is_near = |other| other == depth || is_in_gap(other) && is_in_gap(depth);
                self.others.holds(&parameters) && self.depth(&parameters).is_some_and(is_near)
            })
        };
        if fits(&point) {
            return Some(point);
        }
        study.setup.knobs.neighbours(&point, study.grid()).into_iter().find(fits)
    }

    /// Narrows the gap along `knob` from the failing `start`. Gives the points on both sides of what is left.
    fn bisect(
        &mut self,
        study: &mut Study,
        start: &Point,
        knob: &str,
        most: usize,
    ) -> Option<Vec<Point>> {
        let grid = study.grid();
        let moved = |amount: usize| Knobs::turned(start, knob, amount.into(), grid);
        let placed = |edge: &Self, amount| {
            let point = moved(amount)?;
            Some((edge.depth(&point.parameters()?)?, point))
        };
        let mut inner = Knobs::value(start, knob).as_u64()? as usize;
        let ends = [1, most, inner / 2, 2 * inner, inner / 8, 8 * inner].into_iter();
        let is_outside = |&end: &usize| placed(self, end).is_some_and(|(d, _)| d <= self.passing);
        let mut outer = ends.filter(|&end| end > 0 && end <= most).find(is_outside)?;
        while inner.abs_diff(outer) > 1 {
            let middle = inner.midpoint(outer);
            let is_inside = match placed(self, middle) {
                // It was rounded back to the start.
                None => true,
                Some((depth, _)) if depth >= self.failing || depth <= self.passing => {
                    depth >= self.failing
                }
                Some((depth, point)) => {
                    let point = self.mended(study, point, depth)?;
                    let depth = self.depth(&point.parameters()?)?;
                    match study.verdict(&point) {
                        Verdict::Shows => self.failing = depth,
                        Verdict::Absent | Verdict::Other(_) => self.passing = depth,
                        Verdict::Unclear => return None,
                    }
                    depth >= self.failing
                }
            };
            *(if is_inside { &mut inner } else { &mut outer }) = middle;
        }
        let side = |amount| {
            let point = moved(amount).unwrap_or_else(|| start.clone());
            let depth = self.depth(&point.parameters()?)?;
            self.mended(study, point, depth)
        };
        Some([inner, outer].into_iter().filter_map(side).collect())
    }

    /// Tries the two `sides` of the bound, which differ in next to nothing else, and then each with the
    /// other sizes changed. That exposes a parameter which only went along with the true one.
    fn cross_check(&self, study: &mut Study, sides: &[Point]) {
        let knobs = study.setup.knobs;
        for side in sides {
            study.verdict(side);
            let Some(depth) = side.parameters().and_then(|own| self.depth(&own)) else { continue };
            for point in knobs.resized(side, study.grid()) {
                let is_level =
                    |at: Parameters| self.others.holds(&at) && self.depth(&at) == Some(depth);
                if point.parameters().is_some_and(is_level) {
                    study.verdict(&point);
                }
            }
        }
    }

    /// `seed` with each other Qm, N_L and N_symb and the step of G that they give, the finest first.
    fn finer_starts(study: &Study, seed: &Point) -> Vec<(usize, Point)> {
        let mut points = vec![seed.clone()];
        for (knob, setting) in &study.setup.knobs.0 {
            if let Setting::Choice(values) = setting
                && STEPS.iter().any(|name| knob.ends_with(name))
            {
                let moves =
                    points.iter().flat_map(|point| values.iter().map(move |value| (point, value)));
                let turned = |(point, value): (&Point, &Value)| {
                    Knobs::turned(point, knob, value.clone(), study.grid())
                };
                points.extend(moves.filter_map(turned).collect::<Vec<_>>());
            }
        }
        let step = |point: &Point| STEPS.iter().filter_map(|name| point.number(name)).product();
        let mut starts: Vec<(usize, Point)> =
            points.into_iter().map(|point| (step(&point), point)).collect();
        starts.sort_by_key(|(step, _)| *step);
        starts
    }

    fn has_room_for(&self, step: usize) -> bool {
        let step = step.max(1) as i64;
        (self.failing - 1).div_euclid(step) * step > self.passing
    }
}

/// The place and the sign of each bound that `condition` can have.
pub(super) fn bounds(condition: &Condition) -> impl Iterator<Item = (usize, i64)> + use<> {
    (0..condition.0.len()).flat_map(|at| [(at, 1), (at, -1)])
}

fn is_own(knob: &str, parameter: Parameter) -> bool {
    let name = knob.rsplit('.').next().unwrap_or(knob);
    name == parameter.name()
        || matches!((parameter, name), (Parameter::G | Parameter::E, "g" | "bits#" | "llr#"))
}

/// Brings each bound of `condition` up against a pass.
pub(super) fn sharpen(study: &mut Study, condition: &Condition, seed: &Point) {
    let is_inside = |point: &Point| point.parameters().is_some_and(|at| condition.holds(&at));
    for (at, sign) in bounds(condition) {
        let Some(mut edge) = Edge::new(condition, at, sign, &study.passes()) else { continue };
        let mut amounts: Vec<(&str, usize)> = study.setup.knobs.amounts().collect();
        // The parameter's own field comes first, and the knob that moves several fields last.
        amounts.sort_by_key(|(knob, _)| (!is_own(knob, edge.parameter), *knob == "size"));
        let narrow = |edge: &mut Edge, study: &mut Study, start: &Point| {
            amounts.iter().filter_map(|&(knob, most)| edge.bisect(study, start, knob, most)).next()
        };
        let mut starts: Vec<(Option<i64>, Point)> = study
            .inside(condition)
            .map(|(point, miss)| (edge.depth(&miss.parameters), point.clone()))
            .collect();
        starts.sort_by_key(|(depth, point)| (point != seed, *depth));
        let mut found =
            starts.iter().take(8).filter_map(|(_, start)| narrow(&mut edge, study, start));
        let Some(sides) = found.next() else { continue };
        edge.cross_check(study, &sides);
        let Some(inner) = sides.first() else { continue };
        match edge.parameter {
            Parameter::G | Parameter::E if edge.has_room_for(2) => {
                for (step, start) in Edge::finer_starts(study, inner) {
                    if edge.has_room_for(step)
                        && start.parameters().is_some_and(|at| edge.others.holds(&at))
                    {
                        let deeper = Knobs::value(&start, amounts[0].0)
                            .as_u64()
                            .map(|n| n as i64 + 2 * sign * step as i64);
                        let start =
                            Knobs::turned(&start, amounts[0].0, deeper.into(), study.grid());
                        start.and_then(|start| narrow(&mut edge, study, &start));
                    }
                }
            }
            // Without a limit, N_cb moves only in steps of 96.
            Parameter::NCb => {
                let (knobs, grid) = (study.setup.knobs, study.grid());
                let larger = sides.iter().flat_map(|side| knobs.resized(side, grid));
                let limited = larger.flat_map(|point| knobs.resized(&point, grid));
                let starts: Vec<Point> = limited
                    .filter(|start| start.number("n_ir").is_some() && is_inside(start))
                    .collect();
                let knob = amounts.iter().find(|(knob, _)| knob.ends_with("n_ir"));
                for (start, &(knob, most)) in starts.iter().take(6).zip(knob.into_iter().cycle()) {
                    edge.bisect(study, start, knob, most);
                }
            }
            _ => {}
        }
    }
}

/// `condition` in its plainest form. Where no request can lie between a bound on a count of bits and a
/// power of two, the bound is that power: G >= 65536, also where G is a multiple of 6.
pub(crate) fn rounded(mut condition: Condition, passes: &[&Parameters]) -> Condition {
    for (at, sign) in bounds(&condition) {
        let term = &condition.0[at];
        if term.min.is_some() && term.min == term.max {
            condition.0[at] = Term::among(term.parameter, term.min.map(|value| value as usize));
        }
        let edge = Edge::new(&condition, at, sign, passes);
        let Some(Edge { parameter: Parameter::G | Parameter::E, failing, passing, .. }) = edge
        else {
            continue;
        };
        let rounds = (5..24).flat_map(|n| [1 << n, (1 << n) - 1]).map(|round: i64| sign * round);
        if let Some(round) = rounds.into_iter().find(|&d| passing < d && d <= failing) {
            let term = &mut condition.0[at];
            *(if sign > 0 { &mut term.min } else { &mut term.max }) = Some((sign * round) as u32);
        }
    }
    Condition(condition.0.into_iter().map(tidied).collect())
}

/// A long run of numbers reads better as its bounds, and a bound of 0 as that value.
fn tidied(term: Term) -> Term {
    match (&term.among[..], term.max) {
        ([], Some(0)) => Term::among(term.parameter, [0usize]),
        (&[Number(first), _, _, _, .., Number(last)], _)
            if last.checked_sub(first) == Some(term.among.len() as u32 - 1) =>
        {
            Term::between(term.parameter, Some(first), Some(last))
        }
        _ => term,
    }
}
