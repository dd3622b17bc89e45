//! Which bits of a codeword follow from which others, one parity check at a time.
//!
//! Without noise, every message-passing decoder does just this, a round in each flooding iteration
//! or faster. See Richardson and Urbanke, *Modern Coding Theory*, 3.19. Bits are numbered as in the
//! whole codeword, whose first 2 Z are never sent.

use check_space::Random;
use nr_phy::LdpcCode;
use nr_phy::ldpc::{CORE_ROWS, rows};
use nr_tables::Circulant;

/// The rounds in which all input bits must follow: one fewer than the hastiest sound decoder has.
const ROUNDS: usize = 4;

/// A row of the base graph, and one of its Z checks.
type Check = (usize, usize);

pub(crate) struct Graph {
    pub code: LdpcCode,
    pub k_prime: usize,
    rows: Vec<Vec<Circulant>>,
}

impl Graph {
    pub fn new(code: LdpcCode, filler: usize) -> Self {
        Self { code, k_prime: code.k() - filler, rows: rows(code) }
    }

    fn bits(&self, (row, m): Check) -> impl Iterator<Item = usize> {
        let z = self.code.z();
        self.rows[row].iter().map(move |block| block.column * z + (m + block.shift) % z)
    }

    /// The first check that has the parity bit `bit`.
    fn check_of(&self, bit: usize) -> Option<Check> {
        let z = self.code.z();
        let block = self.rows.iter().flatten().find(|block| block.column == bit / z)?;
        Some((block.row, (bit % z + z - block.shift) % z))
    }

    /// 1 for each bit that is neither filler nor in `heard`, which counts as d does.
    fn unknown(&self, heard: &[bool]) -> Vec<u8> {
        let mut unknown = vec![1; self.code.punctured()];
        unknown.extend(heard.iter().map(|&is_heard| u8::from(!is_heard)));
        unknown[self.k_prime..self.code.k()].fill(0);
        unknown
    }

    /// Clears the bits of `unknown` that follow through `rows`, and lists each with its check. A bit
    /// with a claim follows only from that check.
    fn peel(
        &self,
        unknown: &mut [u8],
        rows: &[usize],
        claims: &[Option<Check>],
        rounds: usize,
    ) -> Vec<(usize, Check)> {
        let (z, mut found) = (self.code.z(), Vec::new());
        let shared = self.code.k() + CORE_ROWS * z;
        for _ in 0..rounds {
            let (before, count) = (unknown.to_vec(), found.len());
            for &row in rows {
                // For each check, its unknown bits, and the sum of their places in the row.
                let (mut counts, mut places) = (vec![0u8; z], vec![0u8; z]);
                for (place, block) in (0u8..).zip(&self.rows[row]) {
                    let (wrapped, first) = before[block.column * z..][..z].split_at(block.shift);
                    for (start, part) in [(0, first), (first.len(), wrapped)] {
                        for ((count, sum), &bit) in
                            counts[start..].iter_mut().zip(&mut places[start..]).zip(part)
                        {
                            (*count, *sum) = (
                                count.wrapping_add(bit),
                                sum.wrapping_add(place & bit.wrapping_neg()),
                            );
                        }
                    }
                }
                for m in (0..z).filter(|&m| counts[m] == 1) {
                    let block = self.rows[row][usize::from(places[m])];
                    let bit = block.column * z + m + block.shift
                        - if m + block.shift >= z { z } else { 0 };
                    if bit < shared
                        && unknown[bit] == 1
                        && claims.get(bit).copied().flatten().is_none_or(|it| it == (row, m))
                    {
                        unknown[bit] = 0;
                        found.push((bit, (row, m)));
                    }
                }
            }
            if found.len() == count || !unknown[..self.k_prime].contains(&1) {
                break;
            }
        }
        found
    }

    /// The rows that can tell anything if only `heard` is: those of the core, and any other whose own
    /// parity bits are among them.
    fn rows_of(&self, heard: &[bool]) -> Vec<usize> {
        let (z, first) = (self.code.z(), self.code.k() - self.code.punctured());
        (0..self.rows.len())
            .filter(|&row| row < CORE_ROWS || heard[first + row * z..][..z].contains(&true))
            .collect()
    }

    /// How many input bits no number of iterations finds from `heard`.
    pub fn open_bits(&self, heard: &[bool]) -> usize {
        let mut unknown = self.unknown(heard);
        self.peel(&mut unknown, &self.rows_of(heard), &[], usize::MAX);
        unknown[..self.k_prime].iter().filter(|&&it| it == 1).count()
    }

    /// Few of the `available` bits of d, from which the input follows in [`ROUNDS`], if any do. Where
    /// it can, it needs the bits at `wanted`, and parity bits that are `preferred`.
    pub fn needed(
        &self,
        available: &[bool],
        preferred: &[bool],
        wanted: &[usize],
        random: &mut Random,
    ) -> Option<Vec<bool>> {
        let (z, punctured) = (self.code.z(), self.code.punctured());
        let start = self.unknown(available);
        let mut all = self.rows_of(available);
        all[CORE_ROWS..].sort_by_cached_key(|_| random.below(1 << 16));
        all.rotate_left(CORE_ROWS);
        // The core rows have nearly all bits, and would stand in for any that a receiver drops.
        let outer = self.rows_of(preferred);
        let outer =
            Vec::from_iter(all.iter().copied().filter(|row| outer[CORE_ROWS..].contains(row)));
        let suffices = |rows: &&Vec<usize>| {
            let mut unknown = start.clone();
            self.peel(&mut unknown, rows, &[], ROUNDS);
            !unknown[..self.k_prime].contains(&1)
        };
        let mut rows = [&outer, &all].into_iter().find(suffices)?.clone();

        // A parity bit is needed if an input bit is left out that only its check gives.
        let parity =
            wanted.iter().map(|place| place + punctured).filter(|&bit| bit >= self.code.k());
        let mut checks = Vec::from_iter(parity.filter_map(|bit| self.check_of(bit)));
        checks.extend(outer.iter().map(|&row| (row, random.below(z))).take(self.k_prime / 24));
        let mut claims = vec![None; self.k_prime];
        for (place, &check) in checks.iter().enumerate() {
            let is_free = |&bit: &usize| {
                bit < self.k_prime
                    && start[bit] == 0
                    && claims[bit].is_none()
                    && !wanted.contains(&(bit - punctured))
            };
            let free = Vec::from_iter(self.bits(check).filter(is_free));
            if let Some(&bit) = random.pick(&free).filter(|_| !checks[..place].contains(&check)) {
                claims[bit] = Some(check);
                rows.extend((!rows.contains(&check.0)).then_some(check.0));
            }
        }
        let found = loop {
            let mut unknown = start.clone();
            let claimed = Vec::from_iter((0..self.k_prime).filter(|&bit| claims[bit].is_some()));
            claimed.iter().for_each(|&bit| unknown[bit] = 1);
            let found = self.peel(&mut unknown, &rows, &claims, ROUNDS);
            if !unknown[..self.k_prime].contains(&1) {
                break found;
            }
            // Give up the claims that fail, or else the half that matter least.
            let mut weak = Vec::from_iter(claimed.iter().copied().filter(|&bit| unknown[bit] == 1));
            if weak.is_empty() {
                weak = claimed;
                weak.sort_by_key(|&bit| {
                    std::cmp::Reverse(checks.iter().position(|&it| Some(it) == claims[bit]))
                });
                weak.truncate(weak.len().div_ceil(2));
            }
            weak.into_iter().for_each(|bit| claims[bit] = None);
        };

        let mut needed = vec![false; start.len()];
        needed[..self.k_prime].fill(true);
        for &(bit, check) in found.iter().rev() {
            if needed[bit] {
                self.bits(check).for_each(|other| needed[other] = true);
            }
        }
        found.iter().for_each(|&(bit, _)| needed[bit] = false);
        Some(needed[punctured..].iter().zip(available).map(|(&a, &b)| a & b).collect())
    }
}
