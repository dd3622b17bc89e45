//! Iterative decoding with the BCJR algorithm in the log domain. The standard prescribes no decoder.

use super::trellis::{self, STATES};
use super::{interleaver, stream_length, tail_positions};
use crate::crc::Crc;
use crate::error::{ensure_length, ensure_range};
use crate::llr::{self, Llr};
use crate::{Bits, Error};

/// The log-probability of a state that cannot be reached; finite, so that sums stay numbers.
const IMPOSSIBLE: f32 = -1e30;

/// Max-log overrates its extrinsic values; this factor wins back most of the loss.
const EXTRINSIC_SCALE: f32 = 0.75;

/// How the probabilities of two paths are added.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Algorithm {
    /// Exactly. Needs LLRs on their true scale.
    LogMap,
    /// By keeping the likelier, with extrinsic values scaled by 0.75. Indifferent to scale.
    ScaledMaxLog,
}

/// The settings of the turbo decoder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decoder {
    /// Log-MAP or scaled max-log.
    pub algorithm: Algorithm,
    /// The most full iterations to run; at least one is.
    pub iterations: usize,
}

impl Default for Decoder {
    fn default() -> Self {
        Self { algorithm: Algorithm::ScaledMaxLog, iterations: 8 }
    }
}

/// What the decoder made of a code block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodedBlock {
    /// The K bits.
    pub bits: Bits,
    /// Whether a CRC was given, it holds, and there was evidence for every bit.
    ///
    /// Without the last condition silence would pass: it decodes as zeros, whose CRC is zero.
    pub crc_ok: bool,
    /// The iterations that were run.
    pub iterations: usize,
}

impl Decoder {
    /// Decodes the LLRs of d0, d1 and d2, end to end, for a block of `k` bits that starts with
    /// `filler` filler bits. Stops as soon as `crc`, if given, holds.
    pub fn decode(
        &self,
        k: usize,
        filler: usize,
        codeword: &[Llr],
        crc: Option<Crc>,
    ) -> Result<DecodedBlock, Error> {
        let pi = interleaver(k)?;
        let d = stream_length(k);
        ensure_length("the codeword", codeword.len(), 3 * d)?;
        ensure_range("the filler count", filler, 0..=k - 1)?;
        let mut received: Vec<Llr> = codeword.iter().copied().map(llr::sanitize).collect();
        // Fillers are known zeros, and so is the parity that encoder 1 makes of them.
        received[..filler].fill(llr::CERTAIN);
        received[d..][..filler].fill(llr::CERTAIN);
        let (x, z, z_prime) = (&received[..k], &received[d..][..k], &received[2 * d..][..k]);
        let tails = tail_positions(k).map(|position| received[position]);
        let (tail, tail_prime) = tails.split_at(6);

        let mut from_second = vec![0.0; k];
        let mut iterations = 0;
        loop {
            iterations += 1;
            let input: Vec<Llr> = (0..k).map(|i| x[i] + from_second[i]).collect();
            let from_first = self.extrinsic(&input, z, tail);
            let input: Vec<Llr> = pi.iter().map(|&i| x[i] + from_first[i]).collect();
            let mut posterior = vec![0.0; k];
            for (step, extrinsic) in self.extrinsic(&input, z_prime, tail_prime).iter().enumerate()
            {
                from_second[pi[step]] = *extrinsic;
                posterior[pi[step]] = input[step] + extrinsic;
            }
            posterior[..filler].fill(llr::CERTAIN);

            let bits = llr::decide(&posterior);
            let crc_ok = crc.is_some_and(|crc| crc.check(&bits)) && !posterior.contains(&0.0);
            if crc_ok || iterations >= self.iterations {
                return Ok(DecodedBlock { bits, crc_ok, iterations });
            }
        }
    }

    fn extrinsic(&self, input: &[Llr], parity: &[Llr], tail: &[Llr]) -> Vec<Llr> {
        match self.algorithm {
            Algorithm::LogMap => {
                bcjr(input, parity, tail, 1.0, |a, b| a.max(b) + (-(a - b).abs()).exp().ln_1p())
            }
            Algorithm::ScaledMaxLog => bcjr(input, parity, tail, EXTRINSIC_SCALE, f32::max),
        }
    }
}

/// One constituent decoder: what the code says of each input bit, beyond `input` itself.
fn bcjr(
    input: &[Llr],
    parity: &[Llr],
    tail: &[Llr],
    scale: f32,
    add: impl Fn(f32, f32) -> f32,
) -> Vec<Llr> {
    let mut state_zero = [IMPOSSIBLE; STATES];
    state_zero[0] = 0.0;

    let mut alphas = Vec::with_capacity(input.len());
    let mut alpha = state_zero;
    for (&x, &z) in input.iter().zip(parity) {
        alphas.push(alpha);
        let mut next = [IMPOSSIBLE; STATES];
        for_each_branch(|from, u, to, p| {
            next[to] = add(next[to], alpha[from] + metric(x, u) + metric(z, p));
        });
        alpha = normalize(next);
    }

    let backward = |beta: [f32; STATES], x: Llr, z: Llr| {
        let mut previous = [IMPOSSIBLE; STATES];
        for_each_branch(|from, u, to, p| {
            previous[from] = add(previous[from], beta[to] + metric(x, u) + metric(z, p));
        });
        normalize(previous)
    };
    // Only the terminating inputs reach state 0 in three steps, so the tail needs no own trellis.
    let mut beta = tail.rchunks(2).fold(state_zero, |beta, xz| backward(beta, xz[0], xz[1]));
    let mut extrinsic = vec![0.0; input.len()];
    for i in (0..input.len()).rev() {
        let mut given = [IMPOSSIBLE; 2];
        for_each_branch(|from, u, to, p| {
            let u = usize::from(u);
            given[u] = add(given[u], alphas[i][from] + metric(parity[i], p) + beta[to]);
        });
        extrinsic[i] = llr::sanitize(scale * (given[0] - given[1]));
        beta = backward(beta, input[i], parity[i]);
    }
    extrinsic
}

/// Visits (state, input bit, next state, parity bit) for the 16 branches of a trellis step.
#[inline(always)]
fn for_each_branch(mut visit: impl FnMut(usize, bool, usize, bool)) {
    for from in 0..STATES {
        for u in [false, true] {
            let (to, parity) = trellis::step(from, u);
            visit(from, u, to, parity);
        }
    }
}

/// The log-probability of `bit`, relative to the likelier value.
///
/// Agreeing costs exactly nothing, so a huge LLR cannot swamp the small ones on the best paths.
fn metric(llr: Llr, bit: bool) -> f32 {
    if bit { -llr } else { llr }.min(0.0)
}

fn normalize(metrics: [f32; STATES]) -> [f32; STATES] {
    let best = metrics.into_iter().fold(IMPOSSIBLE, f32::max);
    metrics.map(|metric| metric - best)
}
