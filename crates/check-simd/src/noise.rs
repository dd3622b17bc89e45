//! Seeded random bytes and Gaussian noise.
//!
//! Sixteen xoshiro128++ generators run side by side and feed a Box-Muller transform. That uses only
//! operations which IEEE 754 defines exactly, so the values are the same on every machine.

use std::f32::consts::{FRAC_1_SQRT_2, FRAC_PI_4, LN_2};

use check_signal::Symbol;
use fearless_simd::{f32x16, i32x16, prelude::*, u32x16};

use crate::{Backend, vectorized};

const GENERATORS: usize = 16;

/// A reproducible source of noise and payloads. Give each unit of work a stream of its own, and
/// results do not depend on which thread does it.
///
/// Values are drawn 16 symbols or 64 bytes at a time, and a call discards what it has left over.
/// The noise reaches 6.5 standard deviations.
#[derive(Clone, Debug)]
pub struct Noise {
    backend: Backend,
    state: [[u32; GENERATORS]; 4],
}

impl Noise {
    /// Stream number `stream` of `seed`.
    pub fn new(backend: Backend, seed: u64, stream: u64) -> Self {
        let mut counter = split_mix(split_mix(seed) ^ stream);
        let mut state = [[0; GENERATORS]; 4];
        for pair in state.as_flattened_mut().as_chunks_mut().0 {
            let word = split_mix(counter);
            *pair = [word as u32, (word >> 32) as u32];
            counter = counter.wrapping_add(GOLDEN_GAMMA);
        }
        Self { backend, state }
    }

    /// Fills `bytes` with uniform random bits.
    pub fn fill_bytes(&mut self, bytes: &mut [u8]) {
        vectorized!(self.backend, simd => {
            let mut generators = Generators::load(simd, &self.state);
            for chunk in bytes.chunks_mut(4 * GENERATORS) {
                let words = generators.next().to_array().map(u32::to_le_bytes);
                chunk.copy_from_slice(&words.as_flattened()[..chunk.len()]);
            }
            generators.store(&mut self.state);
        });
    }

    /// Adds complex Gaussian noise of `variance`, half of it on each axis, to `symbols`.
    pub fn add_to(&mut self, symbols: &mut [Symbol], variance: f32) {
        let deviation = (0.5 * variance).sqrt();
        vectorized!(self.backend, simd => {
            let mut generators = Generators::load(simd, &self.state);
            let (whole, rest) = symbols.as_chunks_mut::<GENERATORS>();
            for symbols in whole {
                generators.add_to(simd, symbols, deviation);
            }
            if !rest.is_empty() {
                generators.add_to(simd, rest, deviation);
            }
            generators.store(&mut self.state);
        });
    }
}

const GOLDEN_GAMMA: u64 = 0x9E37_79B9_7F4A_7C15;

/// The output of SplitMix64 that follows `state`.
fn split_mix(state: u64) -> u64 {
    let z = state.wrapping_add(GOLDEN_GAMMA);
    let z = (z ^ z >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let z = (z ^ z >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    z ^ z >> 31
}

struct Generators<S: Simd>([u32x16<S>; 4]);

impl<S: Simd> Generators<S> {
    #[inline(always)]
    fn load(simd: S, state: &[[u32; GENERATORS]; 4]) -> Self {
        let mut words = [u32x16::splat(simd, 0); 4];
        for (word, state) in words.iter_mut().zip(state) {
            *word = u32x16::from_slice(simd, state);
        }
        Self(words)
    }

    #[inline(always)]
    fn store(&self, state: &mut [[u32; GENERATORS]; 4]) {
        for (word, state) in self.0.iter().zip(state) {
            word.store_slice(state);
        }
    }

    #[inline(always)]
    fn next(&mut self) -> u32x16<S> {
        let [a, b, c, d] = self.0;
        let (sum, c, d) = (a + d, c ^ a, d ^ b);
        self.0 = [a ^ d, b ^ c, c ^ b << 9, d << 11 | d >> 21];
        (sum << 7 | sum >> 25) + a
    }

    #[inline(always)]
    fn add_to(&mut self, simd: S, symbols: &mut [Symbol], deviation: f32) {
        let radius = minus_log(simd, self.next()).sqrt() * deviation;
        // An angle within 45 degrees of the diagonal, from the top 24 bits; two more pick the
        // quadrant. Turning by 45 degrees brings the factor of root 2 that the radius lacks.
        let random = self.next();
        let steps: f32x16<S> = (random.bitcast::<i32x16<S>>() >> 8).to_float();
        let angle = (steps + 0.5) * (FRAC_PI_4 / (1 << 23) as f32);
        let square = angle * angle;
        let sin = angle * series(simd, square, [1.0, -1.0 / 6.0, 1.0 / 120.0, -1.0 / 5040.0]);
        let cos = series(simd, square, [1.0, -0.5, 1.0 / 24.0, -1.0 / 720.0, 1.0 / 40320.0]);
        let re = f32x16::from_bits(((cos - sin) * radius).to_bits() ^ (random >> 7 << 31));
        let im = f32x16::from_bits(((cos + sin) * radius).to_bits() ^ (random >> 6 << 31));
        let (low, high) = re.interleave(im);
        let noise = [low.to_array(), high.to_array()];
        for (symbol, &[re, im]) in symbols.iter_mut().zip(noise.as_flattened().as_chunks().0) {
            *symbol += Symbol::new(re, im);
        }
    }
}

/// -ln(u) for u uniform between 0 and 1, made of the top bits of `random`.
#[inline(always)]
fn minus_log<S: Simd>(simd: S, random: u32x16<S>) -> f32x16<S> {
    let scaled: f32x16<S> = (random >> 1 | 1).bitcast::<i32x16<S>>().to_float();
    // `scaled` is m times a power of two, with m within a factor of root 2 of 1.
    let bits: i32x16<S> = scaled.bitcast();
    let exponent = (bits - FRAC_1_SQRT_2.to_bits() as i32) >> 23;
    let m: f32x16<S> = (bits - (exponent << 23)).bitcast();
    let s = (m - 1.0) / (m + 1.0);
    let ln_m = s * series(simd, s * s, [2.0, 2.0 / 3.0, 2.0 / 5.0, 2.0 / 7.0]);
    (i32x16::splat(simd, 31) - exponent).to_float::<f32x16<S>>() * LN_2 - ln_m
}

/// The polynomial in `x` with these coefficients, the constant first.
#[inline(always)]
fn series<S: Simd, const N: usize>(simd: S, x: f32x16<S>, coefficients: [f32; N]) -> f32x16<S> {
    let mut sum = f32x16::splat(simd, coefficients[N - 1]);
    for i in (0..N - 1).rev() {
        sum = sum * x + coefficients[i];
    }
    sum
}
