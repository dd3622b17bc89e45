//! Values that are checked as they are read, so that the parser can point at a bad one.

use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

use serde::de::{Deserialize, Deserializer, Error, Unexpected, Visitor};

/// The largest transport block size that a spec may state.
pub const MAX_TBS: u32 = 1_000_000;

pub(crate) type Size = Within<1, MAX_TBS>;
pub(crate) type Prb = Within<1, { lte_tables::MAX_PRB }>;
/// A PRB pair has 14 symbols of 12 subcarriers.
pub(crate) type Res = Within<1, 168>;

/// A whole number in `MIN..=MAX`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Within<const MIN: u32, const MAX: u32>(pub u32);

impl<'de, const MIN: u32, const MAX: u32> Deserialize<'de> for Within<MIN, MAX> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_i64(Self(0))
    }
}

impl<const MIN: u32, const MAX: u32> Visitor<'_> for Within<MIN, MAX> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a whole number from {MIN} to {MAX}")
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<Self, E> {
        let within = u32::try_from(value).ok().filter(|value| (MIN..=MAX).contains(value));
        within.map(Self).ok_or_else(|| E::invalid_value(Unexpected::Signed(value), &self))
    }
}

/// The bits of a 4096QAM symbol, and so the highest efficiency.
pub(crate) const MAX_QM: u32 = 12;

/// Bits per symbol.
#[derive(Clone, Copy, Debug, serde::Deserialize)]
#[serde(try_from = "i64")]
pub(crate) struct Qm(pub u8);

impl TryFrom<i64> for Qm {
    type Error = &'static str;

    fn try_from(value: i64) -> Result<Self, Self::Error> {
        match value {
            2 | 4 | 6 | 8 | 10 | 12 => Ok(Self(value as u8)),
            _ => Err("a modulation order is 2, 4, 6, 8 or 10, or 12 for 4096QAM"),
        }
    }
}

/// A name such as `"33A"` or `"2C"`. One that is all digits needs no quotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Name<T>(pub T);

impl<'de, T: FromStr<Err: fmt::Display>> Deserialize<'de> for Name<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NameVisitor(PhantomData))
    }
}

struct NameVisitor<T>(PhantomData<T>);

impl<T: FromStr<Err: fmt::Display>> Visitor<'_> for NameVisitor<T> {
    type Value = Name<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a name in quotes")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Name<T>, E> {
        text.parse().map(Name).map_err(E::custom)
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<Name<T>, E> {
        self.visit_str(&value.to_string())
    }
}

pub(crate) fn names<T: Clone, C: FromIterator<T>>(names: &[Name<T>]) -> C {
    names.iter().map(|name| name.0.clone()).collect()
}

/// Whether these n values are 0..n in some order.
pub(crate) fn is_permutation(values: impl Iterator<Item = usize>) -> bool {
    let values: Vec<_> = values.collect();
    let mut seen = vec![false; values.len()];
    values
        .iter()
        .all(|&value| seen.get_mut(value).is_some_and(|seen| !std::mem::replace(seen, true)))
}

/// Reads a field as a [`Name`].
pub(crate) fn named<'de, D: Deserializer<'de>, T: FromStr<Err: fmt::Display>>(
    input: D,
) -> Result<T, D::Error> {
    Ok(Name::deserialize(input)?.0)
}
