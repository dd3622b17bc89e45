//! The beliefs and the messages of the blocks in the lanes, and one iteration on them.

use check_simd::instructions::negate_where;
use check_simd::{Aligned, Backend, vectorized};
use fearless_simd::{i8x64, prelude::*};

use super::schedule::{Schedule, Shape};
use super::{CHANNEL_LIMIT, CHUNK};

/// The largest magnitude that a check takes notice of.
const MESSAGE_LIMIT: u8 = 48;

/// What min-sum overrates a message by.
const OFFSET: u8 = 2;

// A saturated belief, less the answer of a wrong parity bit and less a check's own last message,
// must still be as strong as any. Otherwise the beliefs of a decoded block can collapse.
const _: () = assert!(127 - (CHANNEL_LIMIT - OFFSET) - (MESSAGE_LIMIT - OFFSET) >= MESSAGE_LIMIT);
const _: () = assert!(CHANNEL_LIMIT <= MESSAGE_LIMIT);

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
        vectorized!(backend, simd => for row in rows.iter().filter(|row| row.own.is_none()) {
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
    /// Each vector of checks answers while the next one listens, which keeps the processor busy
    /// during the long chain of minima.
    #[inline(always)]
    fn update<S: Simd, const DEGREE: usize>(self, simd: S, beliefs: &mut [i8; BELIEFS]) {
        let (n, reads) = (S::i8s::LEN, self.reads.as_chunks::<DEGREE>().0);
        let writes = &self.writes[..DEGREE];
        let (mut messages, mut later) = self.messages.split_at_mut(DEGREE * n);
        let mut from_bits = [S::i8s::splat(simd, 0); DEGREE];
        let (mut first, mut check) = (0, Check::new(simd, self.own, 0));
        for edge in 0..DEGREE {
            from_bits[edge] =
                check.hear_bit(simd, beliefs, reads[0][edge].into(), &messages[edge * n..]);
        }
        while first + n < self.width {
            let (answers, next) = (check.answers(simd), (first + n) % PLACES);
            let (reads, next_messages) =
                (&reads[next / CHUNK], later.split_off_mut(..DEGREE * n).expect(SCHEDULED));
            check = Check::new(simd, self.own, next);
            for edge in 0..DEGREE {
                let start = usize::from(writes[edge]) + first;
                answers.tell(simd, from_bits[edge], beliefs, start, &mut messages[edge * n..]);
                let start = usize::from(reads[edge]) + next % CHUNK;
                from_bits[edge] = check.hear_bit(simd, beliefs, start, &next_messages[edge * n..]);
            }
            (first, messages) = (next, next_messages);
        }
        let answers = check.answers(simd);
        for edge in 0..DEGREE {
            let start = usize::from(writes[edge]);
            answers.tell(simd, from_bits[edge], beliefs, start + first, &mut messages[edge * n..]);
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
    /// The checks from number `first` on, which have heard their `own` bits if they have any.
    #[inline(always)]
    fn new(simd: S, own: Option<&[i8]>, first: usize) -> Self {
        let limit = S::u8s::splat(simd, MESSAGE_LIMIT);
        let mut check = Self { least: limit, second: limit, signs: S::i8s::splat(simd, 0) };
        if let Some(own) = own {
            check.signs = S::i8s::from_slice(simd, &own[first..first + S::i8s::LEN]);
            check.least = check.signs.abs().cast_unsigned();
        }
        check
    }

    /// Hears, and returns, what bits believe apart from these checks' last `messages`.
    #[inline(always)]
    fn hear_bit(
        &mut self,
        simd: S,
        beliefs: &[i8; BELIEFS],
        start: usize,
        messages: &[i8],
    ) -> S::i8s {
        let belief = S::i8s::from_slice(simd, &beliefs[start..start + S::i8s::LEN]);
        let value = belief.saturating_sub(S::i8s::from_slice(simd, &messages[..S::i8s::LEN]));
        let magnitude = value.abs().cast_unsigned();
        self.second = self.second.min(self.least.max(magnitude));
        self.least = self.least.min(magnitude);
        self.signs ^= value;
        value
    }

    #[inline(always)]
    fn answers(&self, simd: S) -> Answers<S> {
        let to_others = self.least.saturating_sub(OFFSET).cast_signed();
        // The offset never silences this one, so that erasures are filled however long the chain.
        let to_weakest = self.second.saturating_sub(OFFSET).max(self.second.min(1)).cast_signed();
        Answers {
            least: self.least.cast_signed(),
            to_weakest: negate_where(simd, to_weakest, self.signs),
            to_others: negate_where(simd, to_others, self.signs),
        }
    }
}

/// What a vector of checks tells a positive bit.
struct Answers<S: Simd> {
    least: S::i8s,
    to_weakest: S::i8s,
    to_others: S::i8s,
}

impl<S: Simd> Answers<S> {
    /// Writes the beliefs of bits that said `value`, and the `messages` that they were given.
    #[inline(always)]
    fn tell(
        &self,
        simd: S,
        value: S::i8s,
        beliefs: &mut [i8; BELIEFS],
        start: usize,
        messages: &mut [i8],
    ) {
        let message = value.abs().simd_eq(self.least).select(self.to_weakest, self.to_others);
        let belief = value.saturating_add(negate_where(simd, message, value));
        belief.store_slice(&mut beliefs[start..start + S::i8s::LEN]);
        // To take back more than was added would wear down a saturated belief.
        (belief - value).store_slice(&mut messages[..S::i8s::LEN]);
    }
}
