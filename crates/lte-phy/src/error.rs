//! What the chain refuses.

use std::ops::RangeInclusive;

/// A parameter or input that the standard does not define, or that is past a stated limit.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its fields are")]
pub enum Error {
    #[error("{name} is {value}, but must be from {min} to {max}")]
    OutOfRange { name: &'static str, value: usize, min: usize, max: usize },
    #[error("{name} has length {actual}, but the parameters call for {expected}")]
    Length { name: &'static str, actual: usize, expected: usize },
    #[error("{name} is {value}, which is not a multiple of {factor_name} = {factor}")]
    NotMultiple { name: &'static str, value: usize, factor_name: &'static str, factor: usize },
    #[error("Qm is {0}, but must be 2, 4, 6, 8 or 10, or 12 where 4096QAM is accepted")]
    ModulationOrder(usize),
    #[error("the uplink has no 4096QAM, and no 1024QAM with control information")]
    Uplink1024Qam,
    #[error("K = {0} is not a turbo block size (36.212 Table 5.1.3-3)")]
    BlockSize(usize),
    #[error("a soft buffer of N_cb = {0} holds no coded bit")]
    EmptySoftBuffer(usize),
    #[error("the noise variance is {0}, but must be positive and finite")]
    NoiseVariance(f32),
    #[error("a bit swap must list each of the Qm bit positions once")]
    NotPermutation,
    #[error("the offset index {index} of {field} is reserved or above 15 (36.213 8.6.3)")]
    NoOffset { field: &'static str, index: usize },
    #[error(
        "{field} is too long for its allocation: it needs {bits} channel bits, and can have {room}"
    )]
    FieldTooLong { field: &'static str, bits: usize, room: usize },
    #[error("TDD bundling is for one or two bits of HARQ-ACK, not for {bits} of {field}")]
    NotBundled { field: &'static str, bits: usize },
    #[error("a PUSCH without a transport block {0}")]
    WithoutData(&'static str),
    #[error("the first bit is the placeholder y, which has no bit before it to repeat")]
    NothingToRepeat,
}

pub(crate) fn ensure_range(
    name: &'static str,
    value: usize,
    range: RangeInclusive<usize>,
) -> Result<(), Error> {
    if range.contains(&value) {
        Ok(())
    } else {
        Err(Error::OutOfRange { name, value, min: *range.start(), max: *range.end() })
    }
}

pub(crate) fn ensure_length(
    name: &'static str,
    actual: usize,
    expected: usize,
) -> Result<(), Error> {
    if actual == expected { Ok(()) } else { Err(Error::Length { name, actual, expected }) }
}

pub(crate) fn ensure_multiple(
    name: &'static str,
    value: usize,
    factor_name: &'static str,
    factor: usize,
) -> Result<(), Error> {
    if value.is_multiple_of(factor) {
        Ok(())
    } else {
        Err(Error::NotMultiple { name, value, factor_name, factor })
    }
}

impl check_signal::BadInput for Error {}
