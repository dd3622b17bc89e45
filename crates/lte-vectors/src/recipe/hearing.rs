//! Which of the bits sent a receiver hears, so that the turbo code cannot cover for a misreading.
//!
//! Each coded bit is heard once at most, in one of its copies. All transmissions but the last have too
//! few bits between them for any decoder, and the last has little more than the block needs.

use std::ops::Range;

use lte_phy::rate_matching::RateMatching;
use lte_phy::turbo::stream_length;
use lte_space::Random;

use crate::erasures::Erasures;

/// Before the last transmission at least this many bits are missing, so that no guess passes the CRC.
const MISSING: usize = 64;

/// A first transmission that must fail has this many systematic bits, so that some are ones.
const TELLING: usize = 24;

/// Below this K, lots leave repeated parity too little to recover, and it is cheap to try each bit.
const SHORT: usize = 256;

/// What is heard of one code block in each transmission.
pub(super) struct Hearing {
    erasures: Erasures,
    /// For each transmission and each position in the codeword, the copy that is heard, if one is.
    copies: Vec<Vec<Option<u32>>>,
    /// For each position, whether any transmission brings it.
    heard: Vec<bool>,
    /// For each position, whether the last transmission has it more than once.
    repeated: Vec<bool>,
    random: Random,
}

impl Hearing {
    /// All that the last of `matchings` adds to the others, if every sound decoder then has enough.
    pub fn generous(matchings: &[RateMatching]) -> Option<Self> {
        let k = matchings.first()?.k;
        let mut random =
            Random::new(matchings.iter().map(|matching| (matching.e + matching.rv) as u64).sum());
        let (copies, mut repeated): (Vec<_>, Vec<_>) = matchings
            .iter()
            .map(|matching| one_copy_each(matching, &mut random))
            .collect::<Option<_>>()?;
        let repeated = repeated.pop()?;
        let heard = vec![false; 3 * stream_length(k)];
        let mut hearing = Self { erasures: Erasures::new(k)?, copies, heard, repeated, random };
        let last = matchings.len() - 1;
        let mut budget = if last == 0 { 0 } else { k.checked_sub(2 * MISSING)?.min(k * 3 / 4) };
        for number in (0..last).rev() {
            budget -= hearing.keep_some(number, budget / (number + 1));
        }
        // Parity alone leaves every bit a tie, and ties broken to zero pass the CRC.
        if last > 0 && hearing.copies[0][..k].iter().flatten().count() < TELLING {
            return None;
        }
        for (copy, heard) in hearing.copies[last].iter_mut().zip(&mut hearing.heard) {
            copy.take_if(|_| *heard);
            *heard |= copy.is_some();
        }
        hearing.erasures.are_recovered(&hearing.heard).then_some(hearing)
    }

    /// Keeps up to `quota` new bits of an early transmission, and says how many. Systematic bits come
    /// before parity, and of each those that the last transmission lacks.
    fn keep_some(&mut self, number: usize, quota: usize) -> usize {
        let offered = std::mem::replace(&mut self.copies[number], vec![None; self.heard.len()]);
        let (d, last) = (self.heard.len() / 3, self.copies.len() - 1);
        let mut wanted = quota;
        for kind in [(true, false), (true, true), (false, false), (false, true)] {
            let is_of_kind = |&at: &usize| {
                offered[at].is_some()
                    && !self.heard[at]
                    && (at < d, self.copies[last][at].is_some()) == kind
            };
            let positions: Vec<usize> = (0..3 * d).filter(is_of_kind).collect();
            for (passed, &at) in positions.iter().enumerate() {
                if self.random.below(positions.len() - passed) < wanted {
                    (self.copies[number][at], self.heard[at]) = (offered[at], true);
                    wanted -= 1;
                }
            }
        }
        quota - wanted
    }

    /// Erases from the last transmission whatever of a fixed list the decoder can do without.
    pub fn thin(&mut self) {
        let k = self.erasures.interleaver.len();
        let d = stream_length(k);
        let lots: Vec<u8> = (0..3 * d).map(|_| self.random.below(16) as u8).collect();
        let interleaver = self.erasures.interleaver.clone();
        let drawn = |below: u8| {
            let lots = &lots;
            move |at: &usize| lots[*at] < below
        };
        // Without parity late in both trellises, a quarter of the systematic bits have no protection.
        self.try_erasing((2 * d + k / 2..3 * d).chain(k..d));
        self.try_erasing(d + k / 2..2 * d);
        // Where much parity is repeated, the decoder must lean on that.
        let (repeated, once): (Vec<_>, Vec<_>) = (d..3 * d).partition(|&at| self.repeated[at]);
        if repeated.len() > k / 4 {
            self.try_erasing(once.into_iter());
        }
        // Then each encoder's parity is given bits to recover.
        let bit_by_bit = k < SHORT && !repeated.is_empty();
        self.erase_recoverable((0..k / 4).filter(drawn(4)));
        if bit_by_bit {
            self.try_erasing_each(0..k);
        }
        let early_for_2 = interleaver[..k / 4].iter().copied();
        self.erase_recoverable(early_for_2.filter(|&at| at >= k / 2).filter(drawn(8)));
        let mut erased = 0;
        for step in [8, 4, 2] {
            if self.try_erasing((d..3 * d).filter(drawn(erased + step))) {
                erased += step;
            }
        }
        if bit_by_bit {
            self.try_erasing_each(d..3 * d);
        }
    }

    fn try_erasing_each(&mut self, positions: Range<usize>) {
        positions.for_each(|at| _ = self.try_erasing([at].into_iter()));
    }

    /// Erases those of these systematic bits that the decoder recovers.
    fn erase_recoverable(&mut self, positions: impl Iterator<Item = usize>) {
        let positions: Vec<usize> = positions.collect();
        let mut heard = self.heard.clone();
        positions.iter().for_each(|&at| heard[at] = false);
        let known = self.erasures.known(&heard);
        self.try_erasing(positions.into_iter().filter(|&at| known[at]));
    }

    fn try_erasing(&mut self, positions: impl Iterator<Item = usize>) -> bool {
        let Some(last) = self.copies.last_mut() else { return false };
        let positions: Vec<usize> = positions.filter(|&at| last[at].is_some()).collect();
        if positions.is_empty() {
            return true;
        }
        positions.iter().for_each(|&at| self.heard[at] = false);
        let is_safe = self.erasures.are_recovered(&self.heard);
        for at in positions {
            self.heard[at] = !is_safe;
            last[at].take_if(|_| is_safe);
        }
        is_safe
    }

    /// For each of the E bits of a code block in transmission `number`, whether it is heard. A block with
    /// one symbol more than the others is heard in that symbol.
    pub fn mask(&self, number: usize, matching: &RateMatching, shortest: usize) -> Vec<bool> {
        let copies = &self.copies[number];
        let mut mask = vec![false; matching.e];
        copies.iter().flatten().for_each(|&copy| mask[copy as usize] = true);
        let further = (matching.e > shortest).then(|| matching.positions().ok()).flatten();
        for (index, at) in further.into_iter().flatten().enumerate().skip(shortest) {
            if let Some(copy) = copies[at] {
                (mask[copy as usize], mask[index]) = (false, true);
            }
        }
        mask
    }
}

/// For each position that is sent, one of the places where it is; and for each, whether there are several.
///
/// Encoder 1's parity is heard in a repetition and encoder 2's before the last one. A receiver that drops
/// repetitions, or lets them overwrite, so loses all that one encoder has there.
fn one_copy_each(
    matching: &RateMatching,
    random: &mut Random,
) -> Option<(Vec<Option<u32>>, Vec<bool>)> {
    let d = stream_length(matching.k);
    let mut counts = vec![0; 3 * d];
    matching.positions().ok()?.for_each(|at| counts[at] += 1);
    let draw = |(at, &count): (usize, &usize)| match at / d {
        _ if count < 2 => 0,
        0 => random.below(count),
        1 => 1 + random.below(count - 1),
        _ => random.below(count - 1),
    };
    let mut to_pass: Vec<usize> = counts.iter().enumerate().map(draw).collect();
    let mut copies = vec![None; 3 * d];
    for (index, at) in matching.positions().ok()?.enumerate() {
        match to_pass[at] {
            0 => _ = copies[at].get_or_insert(index as u32),
            _ => to_pass[at] -= 1,
        }
    }
    Some((copies, counts.into_iter().map(|count| count > 1).collect()))
}
