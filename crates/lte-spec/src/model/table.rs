//! The tables of a spec, as findings and waivers name them.

use std::str::FromStr;

use crate::error::Error;

/// A table of a spec.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Table {
    /// Rows are CQI indices.
    Cqi,
    /// Rows are MCS indices.
    Mcs,
    /// Rows are I_TBS, columns N_PRB.
    Tbs,
    /// The layer translations. Rows are one-layer sizes, columns numbers of layers.
    Layers,
    /// A proposal's simulation results. Rows are sizes, columns N_PRB.
    Snr,
    /// Which rows hold which VoIP sizes. Rows are I_TBS, columns sizes.
    Voip,
}

impl Table {
    const ALL: [Self; 6] = [Self::Cqi, Self::Mcs, Self::Tbs, Self::Layers, Self::Snr, Self::Voip];

    /// Its name in waivers and reports.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Cqi => "cqi",
            Self::Mcs => "mcs",
            Self::Tbs => "tbs",
            Self::Layers => "layers",
            Self::Snr => "snr",
            Self::Voip => "voip",
        }
    }
}

impl FromStr for Table {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::ALL.into_iter().find(|table| table.name() == text).ok_or_else(|| {
            Error::new(format_args!("expected a table: {}", Self::ALL.map(Self::name).join(", ")))
        })
    }
}
