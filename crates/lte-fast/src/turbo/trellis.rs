//! One constituent decoder: max-log-MAP over the 8-state trellis, in every lane at once.
//!
//! Sums wrap rather than saturate, which is faster, so they must fit. The branch metrics of a step
//! span at most [`SPAN`], and any state leads to any other in three steps, so the metrics of the
//! states span at most three times that. A path between two normalisations adds [`DRIFT_STEPS`]
//! branches to one forward and one backward metric.

use fearless_simd::prelude::*;

use super::{CHANNEL_LIMIT, EXTRINSIC_LIMIT, LANES, Row};

pub(super) const STATES: usize = 8;

const SPAN: i16 = 2 * CHANNEL_LIMIT + EXTRINSIC_LIMIT;
const DRIFT_STEPS: usize = 8;
const _: () = assert!((3 + DRIFT_STEPS + 3) * SPAN as usize <= i16::MAX as usize);

/// The metrics when the encoder is known to be in state 0.
pub(super) const STATE_ZERO: [i16; STATES] = {
    let mut metrics = [-3 * SPAN; STATES];
    metrics[0] = 0;
    metrics
};

/// Forward and backward state metrics, a row for each state.
#[derive(Clone, Debug, Default)]
#[repr(align(64))]
pub(super) struct Edges {
    pub alpha: [Row; STATES],
    pub beta: [Row; STATES],
}

/// The inputs of a constituent decoder, a row a step.
#[derive(Clone, Copy)]
pub(super) struct Steps<'a> {
    /// Channel value plus a-priori value of each input bit.
    pub input: &'a [Row],
    pub parity: &'a [Row],
}

type Metrics<S> = [<S as Simd>::i16s; STATES];

/// The next state and the parity bit for input `u` (36.212 Figure 5.1.3-2).
#[inline(always)]
const fn branch(state: usize, u: usize) -> (usize, usize) {
    let (s1, s2, s3) = (state >> 2, state >> 1 & 1, state & 1);
    let a = u ^ s2 ^ s3;
    (4 * a + state / 2, a ^ s1 ^ s3)
}

/// The lanes that one machine vector covers, from `first`.
#[derive(Clone, Copy)]
pub(super) struct Strip<S> {
    simd: S,
    first: usize,
}

impl<S: Simd> Strip<S> {
    /// The strips that cover the first `lanes` lanes.
    #[inline(always)]
    pub fn covering(simd: S, lanes: usize) -> impl Iterator<Item = Self> {
        let n = S::i16s::LEN;
        (0..lanes.div_ceil(n)).map(move |strip| Self { simd, first: strip * n % LANES })
    }

    #[inline(always)]
    fn load(self, row: &Row) -> S::i16s {
        S::i16s::from_slice(self.simd, &row[self.first..][..S::i16s::LEN])
    }

    #[inline(always)]
    fn store(self, values: S::i16s, row: &mut Row) {
        values.store_slice(&mut row[self.first..][..S::i16s::LEN]);
    }

    #[inline(always)]
    fn load_metrics(self, rows: &[Row; STATES]) -> Metrics<S> {
        let mut metrics = [self.load(&rows[0]); STATES];
        for state in 1..STATES {
            metrics[state] = self.load(&rows[state]);
        }
        metrics
    }

    #[inline(always)]
    fn store_metrics(self, metrics: Metrics<S>, rows: &mut [Row; STATES]) {
        let metrics = normalize::<S>(metrics);
        for state in 0..STATES {
            self.store(metrics[state], &mut rows[state]);
        }
    }

    /// The metric of a branch by its input and parity bit. A bit that is 1 adds nothing.
    #[inline(always)]
    fn gammas(self, input: &Row, parity: &Row) -> [[S::i16s; 2]; 2] {
        let (x, z) = (self.load(input), self.load(parity));
        [[x + z, x], [z, S::i16s::splat(self.simd, 0)]]
    }

    /// Makes `paths[from][to]` the metric of the best path through `steps` between those states.
    #[inline(always)]
    pub fn best_paths(self, steps: Steps, paths: &mut [[Row; STATES]; STATES]) {
        let inputs = steps.input.as_chunks::<2>().0;
        let parities = steps.parity.as_chunks::<2>().0;
        let mut origin = None;
        for (from, paths) in paths.iter_mut().enumerate() {
            for (state, row) in paths.iter_mut().enumerate() {
                self.store(S::i16s::splat(self.simd, STATE_ZERO[state ^ from]), row);
            }
            let mut metrics = self.load_metrics(paths);
            // This sum wraps, but its differences from one starting state to another fit.
            let mut removed = S::i16s::splat(self.simd, 0);
            for (pair, (input, parity)) in inputs.iter().zip(parities).enumerate() {
                metrics = forward::<S>(metrics, self.gammas(&input[0], &parity[0]));
                metrics = forward::<S>(metrics, self.gammas(&input[1], &parity[1]));
                if (pair + 1) % (DRIFT_STEPS / 2) == 0 {
                    removed += metrics[0];
                    metrics = normalize::<S>(metrics);
                }
            }
            let offset = removed - *origin.get_or_insert(removed + metrics[0]);
            for state in 0..STATES {
                self.store(metrics[state] + offset, &mut paths[state]);
            }
        }
    }

    /// Carries `alpha` forward through `steps`.
    #[inline(always)]
    pub fn run_forward(self, steps: Steps, alpha: &mut [Row; STATES]) {
        let mut metrics = self.load_metrics(alpha);
        for (i, (input, parity)) in steps.input.iter().zip(steps.parity).enumerate() {
            metrics = forward::<S>(metrics, self.gammas(input, parity));
            if (i + 1) % DRIFT_STEPS == 0 {
                metrics = normalize::<S>(metrics);
            }
        }
        self.store_metrics(metrics, alpha);
    }

    /// Carries `beta` backward through `steps`.
    #[inline(always)]
    pub fn run_backward(self, steps: Steps, beta: &mut [Row; STATES]) {
        let mut metrics = self.load_metrics(beta);
        for (i, (input, parity)) in steps.input.iter().zip(steps.parity).enumerate().rev() {
            metrics = backward::<S>(metrics, metrics, self.gammas(input, parity)).0;
            if i % DRIFT_STEPS == 0 {
                metrics = normalize::<S>(metrics);
            }
        }
        self.store_metrics(metrics, beta);
    }

    /// Writes the `extrinsic` value of every step, starting from the metrics in `edges`. Leaves
    /// there the metrics of `training` steps before each recursion's end, an even number.
    ///
    /// `alphas` is room for the metrics of every second step. Recomputing the others is cheaper
    /// than the traffic to the second-level cache.
    #[inline(always)]
    pub fn decode(
        self,
        steps: Steps,
        edges: &mut Edges,
        training: usize,
        alphas: &mut [i16],
        extrinsic: &mut [Row],
    ) {
        let n = S::i16s::LEN;
        let inputs = steps.input.as_chunks::<2>().0;
        let pairs = inputs.len();
        let parities = &steps.parity.as_chunks::<2>().0[..pairs];
        let extrinsics = &mut extrinsic.as_chunks_mut::<2>().0[..pairs];
        let alphas = &mut alphas[..pairs * STATES * n];

        let mut alpha = self.load_metrics(&edges.alpha);
        for (pair, saved) in (0..pairs).zip(alphas.chunks_exact_mut(STATES * n)) {
            for state in 0..STATES {
                alpha[state].store_slice(&mut saved[state * n..][..n]);
            }
            alpha = forward::<S>(alpha, self.gammas(&inputs[pair][0], &parities[pair][0]));
            alpha = forward::<S>(alpha, self.gammas(&inputs[pair][1], &parities[pair][1]));
            if (pair + 1) % (DRIFT_STEPS / 2) == 0 {
                alpha = normalize::<S>(alpha);
            }
            if pair + 1 + training / 2 == pairs {
                self.store_metrics(alpha, &mut edges.alpha);
            }
        }

        let mut beta = self.load_metrics(&edges.beta);
        for (pair, saved) in (0..pairs).zip(alphas.chunks_exact(STATES * n)).rev() {
            for state in 0..STATES {
                alpha[state] = S::i16s::from_slice(self.simd, &saved[state * n..][..n]);
            }
            let first = self.gammas(&inputs[pair][0], &parities[pair][0]);
            let second = self.gammas(&inputs[pair][1], &parities[pair][1]);
            let (between, posterior) = backward::<S>(forward::<S>(alpha, first), beta, second);
            self.store(posterior - second[0][1], &mut extrinsics[pair][1]);
            let (before, posterior) = backward::<S>(alpha, between, first);
            self.store(posterior - first[0][1], &mut extrinsics[pair][0]);
            beta = if pair % (DRIFT_STEPS / 2) == 0 { normalize::<S>(before) } else { before };
            if pair == training / 2 {
                self.store_metrics(beta, &mut edges.beta);
            }
        }
    }
}

#[inline(always)]
fn forward<S: Simd>(alpha: Metrics<S>, gammas: [[S::i16s; 2]; 2]) -> Metrics<S> {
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

/// The backward metrics before a step, and the posterior LLR of its input bit.
#[inline(always)]
fn backward<S: Simd>(
    alpha: Metrics<S>,
    beta: Metrics<S>,
    gammas: [[S::i16s; 2]; 2],
) -> (Metrics<S>, S::i16s) {
    let (mut before, mut best) = (beta, [beta[0]; 2]);
    for state in 0..STATES {
        let mut leaving = best;
        for u in 0..2 {
            let (next, parity) = branch(state, u);
            leaving[u] = beta[next] + gammas[u][parity];
            let path = alpha[state] + leaving[u];
            best[u] = if state == 0 { path } else { best[u].max(path) };
        }
        before[state] = leaving[0].max(leaving[1]);
    }
    (before, best[0] - best[1])
}

#[inline(always)]
fn normalize<S: Simd>(mut metrics: Metrics<S>) -> Metrics<S> {
    let base = metrics[0];
    for metric in &mut metrics {
        *metric -= base;
    }
    metrics
}
