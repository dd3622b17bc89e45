//! A spec file as written. docs/proposals.md describes each key.

use lte_tables::{DciFormat, ITbs, Link, Rnti};
use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::Spanned;

use crate::model::design::Method;
use crate::model::entry::EntryRule;
use crate::model::goals::{FromCqi, GridRange, Kept, Layout, Retransmission, TableChoice, Voip};
use crate::model::row::Example;
use crate::model::rule::Rule;
use crate::model::table::Table;
use crate::source::Number;
use crate::values::{Name, Prb, Qm, Res, Size, Within};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SpecFile {
    #[serde(rename = "format")]
    _format: IgnoredAny,
    #[serde(rename = "standard")]
    _standard: Option<IgnoredAny>,
    pub title: Option<String>,
    pub base: Option<Spanned<String>>,
    pub link: Option<Spanned<Name<Link>>>,
    pub res: Option<Res>,
    pub max_rate: Option<Number>,
    pub selection: Option<Spanned<Selection>>,
    pub cqi: Option<Entries>,
    pub mcs: Option<Entries>,
    #[serde(default)]
    pub tbs: Tbs,
    #[serde(default)]
    pub layers: Layers,
    pub bit_swap: Option<BitSwap>,
    pub goals: Option<Goals>,
    pub snr: Option<Vec<SnrTable>>,
    #[serde(default)]
    pub waivers: Vec<Spanned<Waiver>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Selection {
    pub formats: Vec<Name<DciFormat>>,
    pub rntis: Vec<Name<Rnti>>,
}

/// A CQI or MCS table, whole or as changes.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Entries {
    pub source: Option<String>,
    pub target_bler: Option<Number>,
    pub entries: Option<Vec<Spanned<Entry>>>,
    #[serde(default)]
    pub remove: Vec<Spanned<u8>>,
    #[serde(default, rename = "move")]
    pub moves: Vec<Spanned<Move>>,
    #[serde(default)]
    pub add: Vec<Spanned<Entry>>,
    #[serde(default)]
    pub set: Vec<Spanned<Entry>>,
}

impl Entries {
    pub fn rearranges(&self) -> bool {
        !(self.remove.is_empty() && self.moves.is_empty() && self.add.is_empty())
    }

    pub fn changes_entries(&self) -> bool {
        self.entries.is_some() || self.rearranges() || !self.set.is_empty()
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Move {
    pub from: u8,
    pub to: u8,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Entry {
    pub index: u8,
    pub printed_index: Option<u8>,
    #[serde(default)]
    pub reserved: bool,
    pub qm: Option<Qm>,
    pub qm_second_slot: Option<Qm>,
    pub i_tbs: Option<Name<ITbs>>,
    pub alternatives: Option<Vec<Spanned<Name<ITbs>>>>,
    pub after: Option<After>,
    pub rv: Option<Within<0, 3>>,
    pub pi2_bpsk: Option<bool>,
    pub rate: Option<Number>,
    pub efficiency: Option<Number>,
    pub derive: Option<EntryRule>,
    pub between: Option<Spanned<Vec<Number>>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct After {
    pub first_qm: Qm,
    pub qm: Qm,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Tbs {
    pub source: Option<String>,
    pub max_rate: Option<Number>,
    pub max_tbs: Option<Size>,
    pub candidates: Option<Vec<Size>>,
    #[serde(default)]
    pub remove: Vec<Spanned<Name<ITbs>>>,
    #[serde(default)]
    pub rows: Vec<Spanned<Row>>,
    #[serde(default)]
    pub set: Vec<Spanned<Cell>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Row {
    pub i_tbs: Spanned<Name<ITbs>>,
    pub qm: Option<Qm>,
    pub rate: Option<Number>,
    pub code_rate: Option<Number>,
    pub efficiency: Option<Number>,
    pub res: Option<Res>,
    pub formats: Option<Vec<Name<DciFormat>>>,
    pub derive: Option<Name<Method>>,
    pub max_rate: Option<Number>,
    pub max_tbs: Option<Size>,
    pub example: Option<Example>,
    pub sizes: Option<Spanned<Vec<Size>>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Cell {
    pub i_tbs: Name<ITbs>,
    pub n_prb: Prb,
    pub tbs: Size,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub(crate) struct Layers {
    pub source: Option<String>,
    pub derive: Option<Spanned<Name<Method>>>,
    pub two: Vec<Spanned<Vec<Size>>>,
    pub three: Vec<Spanned<Vec<Size>>>,
    pub four: Vec<Spanned<Vec<Size>>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct BitSwap {
    pub permutation: Spanned<Vec<u8>>,
    pub period: Within<1, 8>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub(crate) struct Goals {
    pub voip: Option<Voip>,
    pub cqi_in_mcs: Option<FromCqi>,
    pub mcs_between_cqis: Option<FromCqi>,
    pub no_overlap: bool,
    pub implicit_entries: Option<usize>,
    pub added_mcs: Option<usize>,
    pub removed_mcs: Option<usize>,
    pub new_sizes: Option<usize>,
    pub mean_padding: Option<Number>,
    pub even_spacing: Vec<Spanned<Spacing>>,
    pub kept: Option<Kept>,
    pub modulations: Vec<Spanned<ModulationGoal>>,
    pub retransmissions: Vec<Spanned<Retransmission>>,
    pub mcs_layouts: Vec<Spanned<Layout>>,
    pub peak_gain: Option<Number>,
    pub size_grid: Vec<Spanned<GridRange>>,
    pub table_choice: Option<TableChoice>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ModulationGoal {
    pub qm: Qm,
    pub cqi: Option<usize>,
    pub mcs: Option<usize>,
    pub lowest_row: Option<Name<ITbs>>,
    pub lowest_efficiency: Option<Number>,
    #[serde(default)]
    pub excluded_rows: Vec<Name<ITbs>>,
    pub min_snr_db: Option<Number>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Spacing {
    pub table: Name<Table>,
    pub from: u8,
    pub to: u8,
    pub tolerance: Number,
    pub like: Option<Vec<u8>>,
    pub snr: Option<Sources>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "the `source` of an `[[snr]]` table, or a list of them")]
pub(crate) enum Sources {
    One(String),
    Several(Vec<String>),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SnrTable {
    pub source: String,
    pub qm: Qm,
    pub points: Vec<Spanned<SnrPoint>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SnrPoint {
    pub rate: Option<Number>,
    pub code_rate: Option<Number>,
    pub n_prb: Option<Prb>,
    pub tbs: Option<Size>,
    pub db: f64,
    pub gap: Option<Number>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Waiver {
    pub rule: Name<Rule>,
    pub table: Option<Name<Table>>,
    pub rows: Option<Vec<Name<String>>>,
    pub columns: Option<Vec<u32>>,
    pub reason: String,
}
