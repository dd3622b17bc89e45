//! The metrics that a recursion through a whole block would have at the ends of each window.
//!
//! All windows at once find their best path between every two states. These matrices then carry
//! the metrics from the block's ends, a window at a time.

use fearless_simd::{i16x8, prelude::*};

use super::metrics::{STATE_ZERO, STATES, States};
use super::trellis::{Steps, Strip};
use super::windows::{Windows, lane_of};
use super::{LANES, Row};
use crate::backend::{Backend, vectorized};
use crate::transpose::{Rows, transpose};

/// Given `alpha` in the first window of each block and `beta` in its last, sets them in the others.
pub(super) fn carry(
    backend: Backend,
    windows: &Windows,
    lanes: usize,
    steps: Steps,
    alpha: &mut States,
    beta: &mut States,
) {
    let count = windows.count;
    if count == 1 {
        return;
    }
    let mut paths = [[[0; LANES]; STATES]; STATES];
    vectorized!(backend, simd => for strip in Strip::covering(simd, lanes) {
        best_paths(strip, steps, &mut paths);
    });
    // For each lane, its 64 paths in two rows.
    let mut matrices: [[Row; LANES]; 2] = [[[0; LANES]; LANES]; 2];
    for (is_forward, edge) in [(true, alpha), (false, beta)] {
        for (half, matrices) in matrices.iter_mut().enumerate() {
            let lines = std::array::from_fn(|i| {
                let (near, far) = ((half * LANES + i) / STATES, i % STATES);
                LANES * if is_forward { near * STATES + far } else { far * STATES + near }
            });
            let (paths, target) =
                (paths.as_flattened().as_flattened(), matrices.as_flattened_mut());
            transpose(backend, paths, &lines, LANES, target, Rows::packed(0));
        }
        let nth = |n: usize| lane_of(if is_forward { n } else { count - 1 - n }, count);
        vectorized!(backend, simd => for slot in (0..lanes).step_by(count) {
            let mut lane = (slot + nth(0)) % LANES;
            let mut near = i16x8::from_fn(simd, |state| edge[state][lane]);
            for n in 1..count {
                let mut far = i16x8::splat(simd, i16::MIN);
                for state in 0..STATES {
                    let paths = &matrices[state / 4][lane][state % 4 * STATES..][..STATES];
                    far = far.max(i16x8::from_slice(simd, paths) + near[state]);
                }
                (near, lane) = (far - far[0], (slot + nth(n)) % LANES);
                for state in 0..STATES {
                    edge[state][lane] = near[state];
                }
            }
        });
    }
}

/// Makes `paths[from][to]` the metric of the best path through `steps` between those states.
#[inline(always)]
fn best_paths<S: Simd>(strip: Strip<S>, steps: Steps, paths: &mut [States; STATES]) {
    let mut origin = None;
    for (from, metrics) in paths.iter_mut().enumerate() {
        for (state, row) in metrics.iter_mut().enumerate() {
            strip.store(S::i16s::splat(strip.simd, STATE_ZERO[state ^ from]), row);
        }
        // This sum wraps, but its differences from one starting state to another fit.
        let taken = strip.run_forward(steps, metrics);
        let offset = taken - *origin.get_or_insert(taken);
        for row in metrics {
            strip.store(strip.load(row) + offset, row);
        }
    }
}
