//! The tail-biting convolutional code (36.212 5.1.3.1) and its rate matching (5.1.4.2).
//!
//! A codeword is the streams d0, d1 and d2 end to end, each as long as the input.

use lte_tables::UCI;

use crate::llr::Llr;
use crate::{BitSlice, Bits};

/// G0, G1 and G2. The top one of the seven bits is the tap on the newest input.
const GENERATORS: [usize; 3] = [0o133, 0o171, 0o165];
const MEMORY: usize = 6;
const STATES: usize = 1 << MEMORY;

/// The bit of a stream when the input and the six bits before it are `window`.
fn output(window: usize, generator: usize) -> bool {
    (window & generator).count_ones() % 2 == 1
}

/// The codeword of `c`. The register starts with the last six bits, and so ends as it began.
pub fn encode(c: &BitSlice) -> Bits {
    let k = c.len();
    let earlier = |i: usize, delay: usize| usize::from(c[(i + MEMORY * k - delay) % k]);
    let window = |i| (0..=MEMORY).fold(0, |window, delay| window << 1 | earlier(i, delay));
    let windows: Vec<usize> = (0..k).map(window).collect();
    let stream = |generator| windows.iter().map(move |&window| output(window, generator));
    GENERATORS.into_iter().flat_map(stream).collect()
}

/// The circular buffer without its NULLs (5.1.4.2.1, 5.1.4.2.2): positions in the codeword of `k`
/// bits. Selection starts at its beginning.
pub fn circular_buffer(k: usize) -> Vec<usize> {
    let columns = UCI.subblock_permutation.len();
    let rows = k.div_ceil(columns);
    let dummies = columns * rows - k;
    let column = |&p| (0..rows).map(move |row| usize::from(p) + columns * row);
    let v = UCI.subblock_permutation.iter().flat_map(column).filter_map(|y| y.checked_sub(dummies));
    (0..3).flat_map(|stream| v.clone().map(move |i| stream * k + i)).collect()
}

/// The likeliest input for the LLRs of a codeword: the best of a Viterbi search from each state
/// back to that state.
pub fn decode(llrs: &[Llr]) -> Bits {
    let k = llrs.len() / 3;
    // A path costs the LLRs of its ones.
    let costs_at = |i: usize| -> [f64; 2 * STATES] {
        std::array::from_fn(|window| {
            let ones = (0..3).filter(|&stream| output(window, GENERATORS[stream]));
            ones.map(|stream| f64::from(llrs[stream * k + i])).sum()
        })
    };
    let costs: Vec<_> = (0..k).map(costs_at).collect();
    let searches = (0..STATES).map(|start| search(start, &costs));
    let best = searches.reduce(|best, next| if next.0 < best.0 { next } else { best });
    best.map(|(_, bits)| bits).unwrap_or_default()
}

/// The cheapest path from `start` back to `start`. A state is the last six inputs, newest on top,
/// so a window is the state that it leads to followed by the bit that drops out.
fn search(start: usize, costs: &[[f64; 2 * STATES]]) -> (f64, Bits) {
    let mut totals = [f64::INFINITY; STATES];
    totals[start] = 0.0;
    let mut dropped_bits = Vec::with_capacity(costs.len());
    for cost in costs {
        let mut dropped = 0u64;
        totals = std::array::from_fn(|state| {
            let [zero, one] = [2 * state, 2 * state + 1].map(|w| totals[w % STATES] + cost[w]);
            dropped |= u64::from(one < zero) << state;
            if one < zero { one } else { zero }
        });
        dropped_bits.push(dropped);
    }
    let (mut bits, mut state) = (Bits::repeat(false, costs.len()), start);
    for (i, dropped) in dropped_bits.into_iter().enumerate().rev() {
        bits.set(i, state >= STATES / 2);
        state = (2 * state + (dropped >> state & 1) as usize) % STATES;
    }
    (totals[start], bits)
}
