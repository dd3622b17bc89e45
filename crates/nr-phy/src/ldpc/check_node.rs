//! What a parity check tells each of its bits, from what the others have told it.

use check_signal::Llr;
use check_signal::llr::CERTAIN;
use nr_tables::Error;

/// How a check works out its messages.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum CheckRule {
    /// The exact rule of belief propagation. It needs LLRs of the right scale.
    SumProduct,
    /// The least magnitude of the others, times `scale`, less `offset`. Without an offset, the
    /// scale of the LLRs does not matter.
    MinSum {
        /// Above 0 and at most 1.
        scale: f32,
        /// Not negative.
        offset: Llr,
    },
}

impl CheckRule {
    pub(super) fn validate(self) -> Result<(), Error> {
        match self {
            Self::MinSum { scale, .. } if !(scale > 0.0 && scale <= 1.0) => {
                Err(Error::Rule { field: "scale", rule: "must be above 0 and at most 1" })
            }
            Self::MinSum { offset, .. } if !(0.0..CERTAIN).contains(&offset) => {
                Err(Error::Rule { field: "offset", rule: "must be finite and not negative" })
            }
            _ => Ok(()),
        }
    }

    /// Works on `z` checks side by side: both lists have `z` values for each block of a row.
    pub(super) fn answer(self, from_bits: &[Llr], to_bits: &mut [Llr], z: usize) {
        of_the_others(from_bits, to_bits, z, CERTAIN, signed_minimum);
        match self {
            Self::MinSum { scale, offset } => {
                for message in to_bits {
                    *message = (scale * message.abs() - offset).max(0.0).copysign(*message);
                }
            }
            Self::SumProduct => {
                let terms: Vec<_> = from_bits.iter().map(|llr| phi(llr.abs())).collect();
                let mut sums = vec![0.0; terms.len()];
                of_the_others(&terms, &mut sums, z, 0.0, |a, b| a + b);
                // The minimum is an upper bound, and stands in where the terms underflow to 0.
                for (message, sum) in to_bits.iter_mut().zip(sums) {
                    *message = phi(sum).min(message.abs()).copysign(*message);
                }
            }
        }
    }
}

/// The lesser magnitude, with the product of the signs.
fn signed_minimum(a: Llr, b: Llr) -> Llr {
    let least = if a.abs() < b.abs() { a.abs() } else { b.abs() };
    least.copysign(Llr::from_bits(a.to_bits() ^ b.to_bits()))
}

/// -ln tanh(x / 2), which is its own inverse.
fn phi(x: f32) -> f32 {
    (2.0 / x.exp_m1()).ln_1p()
}

/// Sets each of `results` to the `join` of the other `values` of its check: first of those before
/// it, then of those after it.
fn of_the_others(
    values: &[f32],
    results: &mut [f32],
    z: usize,
    none: f32,
    join: impl Fn(f32, f32) -> f32,
) {
    let mut before = vec![none; z];
    for (values, results) in values.chunks_exact(z).zip(results.chunks_exact_mut(z)) {
        for ((before, &value), result) in before.iter_mut().zip(values).zip(results) {
            (*result, *before) = (*before, join(*before, value));
        }
    }
    let mut after = before;
    after.fill(none);
    for (values, results) in values.rchunks_exact(z).zip(results.rchunks_exact_mut(z)) {
        for ((after, &value), result) in after.iter_mut().zip(values).zip(results) {
            (*result, *after) = (join(*result, *after), join(*after, value));
        }
    }
}
