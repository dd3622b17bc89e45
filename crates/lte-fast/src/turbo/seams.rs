//! Where windows meet: the metrics that each one's recursions start from.

use fearless_simd::{i16x8, i16x32, mask16x32, prelude::*};

use super::trellis::{Edges, STATE_ZERO, STATES, Steps, Strip};
use super::windows::Windows;
use super::{LANES, Row};
use crate::backend::{Backend, vectorized};
use crate::transpose::{Rows, transpose};

/// How a window learns the encoder's state at its two ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Seams {
    /// The block is one window.
    None,
    /// A recursion first runs through this many steps of the neighbouring window, from the metrics
    /// that the last iteration had there. The number is even, and less than a window.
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
            0..40 => 8,
            40..65 => 16,
            65..87 => 32,
            _ => 64,
        })
    }

    pub fn training(self) -> usize {
        if let Self::Trained(steps) = self { steps } else { 0 }
    }

    /// Turns the metrics that the first `lanes` lanes kept in `edges` into those to start from.
    pub fn join(
        self,
        backend: Backend,
        windows: &Windows,
        lanes: usize,
        steps: Steps,
        tail: Steps,
        edges: &mut Edges,
    ) {
        vectorized!(backend, simd => train(simd, windows, self.training(), lanes, steps, tail, edges));
        if self == Self::Exact {
            chain(backend, windows, lanes, steps, edges);
        }
    }
}

/// Hands each window's metrics to its neighbours, and sets those at the ends of the blocks.
#[inline(always)]
fn train<S: Simd>(
    simd: S,
    windows: &Windows,
    training: usize,
    lanes: usize,
    steps: Steps,
    tail: Steps,
    edges: &mut Edges,
) {
    let late = windows.length - training;
    let head = Steps { input: &steps.input[..training], parity: &steps.parity[..training] };
    let end = Steps { input: &steps.input[late..], parity: &steps.parity[late..] };
    let mut terminated = [[0; LANES]; STATES];
    for state in 0..STATES {
        terminated[state] = [STATE_ZERO[state]; LANES];
    }
    for strip in Strip::covering(simd, lanes) {
        strip.run_forward(end, &mut edges.alpha);
        strip.run_backward(head, &mut edges.beta);
        strip.run_backward(tail, &mut terminated);
    }
    let is_first = mask16x32::from_bitmask(simd, windows.first_lanes().into());
    let is_last = is_first.rotate_elements_left::<1>();
    for state in 0..STATES {
        let (alpha, beta) = (&mut edges.alpha[state], &mut edges.beta[state]);
        let from_left = i16x32::from_slice(simd, alpha).rotate_elements_right::<1>();
        is_first.select(i16x32::splat(simd, STATE_ZERO[state]), from_left).store_slice(alpha);
        let from_right = i16x32::from_slice(simd, beta).rotate_elements_left::<1>();
        is_last.select(i16x32::from_slice(simd, &terminated[state]), from_right).store_slice(beta);
    }
}

/// For each lane, a matrix of path metrics between states, in two halves.
type Matrices = [[Row; LANES]; 2];

/// Carries the metrics at the ends of the blocks through all their windows.
fn chain(backend: Backend, windows: &Windows, lanes: usize, steps: Steps, edges: &mut Edges) {
    let mut paths = [[[0; LANES]; STATES]; STATES];
    vectorized!(backend, simd => for strip in Strip::covering(simd, lanes) {
        strip.best_paths(steps, &mut paths);
    });
    let paths = paths.as_flattened().as_flattened();
    let mut matrices: Matrices = [[[0; LANES]; LANES]; 2];
    for (is_forward, edge) in [(true, &mut edges.alpha), (false, &mut edges.beta)] {
        for (half, matrices) in matrices.iter_mut().enumerate() {
            let lines = std::array::from_fn(|i| {
                let (known, sought) = ((half * LANES + i) / STATES, i % STATES);
                LANES * if is_forward { known * STATES + sought } else { sought * STATES + known }
            });
            transpose(backend, paths, &lines, LANES, matrices.as_flattened_mut(), Rows::packed(0));
        }
        for slot in (0..lanes).step_by(windows.count) {
            let lane = |n: usize| slot + if is_forward { n } else { windows.count - 1 - n };
            let mut metrics = std::array::from_fn(|state| edge[state][lane(0)]);
            for n in 1..windows.count {
                metrics = cross(backend, metrics, &matrices, lane(n - 1));
                for state in 0..STATES {
                    edge[state][lane(n)] = metrics[state];
                }
            }
        }
    }
}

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
