//! The reference channels of 36.101 and 36.104; see `lte_tables::ReferenceChannel` for the fields.

use lte_tables::Prbs;
use serde::Deserialize;

use crate::values::named;

/// A table of reference channels.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ChannelTable {
    /// The document and the table's number.
    pub source: String,
    /// The spec whose MCS table its channels read.
    pub spec: String,
    /// Its rows, if they are for the PDSCH.
    #[serde(default)]
    pub downlink: Vec<DownlinkChannel>,
    /// Its rows, if they are for the PUSCH.
    #[serde(default)]
    pub uplink: Vec<UplinkChannel>,
}

/// A downlink reference channel in some subframes of an FDD cell.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct DownlinkChannel {
    pub name: String,
    pub subframes: Vec<u8>,
    pub n_rb: u32,
    pub crs_ports: u8,
    pub cfi: u8,
    #[serde(deserialize_with = "named")]
    pub prbs: Prbs,
    pub mcs: u8,
    pub layers: u8,
    /// The payload, the code blocks and the channel bits.
    pub printed: [u32; 3],
}

/// An uplink reference channel.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct UplinkChannel {
    pub name: String,
    pub n_prb: u32,
    pub data_symbols: u8,
    pub mcs: u8,
    /// The payload, the code blocks and the channel bits.
    pub printed: [u32; 3],
}
