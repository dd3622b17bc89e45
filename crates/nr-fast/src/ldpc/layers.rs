//! The beliefs and the messages of the blocks in the lanes, and one iteration on them.

use check_simd::instructions::negate_where;
use check_simd::{Aligned, Backend, vectorized};
use fearless_simd::{i8x64, prelude::*};

use super::schedule::{Schedule, Shape};
use super::{CHANNEL_LIMIT, CHUNK, CORE_ROWS};

/// The largest magnitude that a check takes notice of.
const MESSAGE_LIMIT: u8 = 48;

/// What min-sum overrates a message by.
const OFFSET: u8 = 2;

// A saturated belief, less the answer of a wrong parity bit and less a check's own last message,
// must still be as strong as any. Otherwise the beliefs of a decoded block can collapse.
const _: () = assert!(127 - (CHANNEL_LIMIT - OFFSET) - (MESSAGE_LIMIT - OFFSET) >= MESSAGE_LIMIT);

/// Above any check's place in its row.
const PLACES: usize = 512;

/// So long that no start of 16 bits needs a bounds check.
const BELIEFS: usize = (1 << 16) + PLACES + CHUNK;

#[derive(Debug, Default)]
pub(super) struct Layers {
    schedule: Schedule,
    beliefs: Aligned<i8>,
    /// What each check last added to each of its bits, in the order of use.
    messages: Aligned<i8>,
}

impl Layers {
    /// Starts from the `channel` values of all columns, the two that are never sent included.
    pub fn start(&mut self, shape: Shape, channel: &[i8]) {
        self.schedule.set(shape);
        let Schedule { width, ref homes, ref reads, .. } = self.schedule;
        self.messages.at_least(reads.len() * CHUNK).fill(0);
        let beliefs = self.beliefs.at_least(BELIEFS);
        for (home, column) in homes.iter().zip(channel.chunks(width)) {
            let (slot, (late, early)) =
                (&mut beliefs[home.start..], column.split_at(home.rotation));
            slot[..early.len()].copy_from_slice(early);
            slot[early.len()..width].copy_from_slice(late);
            slot.copy_within(..CHUNK, width);
        }
    }

    /// Fills `columns` with the beliefs of the first columns, in their own order.
    pub fn read(&self, columns: &mut [i8]) {
        let width = self.schedule.width;
        for (home, column) in self.schedule.homes.iter().zip(columns.chunks_exact_mut(width)) {
            let (early, late) = self.beliefs[home.start..][..width].split_at(width - home.rotation);
            column[..late.len()].copy_from_slice(late);
            column[late.len()..].copy_from_slice(early);
        }
    }

    /// Goes through the rows once.
    pub fn iterate(&mut self, backend: Backend, channel: &[i8]) {
        let Schedule { width, ref rows, ref reads, ref writes, .. } = self.schedule;
        let beliefs = self.beliefs.first_chunk_mut().expect("the blocks have been started");
        let (mut reads, mut writes, mut messages) =
            (&reads[..], &writes[..], &mut self.messages[..]);
        vectorized!(backend, simd => for row in rows {
            let count = row.degree * width.div_ceil(CHUNK);
            let layer = Layer {
                width,
                own: row.own.map(|start| &channel[start..]),
                reads: reads.split_off(..count).expect(SCHEDULED),
                writes: writes.split_off(..row.degree).expect(SCHEDULED),
                messages: messages.split_off_mut(..count * CHUNK).expect(SCHEDULED),
            };
            // A known degree keeps the values of a check in registers.
            match row.degree {
                2 => layer.update::<_, 2>(simd, beliefs),
                3 => layer.update::<_, 3>(simd, beliefs),
                4 => layer.update::<_, 4>(simd, beliefs),
                5 => layer.update::<_, 5>(simd, beliefs),
                6 => layer.update::<_, 6>(simd, beliefs),
                7 => layer.update::<_, 7>(simd, beliefs),
                8 => layer.update::<_, 8>(simd, beliefs),
                9 => layer.update::<_, 9>(simd, beliefs),
                10 => layer.update::<_, 10>(simd, beliefs),
                19 => layer.update::<_, 19>(simd, beliefs),
                other => unreachable!("no row of a base graph has {other} shared columns"),
            }
        });
    }

    /// Those of the `candidates`, a bit for each of `blocks`, in which all core checks hold.
    pub fn satisfied(&self, backend: Backend, blocks: usize, mut candidates: u64) -> u64 {
        let Schedule { width, ref rows, ref checks, .. } = self.schedule;
        let beliefs: &[i8; BELIEFS] =
            self.beliefs.first_chunk().expect("the blocks have been started");
        let mut checks = &checks[..];
        vectorized!(backend, simd => for row in &rows[..CORE_ROWS] {
            let mut failing = 0;
            for first in (0..width).step_by(CHUNK) {
                let mut signs = i8x64::splat(simd, 0);
                for &start in checks.split_off(..row.degree).expect(SCHEDULED) {
                    signs ^= i8x64::from_slice(simd, &beliefs[start.into()..][..CHUNK]);
                }
                failing |= signs.simd_lt(0).to_bitmask() & u64::MAX >> CHUNK.saturating_sub(width - first);
            }
            for halving in blocks.ilog2()..CHUNK.ilog2() {
                failing |= failing >> (1 << halving);
            }
            candidates &= !failing;
            if candidates == 0 {
                break;
            }
        });
        candidates
    }
}

const SCHEDULED: &str = "the schedule has an entry for every edge";

/// One row's part of the schedule and of the messages.
struct Layer<'a> {
    width: usize,
    /// The channel values of its own column. No other check tells those bits anything.
    own: Option<&'a [i8]>,
    reads: &'a [u16],
    writes: &'a [u16],
    messages: &'a mut [i8],
}

impl Layer<'_> {
    #[inline(always)]
    fn update<S: Simd, const DEGREE: usize>(self, simd: S, beliefs: &mut [i8; BELIEFS]) {
        let (n, zero) = (S::i8s::LEN, S::i8s::splat(simd, 0));
        let (reads, writes) = (self.reads.as_chunks::<DEGREE>().0, &self.writes[..DEGREE]);
        let vectors = self.messages.chunks_exact_mut(DEGREE * n).take(self.width.div_ceil(n));
        for (vector, messages) in vectors.enumerate() {
            let first = vector * n % PLACES;
            let (reads, mut check) = (&reads[first / CHUNK], Check::new(simd));
            if let Some(own) = self.own {
                check.hear(S::i8s::from_slice(simd, &own[first..first + n]));
            }
            let mut from_bits = [zero; DEGREE];
            for edge in 0..DEGREE {
                let start = usize::from(reads[edge]) + first % CHUNK;
                let belief = S::i8s::from_slice(simd, &beliefs[start..start + n]);
                from_bits[edge] =
                    belief.saturating_sub(S::i8s::from_slice(simd, &messages[edge * n..][..n]));
                check.hear(from_bits[edge]);
            }
            let (to_others, to_weakest) = check.answers(simd);
            for (edge, &value) in from_bits.iter().enumerate() {
                let message =
                    value.abs().simd_eq(check.least.cast_signed()).select(to_weakest, to_others);
                let belief = value.saturating_add(negate_where(simd, message, value));
                let start = usize::from(writes[edge]) + first;
                belief.store_slice(&mut beliefs[start..start + n]);
                // To take back more than was added would wear down a saturated belief.
                (belief - value).store_slice(&mut messages[edge * n..][..n]);
            }
        }
        for &slot in writes {
            let start = usize::from(slot);
            beliefs.copy_within(start..start + CHUNK, start + self.width % PLACES);
        }
    }
}

/// What a vector of checks has heard from its bits.
struct Check<S: Simd> {
    /// The two least magnitudes.
    least: S::u8s,
    second: S::u8s,
    /// Negative where an odd number of values are.
    signs: S::i8s,
}

impl<S: Simd> Check<S> {
    #[inline(always)]
    fn new(simd: S) -> Self {
        let limit = S::u8s::splat(simd, MESSAGE_LIMIT);
        Self { least: limit, second: limit, signs: S::i8s::splat(simd, 0) }
    }

    #[inline(always)]
    fn hear(&mut self, value: S::i8s) {
        let magnitude = value.abs().cast_unsigned();
        self.second = self.second.min(self.least.max(magnitude));
        self.least = self.least.min(magnitude);
        self.signs ^= value;
    }

    /// The messages to a positive bit: to any but the weakest, and to that one.
    #[inline(always)]
    fn answers(&self, simd: S) -> (S::i8s, S::i8s) {
        let to_others = self.least.saturating_sub(OFFSET).cast_signed();
        // The offset never silences this one, so that erasures are filled however long the chain.
        let to_weakest = self.second.saturating_sub(OFFSET).max(self.second.min(1)).cast_signed();
        (negate_where(simd, to_others, self.signs), negate_where(simd, to_weakest, self.signs))
    }
}
