//! The shapes of the two LDPC base graphs (38.212 5.3.2), and the choice between them.

use core::fmt;

use crate::size::MAX_SMALL_SIZE;
use crate::{Error, Ratio};

/// How many sets of lifting sizes there are.
pub const LIFTING_SETS: usize = 8;

/// An LDPC base graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum BaseGraph {
    /// 46 x 68, for large blocks and high rates.
    One,
    /// 42 x 52, for small blocks and low rates.
    Two,
}

/// An entry of a base graph that is not a block of zeros (38.212 Tables 5.3.2-2 and 5.3.2-3).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The row i.
    pub row: u8,
    /// The column j.
    pub column: u8,
    /// V for each set of lifting sizes.
    pub shifts: [u16; LIFTING_SETS],
}

/// A lifting size (38.212 Table 5.3.2-1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Lifting {
    /// Z.
    pub z: usize,
    /// The index i_LS of its set.
    pub set: usize,
}

impl BaseGraph {
    /// Both graphs.
    pub const ALL: [Self; 2] = [Self::One, Self::Two];

    /// Graph 1 or 2.
    pub fn from_number(number: usize) -> Result<Self, Error> {
        let found = Self::ALL.into_iter().find(|graph| graph.number() == number);
        found.ok_or(Error::value("base_graph", number, "must be 1 or 2"))
    }

    /// The graph for `tbs` payload bits whose first transmission's MCS has this rate
    /// (38.212 6.2.2, 7.2.2).
    pub fn select(tbs: usize, code_rate_x1024: Ratio) -> Self {
        let at_most = |percent: u64| code_rate_x1024 <= Ratio::new(1024 * percent, 100);
        if tbs <= 292 || (tbs <= MAX_SMALL_SIZE && at_most(67)) || at_most(25) {
            Self::Two
        } else {
            Self::One
        }
    }

    /// 1 or 2.
    pub const fn number(self) -> usize {
        match self {
            Self::One => 1,
            Self::Two => 2,
        }
    }

    /// Its rows: each stands for Z parity checks.
    pub const fn rows(self) -> usize {
        match self {
            Self::One => 46,
            Self::Two => 42,
        }
    }

    /// The columns that hold the input, which come first.
    pub const fn systematic_columns(self) -> usize {
        match self {
            Self::One => 22,
            Self::Two => 10,
        }
    }

    /// Its columns, the two that are never sent included.
    pub const fn columns(self) -> usize {
        self.systematic_columns() + self.rows()
    }

    /// K_cb, the largest code block (38.212 5.2.2).
    pub const fn max_block(self) -> usize {
        match self {
            Self::One => 8448,
            Self::Two => 3840,
        }
    }
}

impl fmt::Display for BaseGraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.number().fmt(f)
    }
}
