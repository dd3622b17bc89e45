//! Numbers as printed.

use std::fmt;
use std::str::FromStr;

use lte_tables::Ratio;

use crate::error::Error;

/// These keep every product of rates, sizes and RE counts within a [`Ratio`].
const MAX_WHOLE_DIGITS: usize = 4;
const MAX_DECIMALS: usize = 6;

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
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let digits = [whole, fraction].concat();
        let plain = digits.bytes().all(|byte| byte.is_ascii_digit())
            && whole.len() <= MAX_WHOLE_DIGITS
            && fraction.len() <= MAX_DECIMALS;
        let scaled = digits.parse().ok().filter(|_| plain).ok_or_else(|| {
            Error::new(format_args!(
                "expected a number such as 711 or 5.5547, with at most {MAX_WHOLE_DIGITS} digits \
                 before the point and {MAX_DECIMALS} after it"
            ))
        })?;
        let decimals = fraction.len() as u32;
        Ok(Self { value: Ratio::new(scaled, 10u64.pow(decimals)), decimals })
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{:.*}", self.decimals as usize, self.value))
    }
}
