//! The tables that all specs share.

use std::collections::{BTreeMap, BTreeSet};

use lte_tables::{Qpp, TbsRow, Translation, UciTables};

use crate::model::categories::{DlCategory, KcCase, UlCategory};
use crate::model::frame::Frame;
use crate::model::reference_channels::ChannelTable;
use crate::model::row::Row;
use crate::model::table::Table;
use crate::model::waiver::Waiver;

/// The tables that all specs share, as the generator needs them.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Common {
    /// The turbo block sizes.
    pub qpp: Vec<Qpp>,
    /// The column permutation of the sub-block interleaver.
    pub subblock_permutation: Vec<u8>,
    /// The sizes of DCI format 1C.
    pub dci_1c: Vec<u32>,
    /// The translations to two, three and four layers.
    pub translations: [Vec<Translation>; 3],
    /// The downlink categories.
    pub dl_categories: Vec<DlCategory>,
    /// The uplink categories.
    pub ul_categories: Vec<UlCategory>,
    /// M_DL_HARQ for FDD.
    pub fdd_harq_processes: u8,
    /// M_DL_HARQ by TDD configuration.
    pub tdd_harq_processes: Vec<u8>,
    /// The same for a BL/CE UE in CE mode A.
    pub ce_tdd_harq_processes: Vec<u8>,
    /// The cases of K_C; the first that matches applies.
    pub k_c: Vec<KcCase>,
    /// The tables of control information on PUSCH.
    pub uci: UciTables,
    /// The bandwidths and the frames of TDD.
    pub frame: Frame,
    /// The tables of reference channels.
    pub reference_channels: Vec<ChannelTable>,
    pub(crate) rows: Vec<Row>,
    pub(crate) sources: BTreeMap<Table, String>,
    pub(crate) waivers: Vec<Waiver>,
    pub(crate) reusable_sizes: Vec<u32>,
    pub(crate) aligned_sizes: Vec<u32>,
}

impl Common {
    /// The rows of the TBS table.
    pub fn rows(&self) -> Vec<TbsRow> {
        self.rows.iter().map(|row| TbsRow { i_tbs: row.i_tbs, sizes: row.sizes }).collect()
    }
}

/// `sizes` and their translations in `two_layers`.
pub(crate) fn with_two_layers(sizes: BTreeSet<u32>, two_layers: &[Translation]) -> BTreeSet<u32> {
    let translated = two_layers.iter().filter(|entry| sizes.contains(&entry.from));
    translated.map(|entry| entry.to).chain(sizes.iter().copied()).collect()
}
