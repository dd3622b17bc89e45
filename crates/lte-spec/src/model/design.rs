//! What a TBS row is designed for, and how its sizes are picked.

use std::fmt;
use std::str::FromStr;

use lte_tables::{MAX_PRB, Ratio};

use crate::error::Error;

/// The sizes of a TBS row, for N_PRB = 1..=110.
pub type Sizes = [u32; MAX_PRB as usize];

/// A modulation and code rate, with the overhead that they are meant for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Design {
    /// Bits per symbol.
    pub qm: u8,
    /// Code rate x 1024.
    pub rate: Ratio,
    /// Resource elements in a PRB pair.
    pub res: u16,
}

/// How the size of a cell is picked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// `reuse`: the nearest size of rows 0 to 26 and their two-layer translations.
    Reuse,
    /// `qpp`: the nearest size that segments into equal blocks without filler bits.
    Qpp,
    /// `last-block`: cut off full-size blocks and round the rest to a QPP size. This is the
    /// procedure of `ul256-new-tbs`; since 36.212 segments otherwise, its sizes need filler bits.
    LastBlock,
}

/// What, besides a [`Design`], determines a row.
#[derive(Clone, Copy, Debug)]
pub struct RowRule<'a> {
    /// How sizes are picked.
    pub method: Method,
    /// The highest effective code rate. [`Method::LastBlock`] has no cap.
    pub max_rate: Ratio,
    /// The largest size.
    pub max_tbs: u32,
    /// Ascending sizes to pick from, in place of those of the method.
    pub candidates: Option<&'a [u32]>,
}

impl Design {
    /// The rate x 1024 that carries the same bits with another modulation or overhead, as when an
    /// uplink table reuses a downlink row.
    pub fn rate_at(self, qm: u8, res: u16) -> Ratio {
        self.rate * self.qm * self.res / qm / res
    }

    pub(crate) fn channel_bits(self, n_prb: u32) -> u64 {
        u64::from(self.qm) * u64::from(self.res) * u64::from(n_prb)
    }
}

impl Method {
    const ALL: [Self; 3] = [Self::Reuse, Self::Qpp, Self::LastBlock];

    fn name(self) -> &'static str {
        match self {
            Self::Reuse => "reuse",
            Self::Qpp => "qpp",
            Self::LastBlock => "last-block",
        }
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let found = Self::ALL.into_iter().find(|method| method.name() == text);
        found.ok_or_else(|| Error::new("expected a method: reuse, qpp or last-block"))
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
