//! Log-likelihood ratios: their sign and range, stated once.

use crate::bits::{BitSlice, Bits, from_unpacked, to_unpacked};

/// ln(P(bit = 0) / P(bit = 1)): positive means 0.
pub type Llr = f32;

/// The magnitude that stands for certainty. Larger ones, infinity included, are cut to it.
pub const CERTAIN: Llr = 1e9;

/// Gives every value a meaning: NaN says nothing, and no magnitude exceeds [`CERTAIN`].
#[inline]
pub fn sanitize(llr: Llr) -> Llr {
    if llr.is_nan() { 0.0 } else { llr.clamp(-CERTAIN, CERTAIN) }
}

/// What a noiseless channel gives for `bits`.
pub fn from_bits(bits: &BitSlice, magnitude: Llr) -> Vec<Llr> {
    to_unpacked(bits).into_iter().map(|bit| if bit == 1 { -magnitude } else { magnitude }).collect()
}

/// The likelier value of each bit; 0 where neither is.
pub fn decide(llrs: &[Llr]) -> Bits {
    from_unpacked(&llrs.iter().map(|&llr| u8::from(llr < 0.0)).collect::<Vec<_>>())
}
