//! The text of a spec file.

use std::fmt::Display;
use std::ops::Range;

use lte_tables::Ratio;
use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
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
struct Version {
    format: Option<Spanned<u32>>,
}

/// What says how the rest of a spec is to be read.
#[derive(Deserialize)]
pub(crate) struct Header {
    format: Option<Spanned<u32>>,
    pub standard: Option<Spanned<Standard>>,
    pub base: Option<Spanned<String>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Standard {
    #[serde(alias = "LTE")]
    Lte,
    #[serde(alias = "NR")]
    Nr,
}

impl Source {
    pub fn new(file: &str, bytes: &[u8]) -> Result<Self> {
        let bytes = check_files::read_stream(bytes, file, MAX_FILE)?;
        // Format 1 allows UTF-16 without its byte-order mark, since a spec starts with ASCII.
        let mark: &[u8] = match bytes[..] {
            [_, 0, ..] => b"\xff\xfe",
            [0, _, ..] => b"\xfe\xff",
            _ => b"",
        };
        let mut text = check_files::decode_text(&[mark, &bytes].concat(), file)?;
        // A file that is valid as it stands keeps such characters in its strings.
        let is_valid = |text: &str| toml::from_str::<IgnoredAny>(text).is_ok();
        if text.contains(|it| plain(it) != Some(it)) && !is_valid(&text) {
            let mended: String = text.chars().filter_map(plain).collect();
            // Curly quotes may be what a string holds, and not what encloses it.
            let keep_quotes = |it| if plain(it) == Some('"') { Some(it) } else { plain(it) };
            text = if is_valid(&mended) {
                mended
            } else {
                text.chars().filter_map(keep_quotes).collect()
            };
        }
        Ok(Self { file: file.into(), text })
    }

    pub fn parse<T: DeserializeOwned>(&self) -> Result<T> {
        self.check_version(self.deserialize::<Version>()?.format)?;
        self.deserialize()
    }

    /// The header of a spec, after which [`deserialize`](Self::deserialize) reads the whole.
    pub fn header(&self) -> Result<Header> {
        let header = self.deserialize::<Header>().or_else(|_| self.parse())?;
        self.check_version(header.format.clone())?;
        Ok(header)
    }

    /// The version comes first: a newer file is likely to have keys that we would complain of.
    fn check_version(&self, format: Option<Spanned<u32>>) -> Result<()> {
        match format {
            Some(format) if *format.get_ref() == FORMAT => Ok(()),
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

    pub fn deserialize<T: DeserializeOwned>(&self) -> Result<T> {
        toml::from_str(&self.text).map_err(|error| {
            let span = error.span().unwrap_or(0..0);
            let error = self.error(span.clone(), error.message().trim_end());
            let mut shown = self.text.get(span.clone()).unwrap_or_default().chars();
            if self.has_decimal_comma(span.start) {
                error.with_help("write decimals with a point: 0.377, not 0,377")
            } else if let Some(odd) = shown.find(|it| !it.is_ascii()) {
                let code = u32::from(odd);
                error.with_help(format_args!("it has the character {odd:?} (U+{code:04X})"))
            } else {
                error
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

    /// The code rate x 1024, from whichever of the keys `rate` and `code_rate` is given.
    pub fn rate(&self, rate: &Option<Number>, code_rate: &Option<Number>) -> Result<Option<Ratio>> {
        Ok(match (rate, code_rate) {
            (Some(rate), Some(_)) => {
                return Err(
                    self.error(rate.span(), "give `rate` (x 1024) or `code_rate`, not both")
                );
            }
            (Some(rate), None) => Some(self.decimal(rate, 1024)?.value()),
            (None, Some(share)) => Some(self.decimal(share, 1)?.value() * 1024u32),
            (None, None) => None,
        })
    }

    /// Refuses a list with more than `limit` items, pointing at the first one too many.
    pub fn limit<T>(&self, items: &[Spanned<T>], limit: usize, what: &str) -> Result<()> {
        match items.get(limit) {
            Some(item) => Err(self.error(item.span(), format_args!("more than {limit} {what}"))),
            None => Ok(()),
        }
    }
}

/// The character that was meant, for those that a word processor puts in its place.
fn plain(character: char) -> Option<char> {
    match character {
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' => None,
        '\u{2018}' | '\u{2019}' => Some('\''),
        '\u{201C}' | '\u{201D}' | '\u{201E}' => Some('"'),
        '\u{2010}'..='\u{2013}' | '\u{2212}' => Some('-'),
        space if space.is_whitespace() && !space.is_ascii() => Some(' '),
        other => Some(other),
    }
}
