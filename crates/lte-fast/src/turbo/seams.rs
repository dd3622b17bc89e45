//! Where windows and their segments meet: the metrics that each recursion starts from.

use std::ops::Range;

use fearless_simd::{i16x8, i16x32, mask16x32, prelude::*};

use super::trellis::{DRIFT_STEPS, Edges, Marks, STATE_ZERO, STATES, States, Steps, Strip};
use super::windows::{Windows, lane_of};
use super::{LANES, Row, load};
use crate::backend::{Backend, vectorized};
use crate::transpose::{Rows, transpose};

/// How a recursion learns the encoder's state at the place where it starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Seams {
    /// It first runs through this many steps on the other side of the seam, from the metrics that
    /// the last iteration had there. A multiple of [`DRIFT_STEPS`], and less than a window.
    Trained(usize),
    /// The metrics are those of a recursion through the whole block. Each window finds its best
    /// path between every two states, and these are chained from the block's ends.
    Exact,
}

impl Seams {
    /// The training for a block with `known` values for its `unknowns` bits. The fewer parity bits
    /// there are, the longer a recursion takes to find the state.
    pub fn trained(unknowns: usize, known: usize) -> Self {
        Self::Trained(match 100 * unknowns / known.max(1) {
            0..65 => 16,
            65..87 => 32,
            _ => 64,
        })
    }

    /// Where training starts. A segment without a mark is run through from its own seam.
    pub fn marks(self, windows: &Windows) -> Marks {
        let mut marks = Marks::default();
        if let Self::Trained(steps) = self {
            marks.alpha = Some((windows.length - steps) / DRIFT_STEPS * DRIFT_STEPS);
            marks.beta[0] = Some(steps);
            for (mark, segment) in marks.beta.iter_mut().zip(windows.segments()).skip(1) {
                *mark = Some(segment.start + steps).filter(|&mark| mark < segment.end);
            }
        }
        marks
    }
}

/// What the seams of one constituent decoder are made from.
pub(super) struct Joining<'a> {
    pub backend: Backend,
    pub windows: &'a Windows,
    /// How many lanes are in use.
    pub lanes: usize,
    pub steps: Steps<'a>,
    /// The backward metrics before the tail, in the last lane of each block.
    pub terminated: &'a States,
}

impl Joining<'_> {
    /// Sets `starts` to the metrics before each window and after each segment. `kept` has those
    /// of the last iteration at `marks`.
    pub fn run(&self, marks: Marks, kept: &Edges, starts: &mut Edges) {
        let (windows, last) = (self.windows, self.windows.segments().len() - 1);
        let (alpha, beta) = (&mut starts.alpha, &mut starts.beta[last]);
        if let (Some(late), Some(early)) = (marks.alpha, marks.beta[0]) {
            let steps = self.steps.within(late..windows.length);
            vectorized!(self.backend, simd => for strip in Strip::covering(simd, self.lanes) {
                strip.run_forward(steps, &kept.alpha, alpha);
            });
            self.run_backward(0..early, &kept.beta[0], beta);
            self.hand_over(alpha, beta);
        } else {
            (*alpha, *beta) = (STATE_ZERO.map(|metric| [metric; LANES]), *self.terminated);
            if windows.count > 1 {
                self.chain(alpha, beta);
            }
        }
        for (index, segment) in windows.segments().enumerate().skip(1).rev() {
            let (earlier, own) = starts.beta.split_at_mut(index);
            let (end, from) = match marks.beta[index] {
                Some(mark) => (mark, &kept.beta[index]),
                None => (segment.end, &own[0]),
            };
            self.run_backward(segment.start..end, from, &mut earlier[index - 1]);
        }
    }

    fn run_backward(&self, range: Range<usize>, after: &States, before: &mut States) {
        run_backward(self.backend, self.lanes, self.steps.within(range), after, before);
    }

    /// Gives each window the metrics of its neighbours, or those at the ends of its block.
    fn hand_over(&self, alpha: &mut States, beta: &mut States) {
        let Windows { from_before, from_after, .. } = self.windows;
        vectorized!(self.backend, simd => {
            let first_lanes = self.windows.first_lanes();
            let is_first = mask16x32::from_bitmask(simd, first_lanes.into());
            let is_last = mask16x32::from_bitmask(simd, first_lanes.rotate_right(1).into());
            for state in 0..STATES {
                let (alpha, beta) = (&mut alpha[state], &mut beta[state]);
                let initial = i16x32::splat(simd, STATE_ZERO[state]);
                is_first.select(initial, from_before.apply(simd, alpha)).store_slice(alpha);
                let terminated = load(simd, &self.terminated[state]);
                is_last.select(terminated, from_after.apply(simd, beta)).store_slice(beta);
            }
        });
    }

    /// Carries the metrics at the ends of the blocks through all their windows.
    fn chain(&self, alpha: &mut States, beta: &mut States) {
        let Self { backend, lanes, steps, windows: &Windows { count, .. }, .. } = *self;
        let mut paths = [[[0; LANES]; STATES]; STATES];
        vectorized!(backend, simd => for strip in Strip::covering(simd, lanes) {
            strip.best_paths(steps, &mut paths);
        });
        let paths = paths.as_flattened().as_flattened();
        let mut matrices: Matrices = [[[0; LANES]; LANES]; 2];
        for (is_forward, edge) in [(true, alpha), (false, beta)] {
            for (half, matrices) in matrices.iter_mut().enumerate() {
                let lines = std::array::from_fn(|i| {
                    let (near, far) = ((half * LANES + i) / STATES, i % STATES);
                    LANES * if is_forward { near * STATES + far } else { far * STATES + near }
                });
                let target = matrices.as_flattened_mut();
                transpose(backend, paths, &lines, LANES, target, Rows::packed(0));
            }
            for slot in (0..lanes).step_by(count) {
                let mut order = (0..count)
                    .map(|n| slot + lane_of(if is_forward { n } else { count - 1 - n }, count));
                let mut lane = order.next().expect("a block has a window");
                let mut metrics = std::array::from_fn(|state| edge[state][lane]);
                for next in order {
                    (metrics, lane) = (cross(backend, metrics, &matrices, lane), next);
                    for state in 0..STATES {
                        edge[state][lane] = metrics[state];
                    }
                }
            }
        }
    }
}

/// Carries the metrics `after` some steps to those `before` them, in the first `lanes` lanes.
pub(super) fn run_backward(
    backend: Backend,
    lanes: usize,
    steps: Steps,
    after: &States,
    before: &mut States,
) {
    vectorized!(backend, simd => for strip in Strip::covering(simd, lanes) {
        strip.run_backward(steps, after, before);
    });
}

/// For each lane, a matrix of path metrics between states, in two halves.
type Matrices = [[Row; LANES]; 2];

/// The metrics at the far end of the window in `lane`, from those at the near end.
#[inline(always)]
fn cross(backend: Backend, near: [i16; STATES], matrices: &Matrices, lane: usize) -> [i16; STATES] {
    vectorized!(backend, simd => {
        let mut far = i16x8::splat(simd, i16::MIN);
        for (state, metric) in near.into_iter().enumerate() {
            let paths = &matrices[state / 4][lane][state % 4 * STATES..][..STATES];
            far = far.max(i16x8::from_slice(simd, paths) + metric);
        }
        (far - far[0]).to_array()
    })
}
