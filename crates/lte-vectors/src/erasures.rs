//! Whether a turbo decoder recovers a block of which some bits arrive right and the others not at all.
//!
//! The code is linear, so this does not depend on the data, and the states that remain possible beside
//! the all-zero path are all that need tracking. The decoder modelled here is weaker than any real one:
//! it has two iterations and short windows, and uses neither the tails nor the known first state. Like a
//! decoder that works on several parts of a block at once, it never looks from one part into the next.

use std::ops::Range;

use lte_phy::turbo::{self, stream_length};

const ITERATIONS: usize = 2;
const WINDOW: usize = 64;

/// A set of the eight states, one bit each.
type States = u8;

/// For each set of states, and for the four cases of which of x and z arrived: the states that follow it,
/// those that precede it, and those that follow it by an input of 1.
static MOVES: [[[States; 3]; 4]; 256] = {
    let mut moves = [[[0; 3]; 4]; 256];
    let mut entry = 0;
    while entry < 256 * 4 * 16 {
        let (set, heard, state, x) = (entry >> 6, entry >> 4 & 3, entry >> 1 & 7, entry & 1);
        // 36.212 Figure 5.1.3-2, with the newest delay element in the top bit.
        let a = (x ^ state >> 1 ^ state) & 1;
        let (next, z) = (a << 2 | state >> 1, (a ^ state >> 2 ^ state) & 1);
        if (x | z << 1) & heard == 0 {
            moves[set][heard][0] |= ((set >> state & 1) << next) as States;
            moves[set][heard][1] |= ((set >> next & 1) << state) as States;
            moves[set][heard][2] |= ((set >> state & x) << next) as States;
        }
        entry += 1;
    }
    moves
};

/// The model for one block size.
pub(crate) struct Erasures {
    /// The bit that encoder 2 reads at each step.
    pub interleaver: Vec<usize>,
    /// For each iteration.
    windows: [Vec<Range<usize>>; ITERATIONS],
}

impl Erasures {
    pub fn new(k: usize) -> Option<Self> {
        let interleaver = turbo::interleaver(k).ok()?;
        Some(Self { interleaver, windows: [0, WINDOW / 2].map(|shift| windows(k, shift)) })
    }

    /// `heard` says for each position of d0, d1 and d2 whether its bit arrives.
    pub fn are_recovered(&self, heard: &[bool]) -> bool {
        !self.known(heard).contains(&false)
    }

    /// For each bit of the block, whether it arrives or is recovered.
    pub fn known(&self, heard: &[bool]) -> Vec<bool> {
        let k = self.interleaver.len();
        let d = stream_length(k);
        let mut known = heard[..k].to_vec();
        for windows in &self.windows {
            half_iteration(&mut known, &heard[d..][..k], windows, |step| step);
            half_iteration(&mut known, &heard[2 * d..][..k], windows, |step| {
                self.interleaver[step]
            });
        }
        known
    }
}

/// Windows that start `shift` steps early in each part. Every K has 8 equal parts, and long ones more.
fn windows(k: usize, shift: usize) -> Vec<Range<usize>> {
    let parts = [32, 16].into_iter().find(|&n| k.is_multiple_of(n) && k / n >= WINDOW);
    let length = k / parts.unwrap_or(8);
    let of_part = |first: usize| {
        let ends = (WINDOW - shift..length + WINDOW).step_by(WINDOW);
        ends.map(move |end| first + end.saturating_sub(WINDOW)..first + end.min(length))
    };
    (0..k).step_by(length).flat_map(of_part).collect()
}

fn half_iteration(
    known: &mut [bool],
    parity: &[bool],
    windows: &[Range<usize>],
    bit_at: impl Fn(usize) -> usize,
) {
    for steps in windows {
        let mut heard = [0; WINDOW];
        let mut all_known = 1;
        for (heard, step) in heard.iter_mut().zip(steps.clone()) {
            *heard = usize::from(known[bit_at(step)]) | usize::from(parity[step]) << 1;
            all_known &= *heard;
        }
        if all_known == 1 {
            continue;
        }
        let (mut after_one, mut states) = ([0; WINDOW], States::MAX);
        for at in 0..steps.len() {
            [states, _, after_one[at]] = MOVES[usize::from(states)][heard[at]];
        }
        states = States::MAX;
        for at in (0..steps.len()).rev() {
            known[bit_at(steps.start + at)] |= after_one[at] & states == 0;
            states = MOVES[usize::from(states)][heard[at]][1];
        }
    }
}
