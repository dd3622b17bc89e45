//! An entry of a CQI or MCS table.

use lte_tables::{ITbs, Ratio};
use serde::Deserialize;

use crate::decimal::Decimal;

/// An entry of a CQI or MCS table, with its values as printed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// The index that the look-ups use.
    pub index: u8,
    /// The index as printed. It differs from `index` only by a misprint.
    pub printed_index: u8,
    /// Whether it is a CQI value that has no meaning, and so no modulation and no rate.
    pub reserved: bool,
    /// Bits per symbol; `None` for an uplink retransmission or a reserved CQI.
    pub qm: Option<u8>,
    /// The downlink's Qm'.
    pub qm_second_slot: Option<u8>,
    /// The TBS row of an explicit MCS.
    pub i_tbs: Option<ITbs>,
    /// The rows that RRC can put in its place.
    pub alternatives: Vec<ITbs>,
    /// `(first, qm)`: an implicit MCS means `qm` if the first transmission had Qm = `first`.
    pub after: Option<(u8, u8)>,
    /// The redundancy version of an uplink retransmission.
    pub rv: Option<u8>,
    /// Whether NR prints it with q: it is QPSK, or pi/2-BPSK at twice the rate where that is configured.
    pub pi2_bpsk: bool,
    /// The nominal code rate x 1024: printed, derived, or else the median of its row's sizes.
    pub rate: Option<Ratio>,
    /// The code rate x 1024, if printed.
    pub printed_rate: Option<Decimal>,
    /// The efficiency, if printed.
    pub printed_efficiency: Option<Decimal>,
    /// Whether `rate` is measured on the sizes of its row, which has no design point.
    pub(crate) rate_is_measured: bool,
    pub(crate) rule: Option<EntryRule>,
    /// The rate that `rule` gives.
    pub(crate) derived_rate: Option<Ratio>,
    /// The efficiencies that the document says it interpolates between.
    pub(crate) between: Option<[Decimal; 2]>,
}

/// How an entry's rate follows from its neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum EntryRule {
    Scale,
    Interpolate,
}

impl Entry {
    /// Nominal information bits per symbol: Qm x rate / 1024.
    pub fn efficiency(&self) -> Option<Ratio> {
        Some(self.rate? * self.qm? / 1024u32)
    }
}

/// The nearest entries before and after `at` that are neither reserved nor interpolated.
pub(crate) fn interpolation_ends(entries: &[Entry], at: usize) -> Option<[usize; 2]> {
    let is_end =
        |&end: &usize| !entries[end].reserved && entries[end].rule != Some(EntryRule::Interpolate);
    Some([(0..at).rfind(is_end)?, (at..entries.len()).find(is_end)?])
}
