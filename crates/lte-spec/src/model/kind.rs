//! The tables that can be imported and written.

use std::fmt;

/// A kind of table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Channel quality indicators (36.213 7.2.3).
    Cqi,
    /// Modulation and coding schemes (36.213 7.1.7.1, 8.6.1).
    Mcs,
    /// One-layer transport block sizes (36.213 7.1.7.2.1).
    Tbs,
    /// Translations of one-layer sizes to more layers (36.213 7.1.7.2.2, .4, .5).
    Layers,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Cqi => "CQI",
            Self::Mcs => "MCS",
            Self::Tbs => "TBS",
            Self::Layers => "layers",
        })
    }
}
