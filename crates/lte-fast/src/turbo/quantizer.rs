//! From floating-point LLRs of any scale to the decoder's integers.
//!
//! Max-log decoding is indifferent to scale, so a block can be scaled to suit 16 bits. It takes K
//! values to determine K bits, so the K-th strongest sets the scale: near the decoding threshold
//! that one is about 2 nats, whatever the code rate, the modulation or the outliers on either side.

use check_simd::{Aligned, Backend, vectorized};
use fearless_simd::{f32x16, i16x32, i32x16, prelude::*, u8x32, u8x64};

use super::CHANNEL_LIMIT;

/// The value that sets the scale ends up between half of this and this.
const PIVOT: f32 = 64.0;

/// Values converted at a time.
const CHUNK: usize = 32;

type Chunk<T> = [T; CHUNK];

const MAGNITUDE: i32 = i32::MAX;
const MANTISSA_BITS: u32 = 23;

/// From here on floats are whole numbers, so adding it rounds a value into the low bits.
const ROUNDER: f32 = (1 << MANTISSA_BITS) as f32;

#[derive(Debug, Default)]
pub(super) struct Quantizer {
    /// Each value's binary exponent, biased and rounded up; 0 only for zero and NaN.
    levels: Aligned<u8>,
    len: usize,
    /// The level that set the last scale. The next is usually the same, which shortens the search.
    last_level: u8,
}

impl Quantizer {
    /// Notes the magnitudes of `llrs`, and returns them so that some can be struck out with 0.
    pub fn survey(&mut self, backend: Backend, llrs: &[f32]) -> &mut [u8] {
        self.len = llrs.len().max(1).next_multiple_of(64);
        let levels = self.levels.at_least(self.len);
        levels[self.len - 64..].fill(0);
        vectorized!(backend, simd => {
            for (llrs, levels) in llrs.as_chunks().0.iter().zip(levels.as_chunks_mut().0) {
                survey_chunk(simd, llrs, levels);
            }
            let (at, last) = last_chunk(llrs);
            survey_chunk(simd, &last, &mut levels[at..].as_chunks_mut().0[0]);
        });
        &mut self.levels
    }

    /// How many values say something: of all, and of the first `head`.
    pub fn count_known(&self, backend: Backend, head: usize) -> (usize, usize) {
        let levels = self.levels[..self.len].as_chunks().0;
        let (whole, rest) = levels.split_at(levels.len().min(head / 64));
        vectorized!(backend, simd => {
            let in_whole = count_from(simd, whole, 1);
            let mut straddling = 0;
            if let Some(levels) = rest.first() {
                straddling = reaching(simd, levels, 1) & ((1 << (head % 64)) - 1);
            }
            (in_whole + count_from(simd, rest, 1), in_whole + straddling.count_ones() as usize)
        })
    }

    /// The power of two that brings the `rank`-th strongest value near [`PIVOT`].
    pub fn scale(&mut self, backend: Backend, rank: usize) -> f32 {
        let levels = self.levels[..self.len].as_chunks().0;
        // At least `rank` values reach the level `reached`, and fewer reach `missed`.
        let (mut reached, mut missed, mut probe) = (0, 256, usize::from(self.last_level.max(1)));
        vectorized!(backend, simd => for probes in 0.. {
            if count_from(simd, levels, probe as u8) >= rank {
                (reached, probe) = (probe, probe + 1);
            } else {
                (missed, probe) = (probe, probe - 1);
            }
            if missed == reached + 1 {
                break;
            } else if probes >= 2 {
                probe = (reached + missed) / 2;
            }
        });
        let level = reached as u8;
        self.last_level = level;
        // 2 to the power of (127 - level), within the normal numbers.
        let inverse = f32::from_bits((254 - u32::from(level.min(253))) << MANTISSA_BITS);
        (PIVOT * inverse).min(f32::from_bits(254 << MANTISSA_BITS))
    }

    /// Scales, rounds and limits `llrs`, which are the surveyed values from number `first` on. NaN
    /// gives 0, and nothing else does but 0.
    ///
    /// `output` must have room for at least [`CHUNK`] values.
    pub fn quantize(
        &self,
        backend: Backend,
        first: usize,
        llrs: &[f32],
        scale: f32,
        output: &mut [i16],
    ) {
        let levels = &self.levels[first..];
        vectorized!(backend, simd => {
            let scale = f32x16::splat(simd, scale);
            let chunks = llrs.as_chunks().0.iter().zip(levels.as_chunks().0);
            for ((llrs, levels), output) in chunks.zip(output.as_chunks_mut().0) {
                quantize_chunk(simd, llrs, levels, scale, output);
            }
            let (at, last) = last_chunk(llrs);
            let output = &mut output[at..].as_chunks_mut().0[0];
            quantize_chunk(simd, &last, &levels[at..].as_chunks().0[0], scale, output);
        });
    }
}

/// The chunk that ends `llrs`, and its start. Too few values for one are followed by zeros.
#[inline(always)]
fn last_chunk(llrs: &[f32]) -> (usize, Chunk<f32>) {
    let chunk = llrs.last_chunk().copied().unwrap_or_else(|| padded(llrs));
    (llrs.len().saturating_sub(CHUNK), chunk)
}

#[cold]
fn padded(llrs: &[f32]) -> Chunk<f32> {
    std::array::from_fn(|i| llrs.get(i).copied().unwrap_or(0.0))
}

/// The bit patterns of the first and the second 16 values.
#[inline(always)]
fn patterns<S: Simd>(simd: S, llrs: &Chunk<f32>) -> [i32x16<S>; 2] {
    let (low, high) = llrs.split_at(16);
    [f32x16::from_slice(simd, low).bitcast(), f32x16::from_slice(simd, high).bitcast()]
}

#[inline(always)]
fn survey_chunk<S: Simd>(simd: S, llrs: &Chunk<f32>, levels: &mut Chunk<u8>) {
    // Only the exponent's 8 bits are kept: that drops the sign, and that of NaN overflows to 0.
    let ([low, high], round_up) = (patterns(simd, llrs), (1 << MANTISSA_BITS) - 1);
    let (low, high) = ((low + round_up) >> MANTISSA_BITS, (high + round_up) >> MANTISSA_BITS);
    let (low, high) = ((low.saturating_narrow(high) & 0xFF) - 128).split();
    (low.saturating_narrow(high).cast_unsigned() ^ 128).store_slice(levels);
}

/// A bit for each of `levels` that is at least `least`.
#[inline(always)]
fn reaching<S: Simd>(simd: S, levels: &[u8; 64], least: u8) -> u64 {
    u8x64::from_slice(simd, levels).simd_ge(least).to_bitmask()
}

#[inline(always)]
fn count_from<S: Simd>(simd: S, levels: &[[u8; 64]], least: u8) -> usize {
    let mut count = 0;
    for levels in levels.chunks(u8::MAX.into()) {
        let mut counts = u8x64::splat(simd, 0);
        for levels in levels {
            counts = u8x64::from_slice(simd, levels).simd_ge(least).select(counts + 1, counts);
        }
        let (low, high) = counts.widen();
        count += usize::from((low + high).reduce_sum());
    }
    count
}

#[inline(always)]
fn quantize_chunk<S: Simd>(
    simd: S,
    llrs: &Chunk<f32>,
    levels: &Chunk<u8>,
    scale: f32x16<S>,
    output: &mut Chunk<i16>,
) {
    let [low, high] = patterns(simd, llrs);
    let magnitude = rounded(low, scale).saturating_narrow(rounded(high, scale));
    let (first, second) = u8x32::from_slice(simd, levels).widen();
    let is_silent = first.combine(second).cast_signed().simd_eq(0);
    let magnitude = is_silent.select(i16x32::splat(simd, 0), magnitude.max(1).min(CHANNEL_LIMIT));
    let sign = low.saturating_narrow(high) >> 15;
    ((magnitude ^ sign) - sign).store_slice(output);
}

/// The scaled magnitudes: right up to 2^23, and no less above. The product is exact, so it makes no
/// difference whether a back end fuses it with the sum.
#[inline(always)]
fn rounded<S: Simd>(patterns: i32x16<S>, scale: f32x16<S>) -> i32x16<S> {
    let magnitude: f32x16<S> = (patterns & MAGNITUDE).bitcast();
    magnitude.mul_add(scale, ROUNDER).bitcast::<i32x16<S>>() - ROUNDER.to_bits() as i32
}
