//! The design goals that a spec claims.

use std::collections::{BTreeMap, BTreeSet};

use lte_tables::{ITbs, Ratio};
use serde::Deserialize;
use toml::Spanned;

use crate::decimal::Decimal;
use crate::model::entry::Entry;
use crate::model::row::Row;
use crate::model::table::Table;
use crate::values::{Name, Prb, Qm, Size, Within};

#[derive(Clone, Debug, Default)]
pub(crate) struct Goals {
    /// What "new", "added" and "removed" are measured against. The standard has none.
    pub reference: Option<Reference>,
    pub voip: Option<Voip>,
    pub cqi_in_mcs: Option<FromCqi>,
    pub mcs_between_cqis: Option<FromCqi>,
    pub no_overlap: bool,
    pub implicit_entries: Option<usize>,
    pub added_mcs: Option<usize>,
    pub removed_mcs: Option<usize>,
    pub new_sizes: Option<usize>,
    pub mean_padding: Option<Decimal>,
    pub even_spacing: Vec<Spacing>,
    pub kept: Option<Kept>,
    pub modulations: Vec<ModulationGoal>,
    pub retransmissions: Vec<Retransmission>,
    pub mcs_layouts: Vec<Layout>,
    pub peak_gain: Option<Decimal>,
    pub size_grid: Vec<GridRange>,
    pub table_choice: Option<TableChoice>,
}

/// The base of the spec that stated the goals.
#[derive(Clone, Debug)]
pub(crate) struct Reference {
    pub cqi: Vec<Entry>,
    pub mcs: Vec<Entry>,
    /// Its largest one-layer block at each bandwidth.
    pub peaks: [Option<u32>; 6],
    /// The sizes of the rows that it uses or that the spec takes over unchanged, on one or two layers.
    pub sizes: BTreeSet<u32>,
}

#[derive(Clone, Debug)]
pub(crate) struct Spacing {
    pub table: Table,
    /// The first and the last index.
    pub range: [u8; 2],
    /// The range whose mean step is the measure: the same one, unless this one extrapolates.
    pub like: [u8; 2],
    pub tolerance: Ratio,
    /// The printed simulation results to measure by, in place of efficiency.
    pub snr: Vec<String>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Voip {
    pub sizes: Vec<Spanned<Size>>,
    pub max_prb: Prb,
    #[serde(default)]
    pub printed: BTreeMap<Name<ITbs>, Vec<u32>>,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct FromCqi {
    pub from: u8,
}

impl Voip {
    pub fn wanted(&self) -> impl Iterator<Item = u32> {
        self.sizes.iter().map(|size| size.get_ref().0)
    }

    pub fn holds(&self, row: &Row, size: u32) -> bool {
        row.sizes[..self.max_prb.0 as usize].contains(&size)
    }
}

/// Indices of the base whose entries must stay.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Kept {
    #[serde(default)]
    pub cqi: BTreeSet<u8>,
    #[serde(default)]
    pub mcs: BTreeSet<u8>,
}

/// What is claimed of the entries of one modulation.
#[derive(Clone, Debug)]
pub(crate) struct ModulationGoal {
    pub qm: u8,
    /// The number of CQI entries.
    pub cqi: Option<usize>,
    /// The number of explicit MCS entries.
    pub mcs: Option<usize>,
    pub lowest_row: Option<ITbs>,
    pub lowest_efficiency: Option<Decimal>,
    pub excluded_rows: BTreeSet<ITbs>,
    pub min_snr_db: Option<f64>,
}

/// The modulations that a block first sent with `first_qm` can be retransmitted with.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Retransmission {
    pub first_qm: Qm,
    pub qm: Vec<Qm>,
}

/// One way of dividing the entries of the MCS table.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Layout {
    pub implicit: u8,
    pub overlaps: u8,
    /// The number of different efficiencies.
    pub distinct: u8,
    /// The numbers of entries that can lie between two adjacent CQIs.
    pub between: BTreeSet<usize>,
}

/// Evenly spaced block lengths.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct GridRange {
    pub first: Size,
    pub step: Size,
    pub count: Within<1, 1024>,
}

impl GridRange {
    pub fn lengths(&self) -> impl Iterator<Item = u64> {
        (0..self.count.0).map(|at| (self.first.0 + at * self.step.0).into())
    }
}

/// The parts of a connection for which the table can be configured one by one.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct TableChoice {
    pub per: Vec<Scope>,
    /// The highest modulation of the table that the other parts read.
    pub fallback_qm: Qm,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Scope {
    Carrier,
    SubframeSet,
    Codeword,
}
