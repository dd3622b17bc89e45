//! Passing extrinsic values through the interleaver.

use check_simd::instructions::scale;
use check_simd::{Backend, vectorized};
use fearless_simd::{i16x32, prelude::*};

use super::shuffle::Route;
use super::{EXTRINSIC_LIMIT, Row, Window, load};

/// Extrinsic weights are in sixteenths.
const FULL_WEIGHT: i16 = 16;

/// Max-log overrates its extrinsic values, and most so at first. Their weight starts here and rises
/// by one after each of these numbers of half iterations. That gains 0.02 dB over a constant 3/4.
const FIRST_WEIGHT: i16 = 10;
const RISES: [i16; 4] = [1, 3, 7, 10];

pub(super) struct Exchange<'a> {
    pub route: &'a Route,
    pub extrinsic_scaling: bool,
    /// The half iterations that each lane's block has been through, before this one.
    pub ages: &'a mut Row,
    /// The output of the decoder that has just run, in its own order.
    pub extrinsic: &'a Window,
    /// The systematic values in the order of the other decoder.
    pub systematic: &'a [Row],
}

impl Exchange<'_> {
    /// Writes the other decoder's `input`.
    pub fn run(self, backend: Backend, input: &mut [Row]) {
        let Self { route, extrinsic_scaling, ages, extrinsic, systematic } = self;
        vectorized!(backend, simd => {
            let weights = weights(simd, extrinsic_scaling, ages);
            for ((input, channel), source) in input.iter_mut().zip(systematic).zip(route.sources()) {
                let limited = source.take(simd, extrinsic).max(-EXTRINSIC_LIMIT).min(EXTRINSIC_LIMIT);
                // Rounding never takes a value to zero, so no evidence is lost altogether.
                (load(simd, channel) + scale(simd, limited, weights)).store_slice(input);
            }
        });
    }
}

/// The weight of extrinsic values in each lane. Makes the lanes half an iteration older.
#[inline(always)]
fn weights<S: Simd>(simd: S, scaling: bool, ages: &mut Row) -> i16x32<S> {
    let (age, mut weights) = (load(simd, ages), i16x32::splat(simd, FIRST_WEIGHT));
    age.saturating_add(1).store_slice(ages);
    for rise in RISES {
        weights = age.simd_ge(rise).select(weights + 1, weights);
    }
    if scaling { weights } else { i16x32::splat(simd, FULL_WEIGHT) }
}
