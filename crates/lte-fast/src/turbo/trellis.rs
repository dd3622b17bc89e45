//! One constituent decoder: max-log-MAP, in every lane at once.

use std::ops::Range;

use check_simd::{Backend, vectorized};
use fearless_simd::prelude::*;

use super::metrics::{
    DRIFT_STEPS, Metrics, STATES, States, backward, extrinsic, forward, forward_normalized,
    normalize,
};
use super::{LANES, Row};

/// A window is decoded in segments so short that their forward metrics stay in the nearest cache.
pub(super) const LONGEST_SEGMENT: usize = 96;

/// The forward metrics that are saved of a step: all but that of state 0, which is made zero.
pub(super) const SAVED_STATES: usize = STATES - 1;

/// The metrics of both recursions, each at some place in a window.
#[derive(Clone, Debug, Default)]
#[repr(align(64))]
pub(super) struct Edges {
    pub alpha: States,
    pub beta: States,
}

/// The steps before which the metrics of [`Edges`] are taken: multiples of [`DRIFT_STEPS`].
#[derive(Clone, Copy)]
pub(super) struct Marks {
    pub alpha: usize,
    pub beta: usize,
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
    /// The metrics that the recursions start from, which become those that they end with.
    pub edges: &'a mut Edges,
    /// Where `kept` is renewed, for the next iteration: not before the second segment.
    pub marks: Option<Marks>,
    pub kept: &'a mut Edges,
    /// Room for one strip's forward metrics of every step.
    pub alphas: &'a mut [i16],
    /// The result.
    pub extrinsic: &'a mut [Row],
}

impl Segment<'_> {
    /// Runs forward and then backward, in the first `lanes` lanes.
    pub fn decode(&mut self, backend: Backend, lanes: usize) {
        vectorized!(backend, simd => for strip in Strip::covering(simd, lanes) {
            strip.decode(self);
        });
    }
}

/// The lanes that one machine vector covers, from `first`.
#[derive(Clone, Copy)]
struct Strip<S> {
    simd: S,
    first: usize,
}

impl<S: Simd> Strip<S> {
    /// The strips that cover the first `lanes` lanes.
    #[inline(always)]
    fn covering(simd: S, lanes: usize) -> impl Iterator<Item = Self> {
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
    fn load_saved(self, saved: &[i16]) -> Metrics<S> {
        let (n, mut metrics) = (S::i16s::LEN, [S::i16s::splat(self.simd, 0); STATES]);
        for (at, metric) in metrics[1..].iter_mut().enumerate() {
            *metric = S::i16s::from_slice(self.simd, &saved[at * n..][..n]);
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

    #[inline(always)]
    fn run_forward(self, steps: Steps, from: &States, to: &mut States) -> S::i16s {
        let pairs = steps.input.as_chunks::<2>().0.iter().zip(steps.parity.as_chunks::<2>().0);
        let (mut metrics, mut taken) = (self.load_metrics(from), S::i16s::splat(self.simd, 0));
        for (pair, (input, parity)) in pairs.enumerate() {
            metrics = forward::<S>(metrics, self.gammas(&input[0], &parity[0]));
            metrics = forward::<S>(metrics, self.gammas(&input[1], &parity[1]));
            if (pair + 1) % (DRIFT_STEPS / 2) == 0 {
                taken += metrics[0];
                metrics = normalize::<S>(metrics);
            }
        }
        self.store_metrics(metrics, to);
        taken + metrics[0]
    }

    #[inline(always)]
    fn run_backward(self, steps: Steps, from: &States, to: &mut States) {
        let mut metrics = self.load_metrics(from);
        let ((inputs, last_input), (parities, last_parity)) =
            (steps.input.as_chunks::<2>(), steps.parity.as_chunks::<2>());
        if let ([input], [parity]) = (last_input, last_parity) {
            metrics = backward::<S>(metrics, self.gammas(input, parity));
        }
        for (pair, (input, parity)) in inputs.iter().zip(parities).enumerate().rev() {
            metrics = backward::<S>(metrics, self.gammas(&input[1], &parity[1]));
            metrics = backward::<S>(metrics, self.gammas(&input[0], &parity[0]));
            if pair % (DRIFT_STEPS / 2) == 0 {
                metrics = normalize::<S>(metrics);
            }
        }
        self.store_metrics(metrics, to);
    }

    #[inline(always)]
    fn decode(self, segment: &mut Segment) {
        let Segment { start, steps, marks, .. } = *segment;
        let n = S::i16s::LEN;
        let inputs = steps.input.as_chunks::<2>().0;
        let pairs = inputs.len();
        let parities = &steps.parity.as_chunks::<2>().0[..pairs];
        let extrinsics = &mut segment.extrinsic.as_chunks_mut::<2>().0[..pairs];
        // The widest vectors would overflow the cache, but come with registers enough to save the
        // metrics of one step in two and work out the other's again.
        let saved_steps = if n == LANES { 1 } else { 2 };
        let pair_size = saved_steps * SAVED_STATES * n;
        let alphas = &mut segment.alphas[..pairs * pair_size];
        // The pairs that the marks stand before. In a first segment they are past the end.
        let (alpha_mark, beta_mark) = match marks {
            Some(Marks { alpha, beta }) => ((alpha - start) / 2, (beta - start) / 2),
            None => (pairs, pairs),
        };

        // Stores limit this pass, so it normalises at every step to save one.
        let mut alpha = normalize::<S>(self.load_metrics(&segment.edges.alpha));
        for (pair, saved) in (0..pairs).zip(alphas.chunks_exact_mut(pair_size)) {
            for i in 0..2 {
                if i < saved_steps {
                    for (at, metric) in alpha[1..].iter().enumerate() {
                        metric.store_slice(&mut saved[(i * SAVED_STATES + at) * n..][..n]);
                    }
                }
                let gammas = self.gammas(&inputs[pair][i], &parities[pair][i]);
                alpha = if (i + 1) % 2 < saved_steps {
                    forward_normalized::<S>(alpha, gammas)
                } else {
                    forward::<S>(alpha, gammas)
                };
            }
        }
        self.store_metrics(alpha, &mut segment.edges.alpha);
        if alpha_mark < pairs {
            let alpha = self.load_saved(&alphas[alpha_mark * pair_size..]);
            self.store_metrics(alpha, &mut segment.kept.alpha);
        }

        let mut beta = self.load_metrics(&segment.edges.beta);
        for (pair, saved) in (0..pairs).zip(alphas.chunks_exact(pair_size)).rev() {
            for i in [1, 0] {
                let mut alpha = self.load_saved(&saved[i % saved_steps * SAVED_STATES * n..]);
                if i >= saved_steps {
                    alpha = forward::<S>(alpha, self.gammas(&inputs[pair][0], &parities[pair][0]));
                }
                let gammas = self.gammas(&inputs[pair][i], &parities[pair][i]);
                let extrinsic = extrinsic(self.simd, alpha, beta, gammas[1][0]);
                self.store(extrinsic, &mut extrinsics[pair][i]);
                beta = backward::<S>(beta, gammas);
            }
            if pair % (DRIFT_STEPS / 2) == 0 {
                beta = normalize::<S>(beta);
                if pair == beta_mark {
                    self.store_metrics(beta, &mut segment.kept.beta);
                }
            }
        }
        self.store_metrics(beta, &mut segment.edges.beta);
    }
}

/// Carries the metrics `from` forward through an even number of `steps`, in the first `lanes`
/// lanes. Returns what normalising has taken from each, a sum that wraps.
pub(super) fn run_forward(
    backend: Backend,
    lanes: usize,
    steps: Steps,
    from: &States,
    to: &mut States,
) -> Row {
    let mut taken = [0; LANES];
    vectorized!(backend, simd => for strip in Strip::covering(simd, lanes) {
        strip.store(strip.run_forward(steps, from, to), &mut taken);
    });
    taken
}

/// Carries the metrics `from` backward through `steps`, in the first `lanes` lanes.
pub(super) fn run_backward(
    backend: Backend,
    lanes: usize,
    steps: Steps,
    from: &States,
    to: &mut States,
) {
    vectorized!(backend, simd => for strip in Strip::covering(simd, lanes) {
        strip.run_backward(steps, from, to);
    });
}
