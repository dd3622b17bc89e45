//! Reads the UE categories and the soft buffer's constants.

use lte_tables::{AltCqiTable, Ratio};
use serde::Deserialize;

use crate::error::Result;
use crate::model::categories::{DlCategory, KcCase, UlCategory};
use crate::model::common::Common;
use crate::source::Source;
use crate::values::{Name, Within};

#[derive(Deserialize)]
struct CategoriesFile {
    downlink: Vec<DlCategory>,
    uplink: Vec<UlCategory>,
}

#[derive(Deserialize)]
struct SoftBufferFile {
    fdd_harq_processes: Within<1, 255>,
    tdd_harq_processes: [Within<1, 255>; 7],
    ce_tdd_harq_processes: Option<[Within<1, 255>; 7]>,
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
        let ce_counts = file.ce_tdd_harq_processes.iter().flatten();
        self.ce_tdd_harq_processes = ce_counts.map(|count| count.0 as u8).collect();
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
