//! One constituent decoder: max-log-MAP over the 8-state trellis, in every lane at once.
//!
//! Sums wrap rather than saturate, which is faster, so they must fit. The branch metrics of a step
//! span at most [`SPAN`], and any state leads to any other in three steps, so the metrics of the
//! states span at most three times that. A path between two normalisations adds [`DRIFT_STEPS`]
//! branches to one forward and one backward metric.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::{CHANNEL_LIMIT, EXTRINSIC_LIMIT, LANES, Row};

pub(super) const STATES: usize = 8;

/// A window is decoded in segments so short that their forward metrics stay in the nearest cache.
pub(super) const LONGEST_SEGMENT: usize = 96;

/// The most segments in a window.
pub(super) const SEGMENTS: usize = 2;

const SPAN: i16 = 2 * CHANNEL_LIMIT + EXTRINSIC_LIMIT;
pub(super) const DRIFT_STEPS: usize = 8;
const _: () = assert!((3 + DRIFT_STEPS + 3) * SPAN as usize <= i16::MAX as usize);

/// The metrics when the encoder is known to be in state 0.
pub(super) const STATE_ZERO: [i16; STATES] = {
    let mut metrics = [-3 * SPAN; STATES];
    metrics[0] = 0;
    metrics
};

/// State metrics, a row for each state.
pub(super) type States = [Row; STATES];

/// The forward metrics of one place in a window, and the backward ones of one for each segment.
#[derive(Clone, Debug, Default)]
#[repr(align(64))]
pub(super) struct Edges {
    pub alpha: States,
    pub beta: [States; SEGMENTS],
}

/// The steps before which the metrics of [`Edges`] are taken: multiples of [`DRIFT_STEPS`].
#[derive(Clone, Copy, Default)]
pub(super) struct Marks {
    pub alpha: Option<usize>,
    pub beta: [Option<usize>; SEGMENTS],
}

/// The inputs of a constituent decoder, a row a step.
#[derive(Clone, Copy)]
pub(super) struct Steps<'a> {
    /// Channel value plus a-priori value of each input bit.
    pub input: &'a [Row],
    pub parity: &'a [Row],
}

impl Steps<'_> {
    #[inline(always)]
    pub fn within(self, range: Range<usize>) -> Self {
        Self { input: &self.input[range.clone()], parity: &self.parity[range] }
    }
}

/// The work of a constituent decoder on one segment.
pub(super) struct Segment<'a> {
    /// The segment's first step, counted in its window: a multiple of [`DRIFT_STEPS`].
    pub start: usize,
    /// An even number of steps.
    pub steps: Steps<'a>,
    /// The metrics before the first step, which become those after the last.
    pub alpha: &'a mut States,
    /// The metrics after the last step.
    pub beta: &'a States,
    /// Where `kept` is renewed, for the next iteration.
    pub marks: Marks,
    pub kept: &'a mut Edges,
    /// Room for one strip's forward metrics of every step.
    pub alphas: &'a mut [i16],
    /// The result.
    pub extrinsic: &'a mut [Row],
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
    fn load_metrics(self, rows: &States) -> Metrics<S> {
        let mut metrics = [self.load(&rows[0]); STATES];
        for state in 1..STATES {
            metrics[state] = self.load(&rows[state]);
        }
        metrics
    }

    #[inline(always)]
    fn store_metrics(self, metrics: Metrics<S>, rows: &mut States) {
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
    pub fn best_paths(self, steps: Steps, paths: &mut [States; STATES]) {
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

    /// Carries the metrics `before` some steps to those `after` them.
    #[inline(always)]
    pub fn run_forward(self, steps: Steps, before: &States, after: &mut States) {
        let mut metrics = self.load_metrics(before);
        for (i, (input, parity)) in steps.input.iter().zip(steps.parity).enumerate() {
            metrics = forward::<S>(metrics, self.gammas(input, parity));
            if (i + 1) % DRIFT_STEPS == 0 {
                metrics = normalize::<S>(metrics);
            }
        }
        self.store_metrics(metrics, after);
    }

    /// Carries the metrics `after` some steps to those `before` them.
    #[inline(always)]
    pub fn run_backward(self, steps: Steps, after: &States, before: &mut States) {
        let mut metrics = self.load_metrics(after);
        for (i, (input, parity)) in steps.input.iter().zip(steps.parity).enumerate().rev() {
            metrics = backward::<S>(metrics, metrics, self.gammas(input, parity)).0;
            if i % DRIFT_STEPS == 0 {
                metrics = normalize::<S>(metrics);
            }
        }
        self.store_metrics(metrics, before);
    }

    /// Runs forward through `segment`, and then backward.
    #[inline(always)]
    pub fn decode(self, segment: &mut Segment) {
        let Segment { start, steps, marks, .. } = *segment;
        let n = S::i16s::LEN;
        let inputs = steps.input.as_chunks::<2>().0;
        let pairs = inputs.len();
        let parities = &steps.parity.as_chunks::<2>().0[..pairs];
        let extrinsics = &mut segment.extrinsic.as_chunks_mut::<2>().0[..pairs];
        let alphas = &mut segment.alphas[..pairs * 2 * STATES * n];

        let mut alpha = self.load_metrics(segment.alpha);
        for (pair, saved) in (0..pairs).zip(alphas.chunks_exact_mut(2 * STATES * n)) {
            for i in 0..2 {
                for state in 0..STATES {
                    alpha[state].store_slice(&mut saved[(i * STATES + state) * n..][..n]);
                }
                alpha = forward::<S>(alpha, self.gammas(&inputs[pair][i], &parities[pair][i]));
            }
            if (pair + 1) % (DRIFT_STEPS / 2) == 0 {
                alpha = normalize::<S>(alpha);
                if marks.alpha == Some(start + 2 * (pair + 1)) {
                    self.store_metrics(alpha, &mut segment.kept.alpha);
                }
            }
        }
        self.store_metrics(alpha, segment.alpha);

        let mut beta = self.load_metrics(segment.beta);
        for (pair, saved) in (0..pairs).zip(alphas.chunks_exact(2 * STATES * n)).rev() {
            for i in [1, 0] {
                for state in 0..STATES {
                    alpha[state] =
                        S::i16s::from_slice(self.simd, &saved[(i * STATES + state) * n..][..n]);
                }
                let gammas = self.gammas(&inputs[pair][i], &parities[pair][i]);
                let (before, posterior) = backward::<S>(alpha, beta, gammas);
                self.store(posterior - gammas[0][1], &mut extrinsics[pair][i]);
                beta = before;
            }
            if pair % (DRIFT_STEPS / 2) == 0 {
                beta = normalize::<S>(beta);
                let step = Some(start + 2 * pair);
                for (mark, kept) in marks.beta.iter().zip(&mut segment.kept.beta) {
                    if *mark == step {
                        self.store_metrics(beta, kept);
                    }
                }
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
