//! One constituent decoder: max-log-MAP, in every lane at once.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::metrics::{DRIFT_STEPS, Metrics, STATES, States, backward, forward, normalize};
use super::{LANES, Row};

/// A window is decoded in segments so short that their forward metrics stay in the nearest cache.
pub(super) const LONGEST_SEGMENT: usize = 96;

/// The most segments in a window.
pub(super) const SEGMENTS: usize = 2;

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

/// The lanes that one machine vector covers, from `first`.
#[derive(Clone, Copy)]
pub(super) struct Strip<S> {
    pub simd: S,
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
    pub fn load(self, row: &Row) -> S::i16s {
        S::i16s::from_slice(self.simd, &row[self.first..][..S::i16s::LEN])
    }

    #[inline(always)]
    pub fn store(self, values: S::i16s, row: &mut Row) {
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

    /// Carries `alpha` forward through an even number of `steps`. Returns what normalising has
    /// taken from each metric, a sum that wraps.
    #[inline(always)]
    pub fn run_forward(self, steps: Steps, alpha: &mut States) -> S::i16s {
        let pairs = steps.input.as_chunks::<2>().0.iter().zip(steps.parity.as_chunks::<2>().0);
        let (mut metrics, mut taken) = (self.load_metrics(alpha), S::i16s::splat(self.simd, 0));
        for (pair, (input, parity)) in pairs.enumerate() {
            metrics = forward::<S>(metrics, self.gammas(&input[0], &parity[0]));
            metrics = forward::<S>(metrics, self.gammas(&input[1], &parity[1]));
            if (pair + 1) % (DRIFT_STEPS / 2) == 0 {
                taken += metrics[0];
                metrics = normalize::<S>(metrics);
            }
        }
        self.store_metrics(metrics, alpha);
        taken + metrics[0]
    }

    /// Carries `beta` backward through `steps`.
    #[inline(always)]
    pub fn run_backward(self, steps: Steps, beta: &mut States) {
        let mut metrics = self.load_metrics(beta);
        let ((inputs, last_input), (parities, last_parity)) =
            (steps.input.as_chunks::<2>(), steps.parity.as_chunks::<2>());
        if let ([input], [parity]) = (last_input, last_parity) {
            metrics = backward::<S>(metrics, metrics, self.gammas(input, parity)).0;
        }
        for (pair, (input, parity)) in inputs.iter().zip(parities).enumerate().rev() {
            metrics = backward::<S>(metrics, metrics, self.gammas(&input[1], &parity[1])).0;
            metrics = backward::<S>(metrics, metrics, self.gammas(&input[0], &parity[0])).0;
            if pair % (DRIFT_STEPS / 2) == 0 {
                metrics = normalize::<S>(metrics);
            }
        }
        self.store_metrics(metrics, beta);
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
        // The widest vectors would overflow the cache, but come with registers enough to save the
        // metrics of one step in two and work out the other's again.
        let saved_steps = if n == LANES { 1 } else { 2 };
        let alphas = &mut segment.alphas[..pairs * saved_steps * STATES * n];

        let mut alpha = self.load_metrics(segment.alpha);
        for (pair, saved) in (0..pairs).zip(alphas.chunks_exact_mut(saved_steps * STATES * n)) {
            for i in 0..2 {
                if i < saved_steps {
                    for state in 0..STATES {
                        alpha[state].store_slice(&mut saved[(i * STATES + state) * n..][..n]);
                    }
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
        for (pair, saved) in (0..pairs).zip(alphas.chunks_exact(saved_steps * STATES * n)).rev() {
            for i in [1, 0] {
                let saved = &saved[i % saved_steps * STATES * n..];
                for state in 0..STATES {
                    alpha[state] = S::i16s::from_slice(self.simd, &saved[state * n..][..n]);
                }
                if i >= saved_steps {
                    alpha = forward::<S>(alpha, self.gammas(&inputs[pair][0], &parities[pair][0]));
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
