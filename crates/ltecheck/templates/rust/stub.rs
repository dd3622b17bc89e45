//! A plain max-log-MAP turbo decoder, which stands in for yours. Delete it once yours is in.

use std::array::from_fn;

const NEVER: f64 = -1e300;
const SURE: f64 = 1e6;

pub fn turbo_decode(k: usize, filler: usize, llr: &[f32]) -> Vec<bool> {
    // NaN says nothing, and a huge value must not drown the others.
    let tame = |&value: &f32| if value.is_nan() { 0.0 } else { f64::from(value).clamp(-SURE, SURE) };
    let mut d: Vec<Vec<f64>> = llr.chunks(k + 4).map(|stream| stream.iter().map(tame).collect()).collect();
    d[0][..filler].fill(SURE);
    let qpp = QPP.chunks(3).find(|row| row[0] == k as u64).expect("K is a block size");
    let pi: Vec<usize> = (0..qpp[0]).map(|i| ((qpp[1] + qpp[2] * i) * i % qpp[0]) as usize).collect();
    // The 12 tail bits are dealt round the three streams (36.212 5.1.3.2.2).
    let tail = |j: usize| d[j % 3][k + j / 3];
    let constituent = |code: usize, x: Vec<f64>| {
        let tails = (0..3).map(|i| (tail(6 * code + 2 * i), tail(6 * code + 2 * i + 1)));
        extrinsic(&x.into_iter().zip(d[code + 1].iter().copied()).chain(tails).collect::<Vec<_>>())
    };
    let (mut first, mut second) = (Vec::new(), vec![0.0; k]);
    for _ in 0..6 {
        first = constituent(0, (0..k).map(|i| d[0][i] + second[i]).collect());
        let interleaved = constituent(1, pi.iter().map(|&i| d[0][i] + first[i]).collect());
        pi.iter().zip(interleaved).for_each(|(&i, value)| second[i] = value);
    }
    (0..k).map(|i| d[0][i] + first[i] + second[i] < 0.0).collect()
}

/// The next state, the input bit and the cost of shifting `a` into the state `s` (36.212 5.1.3.2.1).
fn branch(s: usize, a: usize, (x, z): (f64, f64)) -> (usize, usize, f64) {
    let (input, parity) = ((a ^ s >> 1 ^ s) & 1, (a ^ s >> 2 ^ s) & 1);
    (a << 2 | s >> 1, input, [0.0, x][input] + [0.0, z][parity])
}

/// What a constituent code adds to its input's LLRs, from those and its parity's.
fn extrinsic(received: &[(f64, f64)]) -> Vec<f64> {
    let mut alpha: [f64; 8] = from_fn(|s| if s == 0 { 0.0 } else { NEVER });
    let mut beta = vec![alpha; received.len() + 1];
    for (i, &pair) in received.iter().enumerate().rev() {
        let path = |(next, _, cost): (usize, usize, f64)| beta[i + 1][next] - cost;
        beta[i] = from_fn(|s| path(branch(s, 0, pair)).max(path(branch(s, 1, pair))));
    }
    let step = |(&pair, beta): (&(f64, f64), &[f64; 8])| {
        let (mut best, mut after) = ([NEVER; 2], [NEVER; 8]);
        for number in 0..16 {
            let (next, input, cost) = branch(number / 2, number % 2, pair);
            after[next] = after[next].max(alpha[number / 2] - cost);
            best[input] = best[input].max(alpha[number / 2] - cost + beta[next]);
        }
        alpha = after;
        0.75 * (best[0] - best[1] - pair.0)
    };
    received.iter().zip(&beta[1..]).map(step).collect()
}

/// K, f1 and f2 of each block size (36.212 Table 5.1.3-3).
const QPP: &[u64] = &[
    @QPP@
];
