//! Moves a failing point to the smallest and simplest that still fails.

use super::study::{Study, Verdict};
use crate::points::{Grid, Knobs, Point, Setting};

/// A second pass finds what only became possible in the first.
const PASSES: usize = 2;

/// The smallest point found from `point`. One that a network can schedule stays so.
pub(crate) fn shrink(study: &mut Study, mut point: Point) -> Point {
    let (knobs, grid) = (study.setup.knobs, Grid::of(&point));
    for _ in 0..PASSES {
        let before = point.clone();
        for (knob, setting) in &knobs.0 {
            let now = Knobs::value(&point, knob);
            let simpler = match setting {
                Setting::Choice(values) => {
                    let earlier = values.iter().take_while(|value| **value != now).take(4);
                    let mut moved = earlier
                        .filter_map(|value| Knobs::turned(&point, knob, value.clone(), grid));
                    moved.find(|moved| study.verdict(moved) == Verdict::Shows)
                }
                Setting::Amount(_) => least(study, &point, knob, grid),
            };
            point = simpler.unwrap_or(point);
        }
        if point == before {
            break;
        }
    }
    point
}

/// `point` with the least amount of `knob` that fails, found by bisection.
fn least(study: &mut Study, point: &Point, knob: &str, grid: Grid) -> Option<Point> {
    let mut failing = |value| {
        Knobs::turned(point, knob, value, grid)
            .filter(|moved| study.verdict(moved) == Verdict::Shows)
    };
    let mut high = Knobs::value(point, knob).as_u64()? as usize;
    let Some(mut low) = Knobs::floor(point, knob) else {
        return failing(Knobs::unlimited(point, knob));
    };
    if low >= high {
        return None;
    }
    let mut best = failing(low.into());
    if best.is_some() {
        return best;
    }
    // The exact threshold is found later, once it is known which parameter has it.
    while high - low > 1.max(high / 16) {
        let middle = (low * high).isqrt().clamp(low + 1, high - 1);
        match failing(middle.into()) {
            Some(moved) => (best, high) = (Some(moved), middle),
            None => low = middle,
        }
    }
    best
}
