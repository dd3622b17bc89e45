//! The design goals that a spec claims.

use std::collections::{BTreeMap, BTreeSet};

use lte_tables::{ITbs, Ratio};
use serde::Deserialize;
use toml::Spanned;

use crate::decimal::Decimal;
use crate::model::entry::Entry;
use crate::model::row::Row;
use crate::model::table::Table;
use crate::values::{Name, Prb, Size};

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
}

/// The base of the spec that stated the goals.
#[derive(Clone, Debug)]
pub(crate) struct Reference {
    pub mcs: Vec<Entry>,
    /// The sizes of the rows that it uses or that the spec takes over unchanged, on one or two layers.
    pub sizes: BTreeSet<u32>,
}

#[derive(Clone, Debug)]
pub(crate) struct Spacing {
    pub table: Table,
    pub from: u8,
    pub to: u8,
    pub tolerance: Ratio,
    /// The printed simulation results to measure by, in place of efficiency.
    pub snr: Option<String>,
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
