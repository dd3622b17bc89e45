//! Which of the bits sent a receiver hears, so that the turbo code cannot cover for a misreading.
//!
//! Each coded bit is heard once at most, in one of its copies. All transmissions but the last have too
//! few bits between them for any decoder, and the last has little more than the block needs.

use lte_phy::rate_matching::RateMatching;
use lte_phy::turbo::stream_length;
use lte_space::Random;

use super::erasures::Erasures;

/// Before the last transmission at least this many bits are missing, so that no guess passes the CRC.
const MISSING: usize = 64;

/// What is heard of one code block in each transmission.
pub(super) struct Hearing {
    erasures: Erasures,
    /// For each transmission and each position in the codeword, the copy that is heard, if one is.
    copies: Vec<Vec<Option<u32>>>,
    /// For each position, whether any transmission brings it.
    heard: Vec<bool>,
    random: Random,
}

impl Hearing {
    /// All that the last of `matchings` adds to the others, if every sound decoder then has enough.
    pub fn generous(matchings: &[RateMatching]) -> Option<Self> {
        let k = matchings.first()?.k;
        let mut random =
            Random::new(matchings.iter().map(|matching| (matching.e + matching.rv) as u64).sum());
        let copies = matchings
            .iter()
            .map(|matching| one_copy_each(matching, &mut random))
            .collect::<Option<_>>()?;
        let heard = vec![false; 3 * stream_length(k)];
        let mut hearing = Self { erasures: Erasures::new(k)?, copies, heard, random };
        let last = matchings.len() - 1;
        let mut budget = if last == 0 { 0 } else { k.checked_sub(2 * MISSING)?.min(k * 3 / 4) };
        for number in (0..last).rev() {
            budget -= hearing.keep_some(number, budget / (number + 1));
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
        // Then each encoder's parity is given bits to recover.
        self.try_erasing((8..k / 4).filter(drawn(3)));
        self.try_erasing(
            interleaver[8..(k / 4).max(8)]
                .iter()
                .copied()
                .filter(|&at| at >= k / 2)
                .filter(drawn(6)),
        );
        let mut erased = 0;
        for step in [8, 4, 2] {
            if self.try_erasing((d..3 * d).filter(drawn(erased + step))) {
                erased += step;
            }
        }
    }

    fn try_erasing(&mut self, positions: impl Iterator<Item = usize>) -> bool {
        let Some(last) = self.copies.last_mut() else { return false };
        let positions: Vec<usize> = positions.filter(|&at| last[at].is_some()).collect();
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

/// For each position that is sent, one of the places where it is.
fn one_copy_each(matching: &RateMatching, random: &mut Random) -> Option<Vec<Option<u32>>> {
    let length = 3 * stream_length(matching.k);
    let (mut copies, mut counts) = (vec![None; length], vec![0; length]);
    for (index, at) in matching.positions().ok()?.enumerate() {
        counts[at] += 1;
        if counts[at] == 1 || random.below(counts[at]) == 0 {
            copies[at] = Some(index as u32);
        }
    }
    Some(copies)
}
