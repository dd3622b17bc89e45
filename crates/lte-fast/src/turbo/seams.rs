//! Where windows and their segments meet: the metrics that each recursion starts from.
//!
//! A window has two segments. The first one's recursions end where the second's must start: the
//! forward one in the same window, and the backward one in the window before. So only the first
//! segment has to find its metrics.

use check_simd::{Backend, vectorized};
use fearless_simd::{mask16x32, prelude::*};

use super::metrics::{DRIFT_STEPS, STATE_ZERO_ROWS, STATES, States};
use super::shuffle::Route;
use super::trellis::{Edges, LONGEST_SEGMENT, Marks, Steps, run_backward, run_forward};
use super::windows::Windows;
use super::{chain, load};

/// How a recursion learns the encoder's state at the place where it starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Seams {
    /// It first runs through this many steps on the other side of the seam, from the metrics that
    /// the last iteration had there. A multiple of [`DRIFT_STEPS`], and less than a window.
    Trained(usize),
    /// The metrics are those of a recursion through the whole block: see [`chain`].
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

    /// The steps in the first segment of a window of `length`. A short block needs no second.
    pub fn middle(self, length: usize) -> usize {
        let half = length.div_ceil(2).next_multiple_of(DRIFT_STEPS);
        match self {
            Self::Trained(steps) => half.min((length - steps - 1) / DRIFT_STEPS * DRIFT_STEPS),
            Self::Exact if length <= LONGEST_SEGMENT => length,
            Self::Exact => LONGEST_SEGMENT,
        }
    }

    /// Where training starts in a window of `length`.
    pub fn marks(self, length: usize) -> Option<Marks> {
        let Self::Trained(steps) = self else { return None };
        let alpha = (length - steps) / DRIFT_STEPS * DRIFT_STEPS;
        Some(Marks { alpha, beta: self.middle(length) + steps })
    }
}

/// What the seams of one constituent decoder are made from.
#[derive(Clone, Copy)]
pub(super) struct Joining<'a> {
    pub backend: Backend,
    pub windows: &'a Windows,
    pub seams: Seams,
    /// How many lanes are in use.
    pub lanes: usize,
    pub steps: Steps<'a>,
    /// The backward metrics before the tail, in the last lane of each block.
    pub terminated: &'a States,
}

impl Joining<'_> {
    /// Sets `edges` for the first segment. `kept` has the last iteration's metrics at the marks.
    pub fn start_first(self, kept: &Edges, edges: &mut Edges) {
        let Self { backend, windows, seams, lanes, steps, terminated } = self;
        let (length, middle) = (windows.length, seams.middle(windows.length));
        let Edges { alpha, beta } = edges;
        if let Some(marks) = seams.marks(length) {
            run_forward(backend, lanes, steps.within(marks.alpha..length), &kept.alpha, alpha);
            self.hand_over(&windows.from_before, windows.first_lanes(), &STATE_ZERO_ROWS, alpha);
            run_backward(backend, lanes, steps.within(middle..marks.beta), &kept.beta, beta);
        } else {
            let mut ends = *terminated;
            *alpha = STATE_ZERO_ROWS;
            chain::carry(backend, windows, lanes, steps, alpha, &mut ends);
            run_backward(backend, lanes, steps.within(middle..length), &ends, beta);
        }
    }

    /// Turns the `edges` that the first segment has left into those for the second.
    pub fn start_second(self, edges: &mut Edges) {
        let last_lanes = self.windows.first_lanes().rotate_right(1);
        self.hand_over(&self.windows.from_after, last_lanes, self.terminated, &mut edges.beta);
    }

    /// Gives each window the `metrics` of its `neighbour`, or `at_ends` if it is in `end_lanes`.
    fn hand_over(&self, neighbour: &Route, end_lanes: u32, at_ends: &States, metrics: &mut States) {
        vectorized!(self.backend, simd => {
            let is_end = mask16x32::from_bitmask(simd, end_lanes.into());
            for (state, source) in (0..STATES).zip(neighbour.sources()) {
                let handed = is_end.select(load(simd, &at_ends[state]), source.take(simd, metrics));
                handed.store_slice(&mut metrics[state]);
            }
        });
    }
}
