//! A loaded spec for NR.

use std::collections::BTreeMap;
use std::sync::Arc;

use nr_tables::{Cqi, Grant, Link, Mcs, Ratio, Tables};

use super::common::Sizes;
use crate::model::entry::Entry;
use crate::model::table::Table;
use crate::model::waiver::Waiver;

/// An MCS table and a CQI table for NR, with the spec's base applied and its rules evaluated.
#[derive(Clone, Debug)]
pub struct Spec {
    pub(super) name: String,
    pub(super) title: String,
    pub(super) base: Option<String>,
    /// The spec that `base` names.
    pub(super) parent: Option<Arc<Spec>>,
    pub(super) sources: BTreeMap<Table, String>,
    pub(super) link: Option<Link>,
    pub(super) target_bler: Ratio,
    pub(super) cqi: Vec<Entry>,
    pub(super) mcs: Vec<Entry>,
    pub(crate) waivers: Vec<Waiver>,
    pub(super) sizes: Arc<Sizes>,
    /// What [`Tables`] borrows, in its form.
    pub(super) view: (Vec<Cqi>, Vec<Mcs>),
}

impl Spec {
    /// Its file's name without `.toml`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// A line that says what it is; empty if it has none.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The spec that it changes, as its file names it.
    pub fn base(&self) -> Option<&str> {
        self.base.as_deref()
    }

    /// The document and clause that a table comes from, if stated.
    pub fn source(&self, table: Table) -> Option<&str> {
        self.sources.get(&table).map(String::as_str)
    }

    /// The CQI table as printed, without index 0.
    pub fn cqi(&self) -> &[Entry] {
        &self.cqi
    }

    /// The MCS table as printed. An entry without a rate is for retransmissions.
    pub fn mcs(&self) -> &[Entry] {
        &self.mcs
    }

    /// The small sizes, which all specs share (38.214 Table 5.1.3.2-1).
    pub fn sizes(&self) -> &[usize] {
        &self.sizes.sizes
    }

    /// The tables, for look-ups.
    pub fn tables(&self) -> Tables<'_> {
        let (cqi, mcs) = &self.view;
        Tables { name: &self.name, link: self.link, mcs, cqi, target_bler: self.target_bler }
    }

    /// The size that `entry` gives in whole slots with `res` resource elements in each PRB.
    pub(crate) fn size(
        &self,
        entry: Mcs,
        n_prb: usize,
        res: usize,
        layers: usize,
    ) -> Option<usize> {
        let whole_slot = Grant::new(entry.qm, entry.code_rate_x1024?);
        let grant = Grant { n_prb, layers, n_dmrs: 12 * whole_slot.n_symb - res, ..whole_slot };
        Some(grant.size_by(&self.sizes.table()).ok()?.tbs)
    }

    /// The CQI and MCS tables.
    pub(super) fn entry_tables(&self) -> [(Table, &[Entry]); 2] {
        [(Table::Cqi, &self.cqi), (Table::Mcs, &self.mcs)]
    }
}
