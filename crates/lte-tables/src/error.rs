//! What the standard leaves undefined.

use core::fmt;

use crate::{DciFormat, ITbs, Link, Rnti};

/// Why a look-up has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Undefined {
    /// The tables are for this link, the request for the other.
    Link(Link),
    /// No DCI has this format with this identifier on the link.
    Dci(DciFormat, Rnti),
    /// The spec has TBS rows but no MCS table.
    NoMcsTable,
    /// The CQI table has no entry with this index.
    Cqi(u8),
    /// The table that applies has no entry with this I_MCS.
    Mcs(u8),
    /// The TBS table has no such row.
    Row(ITbs),
    /// N_PRB is outside 1..=110.
    Prb(u32),
    /// The block cannot have this number of layers.
    Layers(u8),
    /// The redundancy version is outside 0..=3.
    Rv(u8),
    /// The translation table has no entry for this size.
    Translation {
        /// The one-layer size.
        tbs: u32,
        /// The number of layers.
        layers: u8,
    },
    /// This I_MCS signals a retransmission, and no earlier transmission was given.
    NoEarlierTransmission(u8),
    /// The entry with this I_MCS has no Qm'.
    SecondSlot(u8),
    /// Two configured rows both claim the entry.
    TwoAlternatives(ITbs, ITbs),
    /// This special subframe configuration does not exist, or its DwPTS carries no PDSCH.
    SpecialSubframe(u8),
    /// UpPTS cannot carry this number of PUSCH data symbols.
    UpPts(u8),
    /// TTI bundling is limited to 3 PRBs for this UE; the grant has so many.
    BundlingWidth(u32),
    /// The DCI switches this transport block off.
    BlockDisabled,
    /// The grant is for control information only.
    ControlOnly,
    /// No rule of 36.212 5.1.4.1.2 names one of the UE's categories in this configuration.
    Category,
    /// The transmission mode is outside 1..=10.
    TransmissionMode(u8),
    /// The TDD configuration is outside 0..=6.
    TddConfiguration(u8),
}

impl fmt::Display for Undefined {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Link(link) => write!(f, "these tables are for the {link} only"),
            Self::Dci(format, rnti) => {
                write!(f, "DCI format {format} with {rnti} does not schedule this link")
            }
            Self::NoMcsTable => write!(f, "the spec has TBS rows but no MCS table"),
            Self::Cqi(index) => write!(f, "CQI {index} has no modulation and code rate"),
            Self::Mcs(index) => write!(f, "the table that applies has no MCS {index}"),
            Self::Row(i_tbs) => write!(f, "the TBS table has no row {i_tbs}"),
            Self::Prb(n_prb) => write!(f, "N_PRB is {n_prb}, outside 1 to 110"),
            Self::Layers(layers) => write!(f, "this transport block cannot have {layers} layers"),
            Self::Rv(rv) => write!(f, "the redundancy version is {rv}, outside 0 to 3"),
            Self::Translation { tbs, layers } => {
                write!(f, "the size {tbs} has no translation to {layers} layers")
            }
            Self::NoEarlierTransmission(index) => {
                write!(f, "MCS {index} takes its size from an earlier transmission, and has none")
            }
            Self::SecondSlot(index) => {
                write!(f, "MCS {index} has no modulation for a PDSCH in the second slot alone")
            }
            Self::TwoAlternatives(first, second) => {
                write!(f, "the configured rows {first} and {second} both apply")
            }
            Self::SpecialSubframe(configuration) => {
                write!(f, "special subframe configuration {configuration} has no PDSCH in DwPTS")
            }
            Self::UpPts(symbols) => write!(f, "UpPTS cannot carry {symbols} PUSCH data symbols"),
            Self::BundlingWidth(n_prb) => {
                write!(f, "this UE bundles TTIs on at most 3 PRBs, not {n_prb}")
            }
            Self::BlockDisabled => write!(f, "the DCI switches this transport block off"),
            Self::ControlOnly => write!(f, "the grant is for control information only"),
            Self::Category => write!(f, "no rule gives N_soft for these UE categories here"),
            Self::TransmissionMode(mode) => write!(f, "there is no transmission mode {mode}"),
            Self::TddConfiguration(number) => write!(f, "there is no TDD configuration {number}"),
        }
    }
}

impl core::error::Error for Undefined {}
