//! Numbers as printed.

use std::fmt;
use std::str::FromStr;

use lte_tables::Ratio;

use crate::error::Error;

/// These keep every product of rates, sizes and RE counts within a [`Ratio`].
const MAX_WHOLE_DIGITS: u32 = 4;
const MAX_DECIMALS: u32 = 6;

/// An exact number that remembers how many decimals it was printed with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal {
    value: Ratio,
    decimals: u32,
}

impl Decimal {
    /// Its exact value.
    pub fn value(self) -> Ratio {
        self.value
    }

    /// `exact`, rounded half up to as many decimals as this has.
    pub(crate) fn printed_like(self, exact: Ratio) -> Self {
        Self { value: exact.round(self.decimals), ..self }
    }

    /// Half a unit of the last decimal.
    pub(crate) fn rounding_error(self) -> Ratio {
        Ratio::new(1, 2 * 10u64.pow(self.decimals))
    }
}

impl FromStr for Decimal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        read(text).ok_or_else(|| {
            Error::new(format_args!(
                "expected a number such as 711 or 5.5547, with at most {MAX_WHOLE_DIGITS} digits \
                 before the point and {MAX_DECIMALS} after it"
            ))
        })
    }
}

/// Reads every way in which TOML writes a decimal. `8.82e2` is 882, with no decimals.
fn read(text: &str) -> Option<Decimal> {
    let text = text.strip_prefix('+').unwrap_or(text).replace('_', "");
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    let scaled: u64 = digits.parse().ok().filter(|_| !digits.starts_with('+'))?;
    let places = i64::try_from(fraction.len()).ok()? - i64::from(exponent.parse::<i32>().ok()?);
    let scaled = scaled.checked_mul(10u64.checked_pow((-places).max(0).try_into().ok()?)?)?;
    let decimals = u32::try_from(places.max(0)).ok().filter(|&it| it <= MAX_DECIMALS)?;
    (scaled < 10u64.pow(MAX_WHOLE_DIGITS + decimals))
        .then(|| Decimal { value: Ratio::new(scaled, 10u64.pow(decimals)), decimals })
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{:.*}", self.decimals as usize, self.value))
    }
}
