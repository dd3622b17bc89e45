//! Operations that are one instruction on x86, but which the portable vector types do not offer.
//!
//! Each has a portable form with the same result, and that is its definition.

#![cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]

use fearless_simd::{i16x32, prelude::*};

/// In each 128 bits: the values of the first halves of `a` and `b` in turn, and of the second.
#[inline(always)]
pub(crate) fn interleave_in_groups<S: Simd>(simd: S, a: S::i16s, b: S::i16s) -> (S::i16s, S::i16s) {
    #[cfg(target_arch = "x86_64")]
    if S::i16s::LEN > 8 {
        return (x86::unpack_low(simd, a, b), x86::unpack_high(simd, a, b));
    }
    a.interleave(b)
}

/// `values` times `fractions` / 2^15, rounded half up. `fractions` are multiples of 2^11, and
/// `values` are below 2^11 in magnitude.
#[inline(always)]
pub(crate) fn scale<S: Simd>(simd: S, values: i16x32<S>, fractions: i16x32<S>) -> i16x32<S> {
    #[cfg(target_arch = "x86_64")]
    if S::i16s::LEN > 8 {
        let (n, mut scaled) = (S::i16s::LEN, values);
        for first in (0..32).step_by(n) {
            let a = S::i16s::from_slice(simd, &values.as_slice()[first..][..n]);
            let b = S::i16s::from_slice(simd, &fractions.as_slice()[first..][..n]);
            x86::multiply_high(simd, a, b).store_slice(&mut scaled.as_mut_slice()[first..][..n]);
        }
        return scaled;
    }
    (values * (fractions >> 11) + 8) >> 4
}

/// In each run of two pieces of `piece` values: the first (0) or second (1) piece of one source and
/// then of the other, as `which` says; that is never `[1, 0]`. A piece is 2, 4 or 8 values, and at most half a vector.
#[inline(always)]
pub(crate) fn join_pieces<S: Simd>(
    simd: S,
    sources: [S::f32s; 2],
    which: [usize; 2],
    piece: usize,
) -> S::f32s {
    #[cfg(target_arch = "x86_64")]
    if S::f32s::LEN > 4 {
        return x86::join_pieces(simd, sources, which, piece);
    }
    let [a, b]: [S::f64s; 2] = [sources[0].bitcast(), sources[1].bitcast()];
    S::f64s::from_slice(simd, &[a[which[0]], b[which[1]]]).bitcast()
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use fearless_simd::{f32x8, f32x16, i16x16, i16x32, i32x16, kernel, prelude::*};

    macro_rules! operation {
        ($name:ident, $avx2:ident, $avx512:ident) => {
            #[inline(always)]
            pub fn $name<S: Simd>(simd: S, a: S::i16s, b: S::i16s) -> S::i16s {
                kernel!(
                    #[inline(always)]
                    fn narrow(token: Avx2, a: &[i16], b: &[i16]) -> [i16; 16] {
                        let (a, b) = (i16x16::from_slice(token, a), i16x16::from_slice(token, b));
                        i16x16::simd_from(token, $avx2(a.into(), b.into())).into()
                    }
                );
                kernel!(
                    #[inline(always)]
                    fn wide(token: Avx512, a: &[i16], b: &[i16]) -> [i16; 32] {
                        let (a, b) = (i16x32::from_slice(token, a), i16x32::from_slice(token, b));
                        i16x32::simd_from(token, $avx512(a.into(), b.into())).into()
                    }
                );
                let (level, a, b) = (simd.level(), a.as_slice(), b.as_slice());
                if S::i16s::LEN == 32 {
                    S::i16s::from_slice(simd, &wide(level.as_avx512().unwrap(), a, b))
                } else {
                    S::i16s::from_slice(simd, &narrow(level.as_avx2().unwrap(), a, b))
                }
            }
        };
    }

    #[inline(always)]
    pub fn join_pieces<S: Simd>(
        simd: S,
        [a, b]: [S::f32s; 2],
        which: [usize; 2],
        piece: usize,
    ) -> S::f32s {
        kernel!(
            #[inline(always)]
            fn narrow(
                token: Avx2,
                a: &[f32],
                b: &[f32],
                which: [usize; 2],
                piece: usize,
            ) -> [f32; 8] {
                let (a, b) =
                    (f32x8::from_slice(token, a).into(), f32x8::from_slice(token, b).into());
                let joined = match (piece, which) {
                    (2, [0, 0]) => _mm256_shuffle_ps::<0x44>(a, b),
                    (2, [0, _]) => _mm256_shuffle_ps::<0xE4>(a, b),
                    (2, _) => _mm256_shuffle_ps::<0xEE>(a, b),
                    (_, [0, 0]) => _mm256_permute2f128_ps::<0x20>(a, b),
                    (_, [0, _]) => _mm256_permute2f128_ps::<0x30>(a, b),
                    (_, _) => _mm256_permute2f128_ps::<0x31>(a, b),
                };
                f32x8::simd_from(token, joined).into()
            }
        );
        kernel!(
            #[inline(always)]
            fn wide(token: Avx512, a: &[f32], b: &[f32], places: [i32; 16]) -> [f32; 16] {
                let (a, b) = (f32x16::from_slice(token, a), f32x16::from_slice(token, b));
                let places = i32x16::simd_from(token, places).into();
                f32x16::simd_from(token, _mm512_permutex2var_ps(a.into(), places, b.into())).into()
            }
        );
        let (level, a, b) = (simd.level(), a.as_slice(), b.as_slice());
        if S::f32s::LEN == 16 {
            let mut places = [0; 16];
            for (at, place) in places.iter_mut().enumerate() {
                let side = at / piece % 2;
                *place = (16 * side + at - side * piece + which[side] * piece) as i32;
            }
            S::f32s::from_slice(simd, &wide(level.as_avx512().unwrap(), a, b, places))
        } else {
            S::f32s::from_slice(simd, &narrow(level.as_avx2().unwrap(), a, b, which, piece))
        }
    }

    operation!(unpack_low, _mm256_unpacklo_epi16, _mm512_unpacklo_epi16);
    operation!(unpack_high, _mm256_unpackhi_epi16, _mm512_unpackhi_epi16);
    operation!(multiply_high, _mm256_mulhrs_epi16, _mm512_mulhrs_epi16);
}
