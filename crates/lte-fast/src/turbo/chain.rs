//! The metrics that a recursion through a whole block would have at the ends of each window.
//!
//! All windows at once find their best path between every two states. These matrices then carry
//! the metrics from the block's ends, a window at a time.

use check_simd::{Backend, vectorized};
use fearless_simd::{i16x8, prelude::*};

use super::metrics::{STATE_ZERO, STATES, States};
use super::trellis::{Steps, run_forward};
use super::windows::{Windows, lane_of};
use super::{LANES, Row};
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
    let paths = best_paths(backend, lanes, steps);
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

/// For each state, and each state at the other end of `steps`, the metric of the best path.
fn best_paths(backend: Backend, lanes: usize, steps: Steps) -> [States; STATES] {
    let (mut paths, mut origin) = ([[[0; LANES]; STATES]; STATES], None);
    for (from, metrics) in paths.iter_mut().enumerate() {
        let start = std::array::from_fn(|state| [STATE_ZERO[state ^ from]; LANES]);
        // These sums wrap, but their differences from one starting state to another fit.
        let taken = run_forward(backend, lanes, steps, &start, metrics);
        let origin = *origin.get_or_insert(taken);
        for row in metrics {
            for lane in 0..LANES {
                row[lane] = row[lane].wrapping_add(taken[lane].wrapping_sub(origin[lane]));
            }
        }
    }
    paths
}
