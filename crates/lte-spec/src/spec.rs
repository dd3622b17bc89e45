//! A loaded spec.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use lte_tables::{
    Alternative, BitSwap, Cqi, DciFormats, ITbs, Link, Mcs, McsTable, Ratio, Rnti, Scheme,
    Selection, Tables, TbsRow, Translation,
};
use serde::Deserialize;

use crate::resolve::{Goals, Row};
use crate::waiver::Waiver;
use crate::{Common, Decimal, Table};

/// A spec with its base applied and its rules evaluated.
#[derive(Clone, Debug)]
pub struct Spec {
    pub(crate) name: String,
    pub(crate) title: String,
    pub(crate) base: Option<String>,
    pub(crate) sources: BTreeMap<Table, String>,
    pub(crate) link: Link,
    pub(crate) res: u16,
    pub(crate) max_rate: Ratio,
    pub(crate) cqi: Vec<Entry>,
    pub(crate) mcs: Vec<Entry>,
    pub(crate) rows: Vec<Row>,
    pub(crate) translations: [Vec<Translation>; 3],
    pub(crate) selection: Option<OwnedSelection>,
    pub(crate) bit_swap: Option<(Vec<u8>, u8)>,
    pub(crate) goals: Goals,
    pub(crate) snr: Vec<SnrPoint>,
    pub(crate) waivers: Vec<Waiver>,
    pub(crate) common: Arc<Common>,
    pub(crate) view: View,
}

/// What [`Tables`] borrows, in its form.
#[derive(Clone, Debug, Default)]
pub(crate) struct View {
    pub cqi: Vec<Cqi>,
    pub mcs: OwnedMcsTable,
    pub schemes: Vec<Scheme>,
    pub rows: Vec<TbsRow>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct OwnedMcsTable {
    pub name: String,
    pub entries: Vec<Mcs>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug)]
pub(crate) struct OwnedSelection {
    pub formats: DciFormats,
    pub rntis: Vec<Rnti>,
    pub fallback: OwnedMcsTable,
}

/// An entry of a CQI or MCS table, with its values as printed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// The index that the look-ups use.
    pub index: u8,
    /// The index as printed. It differs from `index` only by a misprint.
    pub printed_index: u8,
    /// Bits per symbol; `None` for an uplink retransmission.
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
    /// The nominal code rate x 1024, whether printed or derived.
    pub rate: Option<Ratio>,
    /// The code rate x 1024, if printed.
    pub printed_rate: Option<Decimal>,
    /// The efficiency, if printed.
    pub printed_efficiency: Option<Decimal>,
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

/// A simulation result printed in a proposal: the SNR that a block needs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SnrPoint {
    /// The table that prints it.
    pub source: Arc<str>,
    /// Bits per symbol.
    pub qm: u8,
    /// The nominal code rate x 1024.
    pub rate: Ratio,
    /// The allocation.
    pub n_prb: u32,
    /// The transport block size.
    pub tbs: u32,
    /// The required SNR in dB.
    pub db: f64,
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

    /// The nominal number of resource elements in a PRB pair. A scheme may have more.
    pub fn res(&self) -> u16 {
        self.res
    }

    /// The CQI table as printed, without index 0.
    pub fn cqi(&self) -> &[Entry] {
        &self.cqi
    }

    /// The MCS table as printed.
    pub fn mcs(&self) -> &[Entry] {
        &self.mcs
    }

    /// The simulation results that the proposal prints.
    pub fn snr(&self) -> &[SnrPoint] {
        &self.snr
    }

    /// The tables, for look-ups.
    pub fn tables(&self) -> Tables<'_> {
        Tables {
            name: &self.name,
            link: self.link,
            cqi: &self.view.cqi,
            mcs: self.view.mcs.borrowed(),
            selection: self.selection.as_ref().map(|selection| Selection {
                formats: selection.formats,
                rntis: &selection.rntis,
                fallback: selection.fallback.borrowed(),
            }),
            schemes: &self.view.schemes,
            rows: &self.view.rows,
            translations: self.translations.each_ref().map(Vec::as_slice),
            dci_1c: &self.common.dci_1c,
            max_rate: self.max_rate,
            bit_swap: self
                .bit_swap
                .as_ref()
                .map(|(permutation, period)| BitSwap { permutation, period: *period }),
        }
    }

    pub(crate) fn row(&self, i_tbs: ITbs) -> Option<&Row> {
        self.rows.iter().find(|row| row.i_tbs == i_tbs)
    }

    /// The rows that a scheme uses or that a proposal gives sizes for.
    pub(crate) fn live_rows(&self) -> impl Iterator<Item = &Row> {
        let used: BTreeSet<ITbs> = self.view.schemes.iter().map(|scheme| scheme.i_tbs).collect();
        self.rows.iter().filter(move |row| row.proposed || used.contains(&row.i_tbs))
    }

    /// The CQI and MCS tables.
    pub(crate) fn entry_tables(&self) -> [(Table, &[Entry]); 2] {
        [(Table::Cqi, &self.cqi), (Table::Mcs, &self.mcs)]
    }
}

impl OwnedMcsTable {
    fn borrowed(&self) -> McsTable<'_> {
        McsTable { name: &self.name, entries: &self.entries, alternatives: &self.alternatives }
    }
}

impl Entry {
    /// Nominal information bits per symbol: Qm x rate / 1024.
    pub fn efficiency(&self) -> Option<Ratio> {
        Some(self.rate? * self.qm? / 1024u32)
    }
}
