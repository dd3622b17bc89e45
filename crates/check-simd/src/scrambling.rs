//! The Gold sequence (36.211 7.2, 38.211 5.2.1), 64 bits a step, and its use on bits and LLRs.

use fearless_simd::{f32x16, mask32x16, prelude::*, u32x16};

use crate::{Backend, bits, vectorized};

/// N_C = 1600, in words.
const SKIPPED_WORDS: usize = 25;

/// The product of the two generator polynomials, which generates c: its degree and lower terms.
const DEGREE: usize = 62;
const PRODUCT_TAPS: [usize; 8] = [0, 1, 2, 4, 5, 6, 32, 33];

/// The next 128 bits of an m-sequence, the first in the top bit. Bit t of `TAPS` says whether
/// x(n + t) is a term of x(n + 31).
#[derive(Clone, Copy)]
struct Register<const TAPS: u8>(u128);

impl<const TAPS: u8> Register<TAPS> {
    const fn new(seed: u32) -> Self {
        let mut register = Self((seed.reverse_bits() as u128) << 96);
        let mut known = 31;
        while known < 128 {
            // 28 bits follow from 31 known ones before a tap reaches a new bit.
            let new = Self(register.0 << (known - 31)).taps(0, 1) >> 36;
            register.0 |= (new as u128) << 100 >> known;
            known += 28;
        }
        let mut skipped = 0;
        while skipped < SKIPPED_WORDS {
            register.next_word();
            skipped += 1;
        }
        register
    }

    #[inline(always)]
    const fn taps(self, first: u32, spacing: u32) -> u64 {
        let (mut sum, mut tap) = (0, 0);
        while tap < 4 {
            if TAPS >> tap & 1 == 1 {
                sum ^= (self.0 << (first + tap * spacing) >> 64) as u64;
            }
            tap += 1;
        }
        sum
    }

    /// Over GF(2) the recursion also holds with every distance times 4: x(n + 124) from x(n + 4t).
    #[inline(always)]
    const fn next_word(&mut self) -> u64 {
        let word = (self.0 >> 64) as u64;
        self.0 = self.0 << 64 | self.taps(128 - 124, 4) as u128;
        word
    }
}

/// Makes `words` hold `length` bits of the sequence c.
pub fn sequence(c_init: u32, length: usize, words: &mut Vec<u64>) {
    bits::make_room(words, length);
    let (mut x1, mut x2) = (const { Register::<0b1001>::new(1) }, Register::<0b1111>::new(c_init));
    let words = &mut words[..length.div_ceil(64)];
    for word in words.iter_mut().take(DEGREE) {
        *word = x1.next_word() ^ x2.next_word();
    }
    // With every distance times 64, the recursion of c itself works on whole words.
    for n in DEGREE..words.len() {
        let earlier = &words[n - DEGREE..n];
        words[n] = PRODUCT_TAPS.iter().fold(0, |sum, &tap| sum ^ earlier[tap]);
    }
}

/// Changes the sign of the 16 `llrs` that have a 1 in the top 16 bits of `ones`.
#[inline(always)]
pub fn flip<S: Simd>(simd: S, llrs: f32x16<S>, ones: u64) -> f32x16<S> {
    let places = u32x16::from_slice(simd, &PLACES);
    let kept: mask32x16<S> = (places & (ones >> 48) as u32).simd_eq(0);
    kept.select(llrs, -llrs)
}

const PLACES: [u32; 16] = {
    let (mut places, mut i) = ([0; 16], 0);
    while i < 16 {
        places[i] = 0x8000 >> i;
        i += 1;
    }
    places
};

/// Changes the sign of `llrs` wherever `sequence` has a 1.
pub fn descramble(backend: Backend, llrs: &mut [f32], sequence: &[u64]) {
    let (whole, rest) = llrs.as_chunks_mut::<16>();
    vectorized!(backend, simd => for (i, llrs) in whole.iter_mut().enumerate() {
        let ones = sequence[i / 4] << (i % 4 * 16);
        flip(simd, f32x16::from_slice(simd, llrs), ones).store_slice(llrs);
    });
    for (llr, at) in rest.iter_mut().zip(16 * whole.len()..) {
        *llr = if bits::read(sequence, at) >> 63 == 1 { -*llr } else { *llr };
    }
}

/// The `length` bits in `bytes`, XOR the sequence of `c_init`, and padded with zeros.
pub fn scramble(c_init: u32, length: usize, bytes: &[u8]) -> Vec<u8> {
    let mut words = Vec::new();
    sequence(c_init, length, &mut words);
    let sequence = words.into_iter().flat_map(u64::to_be_bytes);
    let mut scrambled = bytes.iter().zip(sequence).map(|(byte, c)| byte ^ c).collect();
    bits::truncate(&mut scrambled, length);
    scrambled
}
