//! What the standard leaves undefined.

use core::fmt;

use crate::{CyclicPrefix, DciFormat, ITbs, Link, Rnti};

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
    /// The entry with this I_MCS is a scaled one, and no scaling factor was given.
    NoScaling(u8),
    /// No MCS that the assignment can signal has the modulation of this CQI.
    CqiModulation(u8),
    /// A cell cannot have this number of PRBs.
    Bandwidth(u32),
    /// A cell cannot have this number of ports with reference signals.
    CrsPorts(u8),
    /// The subframe number is outside 0..=9.
    SubframeNumber(u8),
    /// There is no such special subframe configuration with this prefix.
    SpecialConfiguration(u8, CyclicPrefix),
    /// The subframe belongs to the uplink.
    UplinkSubframe {
        /// The subframe's number.
        number: u8,
        /// The uplink-downlink configuration.
        configuration: u8,
    },
    /// The subframe cannot have this CFI.
    Cfi {
        /// The CFI that was given.
        cfi: u8,
        /// The largest that the subframe can have.
        most: u8,
    },
    /// An allocated PRB lies outside the band.
    PrbOutsideBand {
        /// The PRB.
        prb: u32,
        /// The PRBs of the cell.
        n_rb: u32,
    },
    /// The allocation has no PRB.
    EmptyAllocation,
    /// The two slots have these different numbers of PRBs.
    UnequalSlots(u32, u32),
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
            Self::NoScaling(index) => write!(f, "MCS {index} needs the configured scaling factor"),
            Self::CqiModulation(index) => {
                write!(f, "no MCS that can be signalled here has the modulation of CQI {index}")
            }
            Self::Bandwidth(n_rb) => write!(f, "a cell has 6 to 110 PRBs, not {n_rb}"),
            Self::CrsPorts(ports) => write!(f, "a cell has 1, 2 or 4 CRS ports, not {ports}"),
            Self::SubframeNumber(number) => write!(f, "the subframe is {number}, outside 0 to 9"),
            Self::SpecialConfiguration(number, prefix) => write!(
                f,
                "there is no special subframe configuration {number} with the {prefix} prefix"
            ),
            Self::UplinkSubframe { number, configuration } => write!(
                f,
                "subframe {number} of TDD configuration {configuration} is an uplink subframe, \
                 and has no PDSCH"
            ),
            Self::Cfi { cfi, most: 3 } => write!(f, "the CFI is {cfi}, outside 1 to 3"),
            Self::Cfi { cfi, most } => write!(
                f,
                "the CFI is {cfi}, but TDD subframes 1 and 6 have at most two control symbols, \
                 which is CFI {most} in this cell"
            ),
            Self::PrbOutsideBand { prb, n_rb } => {
                write!(f, "PRB {prb} is outside the band, which has PRBs 0 to {}", n_rb.max(1) - 1)
            }
            Self::EmptyAllocation => write!(f, "the allocation has no PRB"),
            Self::UnequalSlots(first, second) => {
                write!(f, "the first slot has {first} PRBs and the second {second}, not as many")
            }
        }
    }
}

impl core::error::Error for Undefined {}
