//! The text of a spec file.

use std::fmt::Display;
use std::ops::Range;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::Spanned;

use crate::decimal::Decimal;
use crate::error::{Error, Result};

/// The version of the spec format: the value of `format` in every file.
pub const FORMAT: u32 = 1;

/// A decimal number, to be read with [`Source::decimal`].
pub(crate) type Number = Spanned<f64>;

/// The most bytes in a spec file.
pub(crate) const MAX_FILE: u64 = 1 << 20;

#[derive(Debug)]
pub(crate) struct Source {
    /// What errors call it.
    file: String,
    text: String,
}

#[derive(Deserialize)]
struct Header {
    format: Option<Spanned<u32>>,
}

impl Source {
    pub fn new(file: &str, bytes: &[u8]) -> Result<Self> {
        let bytes = lte_files::read_stream(bytes, file, MAX_FILE)?;
        Ok(Self { file: file.into(), text: lte_files::decode_text(&bytes, file)? })
    }

    pub fn parse<T: DeserializeOwned>(&self) -> Result<T> {
        // The version comes first: a newer file is likely to have keys that we would complain of.
        match self.deserialize::<Header>()?.format {
            Some(format) if *format.get_ref() == FORMAT => self.deserialize(),
            Some(format) if *format.get_ref() > FORMAT => {
                let cause = format!("spec format {} is newer than {FORMAT}", format.get_ref());
                Err(self.error(format.span(), cause).with_help("a newer ltecheck can read it"))
            }
            other => Err(self.error(
                other.map_or(0..0, |format| format.span()),
                format_args!("a spec starts with `format = {FORMAT}`"),
            )),
        }
    }

    fn deserialize<T: DeserializeOwned>(&self) -> Result<T> {
        toml::from_str(&self.text).map_err(|error| {
            let span = error.span().unwrap_or(0..0);
            let error = self.error(span.clone(), error.message().trim_end());
            match self.has_decimal_comma(span.start) {
                true => error.with_help("write decimals with a point: 0.377, not 0,377"),
                false => error,
            }
        })
    }

    /// Whether the line around byte `at` has a value such as `= 0,377`.
    fn has_decimal_comma(&self, at: usize) -> bool {
        let (before, _) = self.text.split_at(self.text.floor_char_boundary(at));
        let rest = &self.text[before.rfind('\n').map_or(0, |end| end + 1)..];
        let is_digit = |it: char| it.is_ascii_digit();
        rest.lines().take(1).flat_map(|line| line.split('=').skip(1)).any(|value| {
            let after_digits =
                value.trim_start().strip_prefix(is_digit).map(|it| it.trim_start_matches(is_digit));
            after_digits
                .and_then(|it| it.strip_prefix(','))
                .is_some_and(|it| it.starts_with(is_digit))
        })
    }

    pub fn error(&self, span: Range<usize>, cause: impl Display) -> Error {
        Error::at(&self.file, &self.text, span, cause)
    }

    /// Reads a number from its digits, since a float would lose its exact value and trailing zeros.
    /// It must be above 0 and at most `max`.
    pub fn decimal(&self, number: &Number, max: u32) -> Result<Decimal> {
        let digits = self.text.get(number.span()).unwrap_or_default();
        let decimal: Decimal = digits.parse().map_err(|cause| self.error(number.span(), cause))?;
        if decimal.value() == 0u32.into() || decimal.value() > max.into() {
            let cause = format!("expected a number above 0 and at most {max}");
            return Err(self.error(number.span(), cause));
        }
        Ok(decimal)
    }

    pub fn optional_decimal(&self, number: &Option<Number>, max: u32) -> Result<Option<Decimal>> {
        number.as_ref().map(|number| self.decimal(number, max)).transpose()
    }

    /// Refuses a list with more than `limit` items, pointing at the first one too many.
    pub fn limit<T>(&self, items: &[Spanned<T>], limit: usize, what: &str) -> Result<()> {
        match items.get(limit) {
            Some(item) => Err(self.error(item.span(), format_args!("more than {limit} {what}"))),
            None => Ok(()),
        }
    }
}
