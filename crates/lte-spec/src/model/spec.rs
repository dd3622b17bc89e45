//! A loaded spec.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use lte_tables::{
    Alternative, BitSwap, Cqi, DciFormats, ITbs, Link, MAX_PRB, Mcs, McsTable, Ratio, Rnti, Scheme,
    Selection, Tables, TbsRow, Translation,
};

use crate::model::common::Common;
use crate::model::design::Method;
use crate::model::entry::Entry;
use crate::model::goals::Goals;
use crate::model::row::Row;
use crate::model::snr::{PrintedSnr, SnrPoint};
use crate::model::table::Table;
use crate::model::waiver::Waiver;

/// The PRBs of 1.4 to 20 MHz (36.101 Table 5.6-1).
pub(crate) const BANDWIDTHS: [u32; 6] = [6, 15, 25, 50, 75, 100];

/// A spec with its base applied and its rules evaluated.
#[derive(Clone, Debug)]
pub struct Spec {
    pub(crate) name: String,
    pub(crate) title: String,
    pub(crate) base: Option<String>,
    /// The spec that `base` names.
    pub(crate) parent: Option<Arc<Spec>>,
    pub(crate) sources: BTreeMap<Table, String>,
    pub(crate) link: Link,
    pub(crate) res: u16,
    pub(crate) max_rate: Ratio,
    pub(crate) target_bler: Ratio,
    pub(crate) cqi: Vec<Entry>,
    pub(crate) mcs: Vec<Entry>,
    pub(crate) rows: Vec<Row>,
    pub(crate) translations: [Vec<Translation>; 3],
    /// How the translations that no table lists are derived.
    pub(crate) layer_method: Option<Method>,
    pub(crate) selection: Option<OwnedSelection>,
    pub(crate) bit_swap: Option<(Vec<u8>, u8)>,
    pub(crate) goals: Goals,
    pub(crate) printed_snr: Vec<PrintedSnr>,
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
    pub snr: Vec<SnrPoint>,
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

    /// The block error rate of a first transmission that a reported CQI must not exceed.
    pub fn target_bler(&self) -> f64 {
        self.target_bler.to_f64()
    }

    /// The simulation results that the proposal prints.
    pub fn printed_snr(&self) -> &[PrintedSnr] {
        &self.printed_snr
    }

    /// Those of the [printed results](Self::printed_snr) that name their block.
    pub fn snr(&self) -> &[SnrPoint] {
        &self.view.snr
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

    /// Of the schemes that use a row, the one with the fewest channel bits.
    pub(crate) fn tightest_scheme(&self, i_tbs: ITbs) -> Option<&Scheme> {
        let schemes = self.view.schemes.iter().filter(|scheme| scheme.i_tbs == i_tbs);
        schemes.min_by_key(|scheme| scheme.channel_bits(1))
    }

    /// The numbers of layers for which a cell of this column is translated (36.213 7.1.7.2.2).
    pub(crate) fn translated_layers(&self, n_prb: u32) -> impl Iterator<Item = u8> {
        let most = if self.link == Link::Uplink { 2 } else { 4 };
        (2..=most).filter(move |&layers| u32::from(layers) * n_prb > MAX_PRB)
    }

    /// Each size and number of layers that the live rows translate, with the cells that do.
    pub(crate) fn needed_translations(&self) -> BTreeMap<(u32, u8), Vec<(ITbs, u32)>> {
        let mut needed = BTreeMap::<_, Vec<_>>::new();
        for row in self.live_rows() {
            for (n_prb, tbs) in row.cells() {
                for layers in self.translated_layers(n_prb) {
                    needed.entry((tbs, layers)).or_default().push((row.i_tbs, n_prb));
                }
            }
        }
        needed
    }

    /// The CQI and MCS tables.
    pub(crate) fn entry_tables(&self) -> [(Table, &[Entry]); 2] {
        [(Table::Cqi, &self.cqi), (Table::Mcs, &self.mcs)]
    }
}

impl OwnedMcsTable {
    pub(crate) fn borrowed(&self) -> McsTable<'_> {
        McsTable { name: &self.name, entries: &self.entries, alternatives: &self.alternatives }
    }
}

/// The row and the size of the largest block for an allocation, among all rows in use.
pub(crate) fn largest_block(tables: &Tables<'_>, n_prb: u32, layers: u8) -> Option<(ITbs, u32)> {
    let cells = tables.schemes.iter().filter_map(|it| tables.cell(it.i_tbs, n_prb, layers).ok());
    cells.map(|cell| (cell.i_tbs, cell.tbs)).max_by_key(|&(_, tbs)| tbs)
}
