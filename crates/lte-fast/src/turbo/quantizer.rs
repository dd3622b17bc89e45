//! From floating-point LLRs of any scale to the decoder's integers.
//!
//! Max-log decoding is indifferent to scale, so a block can be scaled to suit 16 bits. It takes K
//! values to determine K bits, so the K-th strongest sets the scale: near the decoding threshold
//! that one is about 2 nats, whatever the code rate, the modulation or the outliers on either side.

use fearless_simd::{f32x16, i32x16, prelude::*, u8x64};

use super::CHANNEL_LIMIT;
use crate::aligned::Aligned;
use crate::backend::{Backend, vectorized};

/// The value that sets the scale ends up between half of this and this.
const PIVOT: f32 = 64.0;

const MAGNITUDE: i32 = i32::MAX;
const MANTISSA_BITS: u32 = 23;
const INFINITY: i32 = f32::INFINITY.to_bits() as i32;

#[derive(Debug, Default)]
pub(super) struct Quantizer {
    /// Each value's binary exponent, biased and rounded up; 0 only for zero and NaN.
    levels: Aligned<u8>,
    len: usize,
}

impl Quantizer {
    /// Notes the magnitudes of `llrs`, and returns them so that some can be struck out with 0.
    pub fn survey(&mut self, backend: Backend, llrs: &[f32]) -> &mut [u8] {
        self.len = llrs.len().next_multiple_of(64);
        let levels = self.levels.at_least(self.len).as_chunks_mut().0;
        let (whole, last) = padded_chunks(llrs);
        vectorized!(backend, simd => {
            for (i, levels) in levels.iter_mut().enumerate() {
                survey_64(simd, whole.get(i).unwrap_or(&last), levels);
            }
        });
        &mut self.levels
    }

    /// How many of the first `len` values say something.
    pub fn count_known(&self, backend: Backend, len: usize) -> usize {
        let levels = &self.levels[..len.min(self.len)];
        let (whole, rest) = levels.as_chunks();
        vectorized!(backend, simd => count_from(simd, whole, 1))
            + rest.iter().filter(|&&level| level > 0).count()
    }

    /// The factor that brings the `rank`-th strongest value near [`PIVOT`].
    pub fn scale(&self, backend: Backend, rank: usize) -> f32 {
        let levels = self.levels[..self.len].as_chunks().0;
        let mut level = 0;
        vectorized!(backend, simd => for bit in (0..8).rev() {
            let enough = count_from(simd, levels, level | 1 << bit) >= rank;
            level |= u8::from(enough) << bit;
        });
        // 2 to the power of (127 - level), within the normal numbers.
        let inverse = f32::from_bits((254 - u32::from(level.min(253))) << MANTISSA_BITS);
        (PIVOT * inverse).min(f32::MAX)
    }
}

/// Scales, rounds and limits `llrs`. NaN gives 0, and nothing else does but 0.
///
/// `output` is written up to a multiple of 64 values.
pub(super) fn quantize(backend: Backend, llrs: &[f32], scale: f32, output: &mut [i16]) {
    let output = output[..llrs.len().next_multiple_of(64)].as_chunks_mut::<64>().0;
    let (whole, last) = padded_chunks(llrs);
    vectorized!(backend, simd => for (i, output) in output.iter_mut().enumerate() {
        let llrs = whole.get(i).unwrap_or(&last);
        for at in [0, 32] {
            let low = quantize_16(simd, &llrs[at..at + 16], scale);
            let high = quantize_16(simd, &llrs[at + 16..at + 32], scale);
            low.relaxed_narrow(high).store_slice(&mut output[at..at + 32]);
        }
    });
}

#[inline(always)]
fn padded_chunks(llrs: &[f32]) -> (&[[f32; 64]], [f32; 64]) {
    let (whole, rest) = llrs.as_chunks();
    let mut last = [0.0; 64];
    last[..rest.len()].copy_from_slice(rest);
    (whole, last)
}

/// The bit patterns of 16 values, and those of their magnitudes with 0 for NaN.
#[inline(always)]
fn patterns<S: Simd>(simd: S, llrs: &[f32]) -> (i32x16<S>, i32x16<S>) {
    let bits: i32x16<S> = f32x16::from_slice(simd, llrs).bitcast();
    let magnitude = bits & MAGNITUDE;
    (bits, magnitude.simd_gt(INFINITY).select(i32x16::splat(simd, 0), magnitude))
}

#[inline(always)]
fn survey_64<S: Simd>(simd: S, llrs: &[f32; 64], levels: &mut [u8; 64]) {
    let mut quarters = [i32x16::splat(simd, 0); 4];
    for (i, quarter) in quarters.iter_mut().enumerate() {
        let magnitude = patterns(simd, &llrs[16 * i..][..16]).1;
        *quarter = (magnitude + ((1 << MANTISSA_BITS) - 1)) >> MANTISSA_BITS;
    }
    let [a, b, c, d] = quarters;
    let (low, high) = (a.relaxed_narrow(b).cast_unsigned(), c.relaxed_narrow(d).cast_unsigned());
    low.relaxed_narrow(high).store_slice(levels);
}

#[inline(always)]
fn count_from<S: Simd>(simd: S, levels: &[[u8; 64]], least: u8) -> usize {
    let mut count = 0;
    for levels in levels {
        count += u8x64::from_slice(simd, levels).simd_ge(least).to_bitmask().count_ones() as usize;
    }
    count
}

#[inline(always)]
fn quantize_16<S: Simd>(simd: S, llrs: &[f32], scale: f32) -> i32x16<S> {
    let (bits, magnitude) = patterns(simd, llrs);
    let scaled = magnitude.bitcast::<f32x16<S>>() * scale + 0.5;
    let rounded: i32x16<S> = scaled.max(1.0).min(f32::from(CHANNEL_LIMIT)).to_int();
    let (value, sign) = (rounded.min(magnitude), bits >> 31);
    (value ^ sign) - sign
}
