//! Where windows and their segments meet: the metrics that each recursion starts from.

use fearless_simd::{i16x32, mask16x32, prelude::*};

use super::metrics::{DRIFT_STEPS, STATE_ZERO, STATES, States};
use super::trellis::{Edges, Marks, Steps, Strip};
use super::windows::Windows;
use super::{LANES, chain, load};
use crate::backend::{Backend, vectorized};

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
        let Self { backend, windows, lanes, steps, terminated } = *self;
        let (alpha, beta) = (&mut starts.alpha, &mut starts.beta[windows.segments().len() - 1]);
        if let (Some(late), Some(early)) = (marks.alpha, marks.beta[0]) {
            (*alpha, *beta) = (kept.alpha, kept.beta[0]);
            vectorized!(backend, simd => for strip in Strip::covering(simd, lanes) {
                strip.run_forward(steps.within(late..windows.length), alpha);
            });
            run_backward(backend, lanes, steps.within(0..early), beta);
            self.hand_over(alpha, beta);
        } else {
            (*alpha, *beta) = (STATE_ZERO.map(|metric| [metric; LANES]), *terminated);
            chain::carry(backend, windows, lanes, steps, alpha, beta);
        }
        for (index, segment) in windows.segments().enumerate().skip(1).rev() {
            let mark = marks.beta[index];
            starts.beta[index - 1] = if mark.is_some() { kept } else { &*starts }.beta[index];
            let steps = steps.within(segment.start..mark.unwrap_or(segment.end));
            run_backward(backend, lanes, steps, &mut starts.beta[index - 1]);
        }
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
}

/// Carries `beta` backward through `steps`, in the first `lanes` lanes.
pub(super) fn run_backward(backend: Backend, lanes: usize, steps: Steps, beta: &mut States) {
    vectorized!(backend, simd => for strip in Strip::covering(simd, lanes) {
        strip.run_backward(steps, beta);
    });
}
