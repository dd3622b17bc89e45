//! From floating-point LLRs of any scale to the decoder's integers.
//!
//! The offset and the limits of the decoder assume a scale, and they matter most when a block can
//! only just be decoded. So a block is given the scale at which its LLRs would hold only just enough
//! information for its K' bits. An LLR holds at most one bit, so outliers have little say.

use std::ops::Range;

use check_simd::{Backend, vectorized};
use fearless_simd::{f32x16, i8x64, i16x32, i32x16, prelude::*};

use super::{CHANNEL_LIMIT, CHUNK};

/// The information in an LLR is about linear in its key, from none at 0.8 nats to a whole bit this
/// many keys further up.
const RAMP: i16 = 22;

/// What the foot of the ramp becomes.
const FOOT: f32 = 3.7;

/// Neighbours that are sampled together.
const RUN: usize = 32;

/// The most runs that are sampled of one block.
const RUNS: usize = 32;

/// With hardly more values than bits, the very weakest would set the scale.
const MAX_RATE: f32 = 0.93;

/// A key is the top of a magnitude's bit pattern: the exponent and three more bits.
const KEY_SHIFT: u32 = 20;

/// From here on floats are whole numbers, so adding it rounds a value into the low bits.
const ROUNDER: f32 = (1 << 23) as f32;

/// The factor for the `llrs` of a block of `k_prime` bits. Those in `filler` are ignored.
pub(super) fn scale(backend: Backend, llrs: &[f32], filler: Range<usize>, k_prime: usize) -> f32 {
    let parts = [&llrs[..filler.start.min(llrs.len())], &llrs[filler.end.min(llrs.len())..]];
    let length = parts[0].len() + parts[1].len();
    let step = length.div_ceil(RUNS).max(RUN);
    let (mut keys, mut runs, mut sampled) = ([[0; RUN]; RUNS + 1], 0, 0);
    let key = vectorized!(backend, simd => {
        for part in parts {
            for llrs in part.chunks(step) {
                keys_of(simd, &llrs.first_chunk().copied().unwrap_or_else(|| padded(llrs)), &mut keys[runs]);
                (runs, sampled) = (runs + 1, sampled + llrs.len().min(RUN));
            }
        }
        let known = information(simd, &keys[..runs], 0, 1).max(1) as f32;
        let rate = ((k_prime * sampled) as f32 / length.max(1) as f32 / known).min(MAX_RATE);
        // A real code needs a little more than its rate.
        let needed = (rate + 0.3 * rate * (1.0 - rate)) * known * f32::from(RAMP);
        let mut key = 0;
        for bit in (0..31 - KEY_SHIFT).rev() {
            let is_enough = information(simd, &keys[..runs], key | 1 << bit, RAMP) > needed as i16;
            key |= i16::from(is_enough) << bit;
        }
        key
    });
    (FOOT / f32::from_bits((key as u32) << KEY_SHIFT)).min(f32::MAX)
}

fn padded<const N: usize>(llrs: &[f32]) -> [f32; N] {
    let mut padded = [0.0; N];
    padded[..llrs.len()].copy_from_slice(llrs);
    padded
}

#[inline(always)]
fn keys_of<S: Simd>(simd: S, llrs: &[f32; RUN], keys: &mut [i16; RUN]) {
    let low = f32x16::from_slice(simd, &llrs[..16]).abs().bitcast::<i32x16<S>>() >> KEY_SHIFT;
    let high = f32x16::from_slice(simd, &llrs[16..]).abs().bitcast::<i32x16<S>>() >> KEY_SHIFT;
    let (all, infinity) =
        (low.saturating_narrow(high), (f32::INFINITY.to_bits() >> KEY_SHIFT) as i16);
    all.simd_gt(infinity).select(i16x32::splat(simd, 0), all).store_slice(keys);
}

/// The sum of how far each of `keys` is up a ramp of this `foot` and `height`.
#[inline(always)]
fn information<S: Simd>(simd: S, keys: &[[i16; RUN]], foot: i16, height: i16) -> i16 {
    let mut sums = i16x32::splat(simd, 0);
    for keys in keys {
        sums += (i16x32::from_slice(simd, keys) - foot).max(0).min(height);
    }
    sums.reduce_sum()
}

/// Scales, rounds and limits `llrs`. NaN gives 0, and nothing else does but 0.
///
/// `output` must have room for whole chunks, and gets zeros after the last value.
pub(super) fn quantize(backend: Backend, llrs: &[f32], scale: f32, output: &mut [i8]) {
    let (whole, rest) = llrs.as_chunks();
    let last = padded(rest);
    let output = &mut output.as_chunks_mut::<CHUNK>().0[..llrs.len().div_ceil(CHUNK)];
    vectorized!(backend, simd => for (i, output) in output.iter_mut().enumerate() {
        quantized(simd, whole.get(i).unwrap_or(&last), scale).store_slice(output);
    });
}

#[inline(always)]
fn quantized<S: Simd>(simd: S, llrs: &[f32; CHUNK], scale: f32) -> i8x64<S> {
    let (mut magnitudes, mut signs) = ([i32x16::splat(simd, 0); 4], [i32x16::splat(simd, 0); 4]);
    for (i, llrs) in llrs.as_chunks::<16>().0.iter().enumerate() {
        let llrs = f32x16::from_slice(simd, llrs);
        magnitudes[i] =
            (llrs.abs() * scale + ROUNDER).bitcast::<i32x16<S>>() - ROUNDER.to_bits() as i32;
        signs[i] = llrs.abs().simd_gt(0.0).select(llrs.bitcast(), signs[i]);
    }
    let (magnitudes, signs) =
        (narrowed(magnitudes).max(1).min(CHANNEL_LIMIT as i8), narrowed(signs));
    signs.simd_eq(0).select(signs, signs.simd_lt(0).select(-magnitudes, magnitudes))
}

#[inline(always)]
fn narrowed<S: Simd>([a, b, c, d]: [i32x16<S>; 4]) -> i8x64<S> {
    a.saturating_narrow(b).saturating_narrow(c.saturating_narrow(d))
}
