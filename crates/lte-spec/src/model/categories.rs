//! UE categories and the cases of K_C.

use lte_tables::{AltCqiTable, CategoryField, Ratio};
use serde::Deserialize;

use crate::values::named;

/// A row of 36.306 Table 4.1-1 or 4.1A-1; see [`lte_tables::DlCategory`] for the fields.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct DlCategory {
    #[serde(deserialize_with = "named")]
    pub field: CategoryField,
    pub name: String,
    pub bits_per_tti: [u32; 2],
    pub bits_per_block: u32,
    pub soft_channel_bits: u32,
    pub layers: Vec<u8>,
    #[serde(default)]
    pub block_limits: Vec<BlockLimit>,
}

/// A limit within a category; see [`lte_tables::BlockLimit`] for the fields.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct BlockLimit {
    pub layers: u8,
    pub qm: u8,
    pub alternative_tbs_index: Option<bool>,
    pub bits: u32,
}

/// A row of 36.306 Table 4.1-2 or 4.1A-2; see [`lte_tables::UlCategory`] for the fields.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct UlCategory {
    #[serde(deserialize_with = "named")]
    pub field: CategoryField,
    pub name: String,
    pub bits_per_tti: u32,
    pub bits_per_block: u32,
    pub qam64: bool,
    pub qam256: Option<bool>,
}

/// A case of K_C (36.212 5.1.4.1.2). A condition that is `None` always holds.
#[derive(Debug)]
#[non_exhaustive]
pub struct KcCase {
    /// The N_soft that it is for.
    pub n_soft: u32,
    /// The table that must be configured.
    pub table: Option<AltCqiTable>,
    /// Whether the UE must be limited to two layers.
    pub two_layers: Option<bool>,
    /// K_C.
    pub k_c: Ratio,
}
