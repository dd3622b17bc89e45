//! The label of a TBS row.

use core::fmt;
use core::str::FromStr;

use crate::UnknownName;

/// I_TBS: a number with an optional capital letter, such as `33` or `33A`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ITbs {
    number: u8,
    letter: Option<u8>,
}

impl ITbs {
    /// The row with this number and no letter.
    pub const fn plain(number: u8) -> Self {
        Self { number, letter: None }
    }

    /// The row with this number and letter. Panics unless `letter` is in `A..=Z`.
    pub const fn lettered(number: u8, letter: char) -> Self {
        assert!(letter.is_ascii_uppercase());
        Self { number, letter: Some(letter as u8) }
    }

    /// The 33 of `33A`.
    pub const fn number(self) -> u8 {
        self.number
    }

    /// The A of `33A`.
    pub fn letter(self) -> Option<char> {
        self.letter.map(char::from)
    }
}

impl FromStr for ITbs {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        let error = UnknownName { what: "an I_TBS label such as 26 or 33A", choices: &[] };
        let letter = text.bytes().last().filter(u8::is_ascii_alphabetic);
        let digits = &text[..text.len() - usize::from(letter.is_some())];
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(error);
        }
        let number = digits.parse().map_err(|_| error)?;
        Ok(Self { number, letter: letter.map(|letter| letter.to_ascii_uppercase()) })
    }
}

impl fmt::Display for ITbs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Built in a buffer so that `pad` can apply a width to the whole label.
        let digit = |place: u8| b'0' + self.number / place % 10;
        let text = [digit(100), digit(10), digit(1), self.letter.unwrap_or(b' ')];
        let start = usize::from(self.number < 100) + usize::from(self.number < 10);
        f.pad(str::from_utf8(&text[start..]).map_err(|_| fmt::Error)?.trim_end())
    }
}

impl fmt::Debug for ITbs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
