//! UE categories and the soft buffer's constants.

use std::fmt::Display;
use std::str::FromStr;

use lte_tables::{AltCqiTable, CategoryField, Ratio};
use serde::{Deserialize, Deserializer};

use crate::Common;
use crate::error::Result;
use crate::schema::{Name, Within};
use crate::source::Source;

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

#[derive(Deserialize)]
struct CategoriesFile {
    downlink: Vec<DlCategory>,
    uplink: Vec<UlCategory>,
}

#[derive(Deserialize)]
struct SoftBufferFile {
    fdd_harq_processes: Within<1, 255>,
    tdd_harq_processes: [Within<1, 255>; 7],
    k_c: Vec<KcRow>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct KcRow {
    n_soft: u32,
    table: Option<Name<AltCqiTable>>,
    two_layers: Option<bool>,
    k_c: Within<1, 1000>,
    over: Option<Within<1, 1000>>,
}

fn named<'de, D: Deserializer<'de>, T: FromStr<Err: Display>>(input: D) -> Result<T, D::Error> {
    Ok(Name::deserialize(input)?.0)
}

impl Common {
    pub(super) fn read_categories(&mut self, source: &Source) -> Result<()> {
        let file: CategoriesFile = source.parse()?;
        (self.dl_categories, self.ul_categories) = (file.downlink, file.uplink);
        Ok(())
    }

    pub(super) fn read_soft_buffer(&mut self, source: &Source) -> Result<()> {
        let file: SoftBufferFile = source.parse()?;
        self.fdd_harq_processes = file.fdd_harq_processes.0 as u8;
        self.tdd_harq_processes = file.tdd_harq_processes.map(|count| count.0 as u8).into();
        let case = |row: &KcRow| KcCase {
            n_soft: row.n_soft,
            table: row.table.map(|table| table.0),
            two_layers: row.two_layers,
            k_c: Ratio::from(row.k_c.0) / row.over.map_or(1, |over| over.0),
        };
        self.k_c = file.k_c.iter().map(case).collect();
        Ok(())
    }
}
