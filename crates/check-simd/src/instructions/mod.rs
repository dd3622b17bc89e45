//! Operations that are one instruction on x86, but which the portable vector types do not offer.
//!
//! Each has a portable form with the same result, for machines whose vectors have 128 bits.

#![cfg_attr(not(any(target_arch = "x86", target_arch = "x86_64")), allow(unused_variables))]

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod x86;

use fearless_simd::{i16x32, prelude::*};

/// In each 128 bits: the values of the first halves of `a` and `b` in turn, and of the second.
#[inline(always)]
pub fn interleave_in_groups<S: Simd>(simd: S, a: S::i16s, b: S::i16s) -> (S::i16s, S::i16s) {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if const { S::i16s::LEN > 8 } {
        return (x86::unpack_low(simd, a, b), x86::unpack_high(simd, a, b));
    }
    a.interleave(b)
}

/// `values`, negated where `signs` are negative.
#[inline(always)]
pub fn negate_where<S: Simd>(simd: S, values: S::i8s, signs: S::i8s) -> S::i8s {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if const { S::i8s::LEN == 32 } {
        // The instruction would give zero for a sign of zero.
        return x86::apply_signs(simd, values, signs | 1);
    }
    signs.simd_lt(0).select(-values, values)
}

/// `values` times `sixteenths` / 16, rounded half up. `sixteenths` are from 0 to 16, and `values`
/// are below 2^11 in magnitude.
#[inline(always)]
pub fn scale<S: Simd>(simd: S, values: i16x32<S>, sixteenths: i16x32<S>) -> i16x32<S> {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if const { S::i16s::LEN > 8 } {
        // A fraction of 15 bits stops just short of 1, which rounding makes up for.
        let fractions = (sixteenths << 10).saturating_add(sixteenths << 10);
        let (n, mut scaled) = (S::i16s::LEN, values);
        for first in (0..32).step_by(n) {
            let a = S::i16s::from_slice(simd, &values.as_slice()[first..][..n]);
            let b = S::i16s::from_slice(simd, &fractions.as_slice()[first..][..n]);
            x86::multiply_high(simd, a, b).store_slice(&mut scaled.as_mut_slice()[first..][..n]);
        }
        return scaled;
    }
    (values * sixteenths + 8) >> 4
}

/// In each run of two pieces of `piece` values: the first (0) or second (1) piece of one source and
/// then of the other, as `which` says; that is never `[1, 0]`. A piece is 2, 4 or 8 values,
/// and at most half a vector.
#[inline(always)]
pub fn join_pieces<S: Simd>(
    simd: S,
    sources: [S::f32s; 2],
    which: [usize; 2],
    piece: usize,
) -> S::f32s {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if const { S::f32s::LEN > 4 } {
        return x86::join_pieces(simd, sources, which, piece);
    }
    let [a, b]: [S::f64s; 2] = [sources[0].bitcast(), sources[1].bitcast()];
    S::f64s::from_slice(simd, &[a[which[0]], b[which[1]]]).bitcast()
}
