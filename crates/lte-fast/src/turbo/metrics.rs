//! The state metrics of the 8-state trellis, and one step of each recursion.
//!
//! Sums wrap rather than saturate, which is faster, so they must fit. The branch metrics of a step
//! span at most [`SPAN`], and any state leads to any other in three steps, so the metrics of the
//! states span at most three times that. A path between two normalisations adds [`DRIFT_STEPS`]
//! branches to one forward and one backward metric.

use fearless_simd::prelude::*;

use super::{CHANNEL_LIMIT, EXTRINSIC_LIMIT, LANES, Row};

pub(super) const STATES: usize = 8;

const SPAN: i16 = 2 * CHANNEL_LIMIT + EXTRINSIC_LIMIT;
pub(super) const DRIFT_STEPS: usize = 8;
const _: () = assert!((3 + DRIFT_STEPS + 3) * SPAN as usize <= i16::MAX as usize);

/// The metrics when the encoder is known to be in state 0.
pub(super) const STATE_ZERO: [i16; STATES] = {
    let mut metrics = [-3 * SPAN; STATES];
    metrics[0] = 0;
    metrics
};

/// The same in every lane.
pub(super) static STATE_ZERO_ROWS: States = {
    let mut rows = [[STATE_ZERO[1]; LANES]; STATES];
    rows[0] = [0; LANES];
    rows
};

/// State metrics, a row for each state.
pub(super) type States = [Row; STATES];

/// State metrics, a vector for each state.
pub(super) type Metrics<S> = [<S as Simd>::i16s; STATES];

/// The next state and the parity bit for input `u` (36.212 Figure 5.1.3-2).
#[inline(always)]
const fn branch(state: usize, u: usize) -> (usize, usize) {
    let (s1, s2, s3) = (state >> 2, state >> 1 & 1, state & 1);
    let a = u ^ s2 ^ s3;
    (4 * a + state / 2, a ^ s1 ^ s3)
}

/// The forward metrics after a step.
#[inline(always)]
pub(super) fn forward<S: Simd>(alpha: Metrics<S>, gammas: [[S::i16s; 2]; 2]) -> Metrics<S> {
    // Each state is entered by one branch with input 0 and one with input 1.
    let mut entering = [alpha; 2];
    for (state, &metric) in alpha.iter().enumerate() {
        for u in 0..2 {
            let (next, parity) = branch(state, u);
            entering[u][next] = metric + gammas[u][parity];
        }
    }
    let [mut next, by_one] = entering;
    for state in 0..STATES {
        next[state] = next[state].max(by_one[state]);
    }
    next
}

/// [`forward`], then [`normalize`]. Taking the base from two branch metrics does for four states.
#[inline(always)]
pub(super) fn forward_normalized<S: Simd>(
    alpha: Metrics<S>,
    gammas: [[S::i16s; 2]; 2],
) -> Metrics<S> {
    let plain = forward::<S>(alpha, gammas);
    let mut lowered = gammas;
    (lowered[0][1], lowered[1][0]) = (gammas[0][1] - plain[0], gammas[1][0] - plain[0]);
    let (mut next, lowered) = (normalize::<S>(plain), forward::<S>(alpha, lowered));
    // The states that are entered by branches whose two bits differ.
    for state in [1, 2, 5, 6] {
        next[state] = lowered[state];
    }
    next
}

/// The backward metrics before a step.
#[inline(always)]
pub(super) fn backward<S: Simd>(beta: Metrics<S>, gammas: [[S::i16s; 2]; 2]) -> Metrics<S> {
    let mut before = beta;
    for (state, metric) in before.iter_mut().enumerate() {
        let [(by_zero, p), (by_one, q)] = [branch(state, 0), branch(state, 1)];
        *metric = (beta[by_zero] + gammas[0][p]).max(beta[by_one] + gammas[1][q]);
    }
    before
}

/// The extrinsic LLR of a step's input bit, from the metrics on either side and its parity value.
///
/// Branches with the same two bits are compared before their metric is added. Sharing sums with
/// [`backward`] would save one operation, but they do not fit in 16 registers.
#[inline(always)]
pub(super) fn extrinsic<S: Simd>(
    simd: S,
    alpha: Metrics<S>,
    beta: Metrics<S>,
    parity: S::i16s,
) -> S::i16s {
    let mut best = [[S::i16s::splat(simd, i16::MIN); 2]; 2];
    for (state, &metric) in alpha.iter().enumerate() {
        for (u, best) in best.iter_mut().enumerate() {
            let (next, p) = branch(state, u);
            best[p] = best[p].max(metric + beta[next]);
        }
    }
    (best[0][0] + parity).max(best[0][1]) - (best[1][0] + parity).max(best[1][1])
}

#[inline(always)]
pub(super) fn normalize<S: Simd>(mut metrics: Metrics<S>) -> Metrics<S> {
    let base = metrics[0];
    for metric in &mut metrics {
        *metric -= base;
    }
    metrics
}
