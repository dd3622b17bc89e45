//! What the mapper and the demapper refuse. Each chain words it as its own error.

/// Why symbols cannot be mapped or demapped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SignalError {
    /// A list does not suit the number of symbols.
    Length {
        /// Which list.
        name: &'static str,
        /// Its length.
        actual: usize,
        /// The length that would suit.
        expected: usize,
    },
    /// A noise variance is not positive and finite.
    NoiseVariance(f32),
}

pub(crate) fn ensure_length(
    name: &'static str,
    actual: usize,
    expected: usize,
) -> Result<(), SignalError> {
    if actual == expected { Ok(()) } else { Err(SignalError::Length { name, actual, expected }) }
}
