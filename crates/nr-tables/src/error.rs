//! What the look-ups and the chain refuse, and the checks that they share.

use core::fmt;
use core::ops::RangeInclusive;

use crate::Ratio;

/// A parameter or input that the standard does not define, or that is past a stated limit.
///
/// `field` is its name in requests and vectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant says what its fields are")]
pub enum Error {
    /// A number outside `min..=max`.
    OutOfRange { field: &'static str, value: usize, min: usize, max: usize },
    /// A list that is not as long as the other parameters call for.
    Length { field: &'static str, actual: usize, expected: usize },
    /// A number that `factor`, which is `factor_name`, does not divide.
    NotMultiple { field: &'static str, value: usize, factor_name: &'static str, factor: usize },
    /// A number that breaks `rule`.
    Value { field: &'static str, value: Ratio, rule: &'static str },
    /// Anything else that breaks `rule`, which goes on from the field's name.
    Rule { field: &'static str, rule: &'static str },
}

impl Error {
    /// [`Error::Value`] for a whole number.
    pub fn value(field: &'static str, value: usize, rule: &'static str) -> Self {
        Self::Value { field, value: (value as u64).into(), rule }
    }

    /// The name of what is wrong.
    pub fn field(&self) -> &'static str {
        let (Self::OutOfRange { field, .. }
        | Self::Length { field, .. }
        | Self::NotMultiple { field, .. }
        | Self::Value { field, .. }
        | Self::Rule { field, .. }) = self;
        field
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ", self.field())?;
        match self {
            Self::OutOfRange { value, min, max, .. } => {
                write!(f, "is {value}, but must be from {min} to {max}")
            }
            Self::Length { actual, expected, .. } => {
                write!(f, "has length {actual}, but the parameters call for {expected}")
            }
            Self::NotMultiple { value, factor_name, factor, .. } => {
                write!(f, "is {value}, which is not a multiple of {factor_name} = {factor}")
            }
            Self::Value { value, rule, .. } => write!(f, "is {value}, but {rule}"),
            Self::Rule { rule, .. } => f.write_str(rule),
        }
    }
}

impl core::error::Error for Error {}

#[cfg(feature = "refusal")]
impl check_signal::BadInput for Error {}

/// Refuses a `value` outside `range`.
pub fn ensure_range(
    field: &'static str,
    value: usize,
    range: RangeInclusive<usize>,
) -> Result<(), Error> {
    let error = Error::OutOfRange { field, value, min: *range.start(), max: *range.end() };
    if range.contains(&value) { Ok(()) } else { Err(error) }
}

/// Refuses a list of another length than `expected`.
pub fn ensure_length(field: &'static str, actual: usize, expected: usize) -> Result<(), Error> {
    if actual == expected { Ok(()) } else { Err(Error::Length { field, actual, expected }) }
}

/// Refuses a `value` that `factor` does not divide.
pub fn ensure_multiple(
    field: &'static str,
    value: usize,
    factor_name: &'static str,
    factor: usize,
) -> Result<(), Error> {
    let error = Error::NotMultiple { field, value, factor_name, factor };
    if value.is_multiple_of(factor) { Ok(()) } else { Err(error) }
}

/// Refuses a modulation order that is neither the standard's nor that of 4096QAM.
pub fn ensure_qm(qm: usize) -> Result<(), Error> {
    let rule = "must be 1 (pi/2-BPSK), 2, 4, 6, 8 or 10, or 12 for 4096QAM";
    if matches!(qm, 1 | 2 | 4 | 6 | 8 | 10 | 12) {
        Ok(())
    } else {
        Err(Error::value("qm", qm, rule))
    }
}

/// Refuses a code rate x 1024 that is no rate of a code.
pub fn ensure_rate(code_rate_x1024: Ratio) -> Result<(), Error> {
    let field = "code_rate_x1024";
    if code_rate_x1024 < 1u32.into() || code_rate_x1024 > 1024u32.into() {
        return Err(Error::Value { field, value: code_rate_x1024, rule: "must be from 1 to 1024" });
    }
    // This keeps N_info within a `Ratio`.
    if code_rate_x1024.denominator() > 1 << 24 {
        return Err(Error::Rule { field, rule: "has more than seven decimals" });
    }
    Ok(())
}

/// The exact value of a number such as 682.5 or 0.25, as JSON or a command line gives it.
pub fn exact(field: &'static str, value: f64) -> Result<Ratio, Error> {
    const MILLION: u32 = 1_000_000;
    let ratio = Ratio::new((value * f64::from(MILLION) + 0.5) as u64, MILLION.into());
    let rule = "must be a number that is not negative, with at most six decimals";
    if ratio.to_f64() == value { Ok(ratio) } else { Err(Error::Rule { field, rule }) }
}
