//! The forms for vectors of 256 and 512 bits.

#[cfg(target_arch = "x86")]
use std::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

use fearless_simd::{f32x8, f32x16, i8x32, i16x16, i16x32, i32x16, kernel, prelude::*};

const WIDE: &str = "the width of a vector tells its instruction set";

macro_rules! operation {
    ($name:ident, $avx2:ident, $avx512:ident) => {
        #[inline(always)]
        pub fn $name<S: Simd>(simd: S, a: S::i16s, b: S::i16s) -> S::i16s {
            kernel!(
                #[inline(always)]
                fn avx2(token: Avx2, a: &[i16], b: &[i16]) -> [i16; 16] {
                    let (a, b) = (i16x16::from_slice(token, a), i16x16::from_slice(token, b));
                    i16x16::simd_from(token, $avx2(a.into(), b.into())).into()
                }
            );
            kernel!(
                #[inline(always)]
                fn avx512(token: Avx512, a: &[i16], b: &[i16]) -> [i16; 32] {
                    let (a, b) = (i16x32::from_slice(token, a), i16x32::from_slice(token, b));
                    i16x32::simd_from(token, $avx512(a.into(), b.into())).into()
                }
            );
            let (level, a, b) = (simd.level(), a.as_slice(), b.as_slice());
            if const { S::i16s::LEN == 32 } {
                S::i16s::from_slice(simd, &avx512(level.as_avx512().expect(WIDE), a, b))
            } else {
                S::i16s::from_slice(simd, &avx2(level.as_avx2().expect(WIDE), a, b))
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
        fn avx2(token: Avx2, a: &[f32], b: &[f32], which: [usize; 2], piece: usize) -> [f32; 8] {
            let (a, b) = (f32x8::from_slice(token, a).into(), f32x8::from_slice(token, b).into());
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
        fn avx512(token: Avx512, a: &[f32], b: &[f32], places: [i32; 16]) -> [f32; 16] {
            let (a, b) = (f32x16::from_slice(token, a), f32x16::from_slice(token, b));
            let places = i32x16::simd_from(token, places).into();
            f32x16::simd_from(token, _mm512_permutex2var_ps(a.into(), places, b.into())).into()
        }
    );
    let (level, a, b) = (simd.level(), a.as_slice(), b.as_slice());
    if const { S::f32s::LEN == 16 } {
        let mut places = [0; 16];
        for (at, place) in places.iter_mut().enumerate() {
            let side = at / piece % 2;
            *place = (16 * side + at - side * piece + which[side] * piece) as i32;
        }
        S::f32s::from_slice(simd, &avx512(level.as_avx512().expect(WIDE), a, b, places))
    } else {
        S::f32s::from_slice(simd, &avx2(level.as_avx2().expect(WIDE), a, b, which, piece))
    }
}

#[inline(always)]
pub fn apply_signs<S: Simd>(simd: S, values: S::i8s, signs: S::i8s) -> S::i8s {
    kernel!(
        #[inline(always)]
        fn avx2(token: Avx2, a: &[i8], b: &[i8]) -> [i8; 32] {
            let (a, b) = (i8x32::from_slice(token, a), i8x32::from_slice(token, b));
            i8x32::simd_from(token, _mm256_sign_epi8(a.into(), b.into())).into()
        }
    );
    let token = simd.level().as_avx2().expect(WIDE);
    S::i8s::from_slice(simd, &avx2(token, values.as_slice(), signs.as_slice()))
}

operation!(unpack_low, _mm256_unpacklo_epi16, _mm512_unpacklo_epi16);
operation!(unpack_high, _mm256_unpackhi_epi16, _mm512_unpackhi_epi16);
operation!(multiply_high, _mm256_mulhrs_epi16, _mm512_mulhrs_epi16);
