//! The hard decisions, and whether they may pass the CRC.

use fearless_simd::{i16x32, mask16x32, prelude::*};

use super::shuffle::Route;
use super::windows::{Windows, lane_of};
use super::{LANES, Row, load};
use crate::backend::{Backend, vectorized};
use crate::bits::Writer;

/// A constituent decoder's input and output, whose sums are the posterior LLRs.
#[derive(Clone, Copy)]
pub(super) struct Posteriors<'a> {
    pub input: &'a [Row],
    pub extrinsic: &'a [Row],
}

impl Posteriors<'_> {
    /// A bit for the first lane of each block whose CRC remainder is zero in its low 16 bits.
    pub fn promising(self, backend: Backend, syndromes: &[Row], windows: usize) -> u32 {
        vectorized!(backend, simd => {
            let mut sum = i16x32::splat(simd, 0);
            for ((input, extrinsic), terms) in self.input.iter().zip(self.extrinsic).zip(syndromes) {
                sum ^= (load(simd, input) + load(simd, extrinsic)) >> 15 & load(simd, terms);
            }
            lanes(sum_windows(sum, windows).simd_eq(0))
        })
    }
}

/// What the posterior LLRs say. The masks have a bit for each lane.
#[derive(Debug, Default)]
pub(super) struct Decisions {
    /// The bits of 16 steps a row, the last in the low bit.
    bits: Vec<Row>,
    /// Some bit has no evidence.
    pub undecided: u32,
    /// Some decision goes against its channel value.
    pub overturned: u32,
}

impl Decisions {
    /// Decides every bit. `route` leads to the order of `systematic`, if `posteriors` has another.
    pub fn renew(
        &mut self,
        backend: Backend,
        posteriors: Posteriors,
        route: Option<&Route>,
        systematic: &[Row],
    ) {
        let Posteriors { input, extrinsic } = posteriors;
        self.bits.resize(systematic.len().div_ceil(16), [0; LANES]);
        let rows = &mut self.bits[..];
        (self.undecided, self.overturned) = vectorized!(backend, simd => {
            let (mut bits, mut overturned) = (i16x32::splat(simd, 0), i16x32::splat(simd, 0));
            let mut weakest = i16x32::splat(simd, i16::MAX);
            let mut sources = route.map(Route::sources);
            for (row, channel) in systematic.iter().enumerate() {
                let posterior = match sources.as_mut().and_then(Iterator::next) {
                    None => load(simd, &input[row]) + load(simd, &extrinsic[row]),
                    Some((source, shuffle)) => {
                        shuffle.apply(simd, &input[source]) + shuffle.apply(simd, &extrinsic[source])
                    }
                };
                bits = bits + bits - (posterior >> 15);
                bits.store_slice(&mut rows[row / 16]);
                weakest = weakest.min(posterior.abs());
                let channel = load(simd, channel);
                overturned |= (posterior ^ channel) & -channel.abs();
            }
            (lanes(weakest.simd_eq(0)), lanes(overturned.simd_lt(0)))
        });
    }

    /// Writes the K bits of the block that starts at lane `slot`.
    pub fn read(&self, windows: &Windows, slot: usize, words: &mut Vec<u64>) {
        let (mut writer, length) = (Writer::new(words, windows.k), windows.length);
        let (whole, rest) = self.bits.split_at(length / 64 * 4);
        for window in 0..windows.count {
            let lane = slot + lane_of(window, windows.count);
            let bits = |row: &Row| u64::from(row[lane % LANES] as u16);
            for [a, b, c, d] in whole.as_chunks().0 {
                writer.push(bits(a) << 48 | bits(b) << 32 | bits(c) << 16 | bits(d), 64);
            }
            for (i, row) in rest.iter().enumerate() {
                let count = (length % 64 - 16 * i).min(16);
                writer.push(bits(row) << (64 - count), count);
            }
        }
    }
}

/// In each lane, the XOR of the `count` lanes from there on.
#[inline(always)]
fn sum_windows<S: Simd>(mut terms: i16x32<S>, count: usize) -> i16x32<S> {
    for step in 0..count.ilog2() {
        terms ^= match step {
            0 => terms.rotate_elements_left::<1>(),
            1 => terms.rotate_elements_left::<2>(),
            2 => terms.rotate_elements_left::<4>(),
            3 => terms.rotate_elements_left::<8>(),
            _ => terms.rotate_elements_left::<16>(),
        };
    }
    terms
}

#[inline(always)]
fn lanes<S: Simd>(mask: mask16x32<S>) -> u32 {
    mask.to_bitmask() as u32
}
