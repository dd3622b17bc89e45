//! The hard decisions, and whether they may pass the CRC.

use check_simd::bits::Writer;
use check_simd::{Backend, vectorized};
use fearless_simd::{i16x32, mask16x32, prelude::*};

use super::shuffle::Route;
use super::windows::{Windows, lane_of};
use super::{LANES, Row, Window, load};

/// A constituent decoder's input and output, whose sums are the posterior LLRs.
#[derive(Clone, Copy)]
pub(super) struct Posteriors<'a> {
    pub input: &'a Window,
    pub extrinsic: &'a Window,
}

impl Posteriors<'_> {
    /// A bit for the first lane of each block whose CRC remainder is zero in its low 16 bits.
    pub fn promising(self, backend: Backend, syndromes: &[Row], windows: usize) -> u32 {
        vectorized!(backend, simd => {
            let mut sum = i16x32::splat(simd, 0);
            for ((input, extrinsic), terms) in self.input.iter().zip(self.extrinsic).zip(syndromes) {
                sum ^= (load(simd, input) + load(simd, extrinsic)) >> 15 & load(simd, terms);
            }
            lanes(sum_windows(simd, sum, windows).simd_eq(0))
        })
    }

    /// A bit for each lane in which some posterior LLR goes against its `systematic` value.
    pub fn overturning(self, backend: Backend, systematic: &[Row]) -> u32 {
        vectorized!(backend, simd => {
            let mut overturned = i16x32::splat(simd, 0);
            for ((input, extrinsic), channel) in self.input.iter().zip(self.extrinsic).zip(systematic) {
                let (posterior, channel) = (load(simd, input) + load(simd, extrinsic), load(simd, channel));
                overturned |= (posterior ^ channel) & -channel.abs();
            }
            lanes(overturned.simd_lt(0))
        })
    }
}

/// What the posterior LLRs say.
#[derive(Debug, Default)]
pub(super) struct Decisions {
    /// The bits of 16 steps a row, the last in the low bit.
    bits: Vec<Row>,
    /// A bit for each lane in which some bit has no evidence.
    pub undecided: u32,
}

impl Decisions {
    /// Decides the bits of `length` steps. `route` leads to their order, if `posteriors` has another.
    pub fn renew(
        &mut self,
        backend: Backend,
        posteriors: Posteriors,
        route: Option<&Route>,
        length: usize,
    ) {
        self.bits.resize(length.div_ceil(16), [0; LANES]);
        let rows = &mut self.bits[..];
        self.undecided = vectorized!(backend, simd => {
            let Posteriors { input, extrinsic } = posteriors;
            let mut weakest = i16x32::splat(simd, i16::MAX);
            let mut sources = route.map(Route::sources);
            for (first, row) in (0..length).step_by(16).zip(rows) {
                let mut bits = i16x32::splat(simd, 0);
                for step in first..length.min(first + 16).min(input.len()) {
                    let posterior = match sources.as_mut().and_then(Iterator::next) {
                        None => load(simd, &input[step]) + load(simd, &extrinsic[step]),
                        Some(source) => source.take(simd, input) + source.take(simd, extrinsic),
                    };
                    bits = bits + bits - (posterior >> 15);
                    weakest = weakest.min(posterior.abs());
                }
                bits.store_slice(row);
            }
            lanes(weakest.simd_eq(0))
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

/// In each lane that has so many from there on, the XOR of `count` lanes.
#[inline(always)]
fn sum_windows<S: Simd>(simd: S, mut terms: i16x32<S>, count: usize) -> i16x32<S> {
    // Through memory, since a rotation compiles a function for every distance and back end.
    let mut padded = [0; 2 * LANES];
    for step in 0..count.ilog2() {
        terms.store_slice(&mut padded[..LANES]);
        terms ^= i16x32::from_slice(simd, &padded[1 << step..][..LANES]);
    }
    terms
}

#[inline(always)]
fn lanes<S: Simd>(mask: mask16x32<S>) -> u32 {
    mask.to_bitmask() as u32
}
