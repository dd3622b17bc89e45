//! A name by which requests are described, and its values.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// The values that a parameter takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// True or false, with the words for each.
    Flag(&'static str, &'static str),
    /// One of a few names.
    Choice(&'static [&'static str]),
    /// Any name.
    Text,
    /// One of a few numbers, each a class of its own.
    Index,
    /// A number of a wide range. A new class starts at each of these edges.
    Size(&'static [u32]),
}

/// How many places of a request's parameters are kept for the shared ones.
pub const SHARED_SLOTS: usize = 32;

/// The parameters that one use of [`parameters!`](crate::parameters) declares.
#[doc(hidden)]
pub struct Table {
    pub first_slot: usize,
    /// The name, label and kind of each.
    pub rows: &'static [(&'static str, &'static str, Kind)],
}

/// Where names in filters and reports are looked up.
#[doc(hidden)]
pub struct Known(pub &'static Table);

inventory::collect!(Known);

/// Declares a standard's own parameters, a constant each. Their names must be no other standard's.
#[macro_export]
macro_rules! parameters {
    (from $first:expr; $($(#[doc = $doc:literal])+ $constant:ident: $name:literal, $label:literal, $kind:expr;)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Row { $($constant),* }

        pub(crate) static TABLE: $crate::Table = {
            use $crate::Kind::*;
            $crate::Table { first_slot: $first, rows: &[$(($name, $label, $kind)),*] }
        };

        $($(#[doc = $doc])+
        pub const $constant: $crate::Parameter = $crate::Parameter::at(&TABLE, $first + Row::$constant as usize);)*

        $crate::inventory::submit!($crate::Known(&TABLE));
    };
    ($($rows:tt)*) => { $crate::parameters!(from $crate::SHARED_SLOTS; $($rows)*); };
}

/// A property of a request.
#[derive(Clone, Copy)]
pub struct Parameter {
    pub(crate) table: &'static Table,
    pub(crate) slot: usize,
}

impl Table {
    pub(crate) fn parameters(&'static self) -> impl Iterator<Item = Parameter> {
        (0..self.rows.len()).map(move |row| Parameter::at(self, self.first_slot + row))
    }
}

impl Parameter {
    #[doc(hidden)]
    pub const fn at(table: &'static Table, slot: usize) -> Self {
        Self { table, slot }
    }

    /// The shared parameters, and then those of each standard in this program.
    pub fn all() -> impl Iterator<Item = Self> {
        let mut tables: Vec<&Table> = inventory::iter::<Known>().map(|known| known.0).collect();
        tables.sort_by_key(|table| (table.first_slot, std::cmp::Reverse(table.rows.len())));
        tables.into_iter().flat_map(Table::parameters)
    }

    #[inline]
    fn row(self) -> &'static (&'static str, &'static str, Kind) {
        &self.table.rows[self.slot - self.table.first_slot]
    }

    /// Its name in JSON, filters and limits.
    pub fn name(self) -> &'static str {
        self.row().0
    }

    /// What a sentence calls it.
    pub fn label(self) -> &'static str {
        self.row().1
    }

    /// The values that it takes.
    #[inline]
    pub fn kind(self) -> Kind {
        self.row().2
    }

    /// The class of `number`, named by its least member.
    #[inline]
    pub fn class_of(self, number: u32) -> u32 {
        match self.kind() {
            Kind::Size(edges) => {
                edges.iter().rfind(|&&edge| edge <= number).map_or(0, |&edge| edge)
            }
            _ => number,
        }
    }
}

impl PartialEq for Parameter {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.slot == other.slot && std::ptr::eq(self.table, other.table)
    }
}

impl Eq for Parameter {}

impl Ord for Parameter {
    fn cmp(&self, other: &Self) -> Ordering {
        self.slot.cmp(&other.slot).then_with(|| self.name().cmp(other.name()))
    }
}

impl PartialOrd for Parameter {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Parameter {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.slot.hash(state);
    }
}

impl fmt::Debug for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Parameter {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::all().find(|parameter| parameter.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            let names: Vec<&str> = Self::all().map(Self::name).collect();
            format!("`{name}` is not a parameter; they are {}", names.join(", "))
        })
    }
}

impl Serialize for Parameter {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

impl<'de> Deserialize<'de> for Parameter {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}

/// The value of a parameter.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Value {
    /// Of a flag.
    Flag(bool),
    /// Of an index or a size.
    Number(u32),
    /// Of a choice or a text.
    Name(String),
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}

impl From<usize> for Value {
    /// The largest number stands for all that are larger.
    fn from(number: usize) -> Self {
        Self::Number(number.min(u32::MAX as usize - 1) as u32)
    }
}

impl From<&str> for Value {
    fn from(name: &str) -> Self {
        Self::Name(name.into())
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Flag(flag) => flag.fmt(f),
            Self::Number(number) => number.fmt(f),
            Self::Name(name) => name.fmt(f),
        }
    }
}
