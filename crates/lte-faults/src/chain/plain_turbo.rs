//! A turbo codec as a first attempt would have it, for faults that lie within one.

use lte_phy::turbo::{stream_length, tail_positions};
use lte_vectors::BitString;

use super::BlockSize;

/// The taps of a constituent encoder on its three delays, the newest in the top place.
#[derive(Clone, Copy)]
pub(crate) struct Taps {
    pub feedback: u8,
    pub parity: u8,
}

/// 36.212 5.1.3.2.1.
pub(crate) const TAPS: Taps = Taps { feedback: 0b011, parity: 0b101 };

const ITERATIONS: usize = 4;

type Metrics = [f32; 8];

const STATE_ZERO: Metrics = [0.0, -1e9, -1e9, -1e9, -1e9, -1e9, -1e9, -1e9];

impl Taps {
    fn fed_back(self, state: u8) -> u8 {
        (state & self.feedback).count_ones() as u8 & 1
    }

    /// The next state and the parity bit.
    fn step(self, state: u8, input: u8) -> (u8, u8) {
        let a = input ^ self.fed_back(state);
        (a << 2 | state >> 1, a ^ (state & self.parity).count_ones() as u8 & 1)
    }
}

/// The codeword when the two encoders begin in the state `start` and read `inputs`, one value a bit.
pub(crate) fn encode(taps: Taps, start: u8, inputs: [&[u8]; 2]) -> BitString {
    let k = inputs[0].len();
    let mut codeword = vec![0; 3 * stream_length(k)];
    codeword[..k].copy_from_slice(inputs[0]);
    let tails = tail_positions(k);
    for (stream, (input, tail)) in (1..).zip(inputs.into_iter().zip(tails.chunks(6))) {
        let mut state = start;
        for (parity, &bit) in codeword[stream * stream_length(k)..].iter_mut().zip(input) {
            (state, *parity) = taps.step(state, bit);
        }
        for xz in tail.chunks(2) {
            codeword[xz[0]] = taps.fed_back(state);
            (state, codeword[xz[1]]) = taps.step(state, codeword[xz[0]]);
        }
    }
    let byte = |bits: &[u8]| bits.iter().fold(0, |byte, bit| byte << 1 | bit) << (8 - bits.len());
    BitString::from_bytes(codeword.chunks(8).map(byte).collect::<Vec<u8>>(), codeword.len())
}

/// Max-log decoding with the interleaver `pi`. It does not guard against infinities.
pub(crate) fn decode(BlockSize { k, filler }: BlockSize, llrs: &[f32], pi: &[usize]) -> BitString {
    let d = stream_length(k);
    let mut x = llrs[..k].to_vec();
    x[..filler].fill(1e3);
    let tails = tail_positions(k).map(|position| llrs[position]);
    let (mut first, mut second) = (Vec::new(), vec![0.0; k]);
    for _ in 0..ITERATIONS {
        first = extrinsic((0..k).map(|i| [x[i] + second[i], llrs[d + i]]), &tails[..6]);
        let steps = (0..k).map(|i| [x[pi[i]] + first[pi[i]], llrs[2 * d + i]]);
        pi.iter().zip(extrinsic(steps, &tails[6..])).for_each(|(&i, value)| second[i] = value);
    }
    (0..k).map(|i| x[i] + first[i] + second[i] < 0.0).collect()
}

/// One constituent decoder, on the systematic and the parity LLR of each step.
fn extrinsic(steps: impl Iterator<Item = [f32; 2]>, tail: &[f32]) -> Vec<f32> {
    let steps: Vec<_> = steps.chain(tail.chunks(2).map(|xz| [xz[0], xz[1]])).collect();
    let branches: [_; 16] = std::array::from_fn(|branch| {
        let (to, parity) = TAPS.step(branch as u8 / 2, branch as u8 % 2);
        (branch / 2, usize::from(to), branch % 2, f32::from(parity))
    });
    let normalised = |metrics: Metrics| metrics.map(|metric| metric - metrics[0]);
    let mut alphas = vec![STATE_ZERO];
    for (i, [x, z]) in steps.iter().enumerate() {
        let mut next = [f32::MIN; 8];
        for (from, to, input, parity) in branches {
            next[to] = next[to].max(alphas[i][from] - input as f32 * x - parity * z);
        }
        alphas.push(normalised(next));
    }
    let (mut beta, mut values) = (STATE_ZERO, vec![0.0; steps.len()]);
    for (i, [x, z]) in steps.iter().enumerate().rev() {
        let (mut previous, mut given) = ([f32::MIN; 8], [f32::MIN; 2]);
        for (from, to, input, parity) in branches {
            given[input] = given[input].max(alphas[i][from] - parity * z + beta[to]);
            previous[from] = previous[from].max(beta[to] - input as f32 * x - parity * z);
        }
        (values[i], beta) = (0.75 * (given[0] - given[1]), normalised(previous));
    }
    values
}
