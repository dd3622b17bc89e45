//! Coded control information, whose placeholders a [`BitString`](crate::BitString) cannot hold.

use std::fmt;
use std::str::FromStr;

use check_model::{Data, Field, Read, Source};
use lte_phy::uci::MarkedBit;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Bits and the placeholders of 36.212 5.2.2.6. As text, a letter each: `0`, `1`, `x` or `y`.
#[derive(Clone, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(try_from = "String", into = "String")]
pub struct MarkedBits(Vec<MarkedBit>);

impl std::ops::Deref for MarkedBits {
    type Target = [MarkedBit];

    fn deref(&self) -> &[MarkedBit] {
        &self.0
    }
}

impl From<Vec<MarkedBit>> for MarkedBits {
    fn from(bits: Vec<MarkedBit>) -> Self {
        Self(bits)
    }
}

impl Field for MarkedBits {
    fn data(&self) -> Data<'_> {
        Data::Marked(self.to_string())
    }

    fn read(name: &'static str, source: &mut dyn Source) -> Read<Self> {
        let mut bits = Vec::new();
        source.list(name, &mut |source| {
            source.number(name, 3).map(|code| bits.push(MarkedBit::ALL[code as usize]))
        })?;
        Ok(Self(bits))
    }
}

impl FromStr for MarkedBits {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let bit = |(i, letter): (usize, char)| {
            let found = MarkedBit::ALL.into_iter().find(|bit| bit.letter() == letter);
            found.ok_or_else(|| format!("place {i} has {letter:?}, which is not 0, 1, x or y"))
        };
        text.chars().enumerate().map(bit).collect::<Result<_, _>>().map(Self)
    }
}

impl TryFrom<String> for MarkedBits {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<MarkedBits> for String {
    fn from(bits: MarkedBits) -> Self {
        bits.to_string()
    }
}

impl fmt::Display for MarkedBits {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.iter().map(|bit| bit.letter()).collect::<String>())
    }
}

impl fmt::Debug for MarkedBits {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
