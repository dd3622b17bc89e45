//! Finds what differs between two specs.

use std::collections::BTreeSet;

use lte_tables::{DciFormats, ITbs, Ratio, Tables, Translation};

use super::effects::{self, NrPeakChange, PeakChange, RateChange};
use super::entries::{self, EntryChange};
use super::values::{ValueChange, Values, listed, value_changes};
use crate::model::spec::Spec;
use crate::nr;

/// The differences between two specs. In each pair, the first value is the first spec's.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Diff {
    /// What differs outside the tables: the link, REs, rate cap, target BLER, table selection and bit swapping.
    pub settings: Vec<ValueChange>,
    /// CQI entries that were removed, added, changed or renumbered.
    pub cqi: Vec<EntryChange>,
    /// MCS entries that were removed, added, changed or renumbered.
    pub mcs: Vec<EntryChange>,
    /// TBS rows that only the first spec has.
    pub removed_rows: Vec<ITbs>,
    /// TBS rows that only the second spec has.
    pub added_rows: Vec<ITbs>,
    /// The cells that differ in the rows that both have.
    pub cells: Vec<CellChange>,
    /// The layer translations that differ.
    pub translations: Vec<TranslationChange>,
    /// The sizes in the second spec's rows and translations that are in none of the first's.
    pub new_sizes: Vec<u32>,
    /// The rows that the second spec uses and whose code rates differ.
    pub rates: Vec<RateChange>,
    /// The largest block at each bandwidth, whether it differs or not.
    pub peaks: Vec<PeakChange>,
    /// The same for NR, on each number of layers.
    pub nr_peaks: Vec<NrPeakChange>,
}

/// A cell of the TBS table that differs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CellChange {
    /// The row.
    pub i_tbs: ITbs,
    /// The column.
    pub n_prb: u32,
    /// The sizes.
    pub tbs: [u32; 2],
    /// The effective code rates at the nominal REs; `None` where a spec does not use the row.
    pub code_rate: [Option<Ratio>; 2],
}

/// An entry of a layer translation table that differs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TranslationChange {
    /// The table: 2, 3 or 4 layers.
    pub layers: u8,
    /// The size on one layer.
    pub one_layer: u32,
    /// What it translates to.
    pub tbs: [Option<u32>; 2],
}

impl Diff {
    /// Compares `to` with `from`.
    pub fn new(from: &Spec, to: &Spec) -> Self {
        let tables = [from.tables(), to.tables()];
        let [old, new] = &tables;
        let only_in = |own: &Tables<'_>, other: &Tables<'_>| {
            own.rows.iter().map(|row| row.i_tbs).filter(|&row| other.row(row).is_err()).collect()
        };
        Self {
            settings: [value_changes(settings(from), settings(to)), conditions(&tables)].concat(),
            cqi: entries::changes(from.cqi(), to.cqi()),
            mcs: entries::changes(from.mcs(), to.mcs()),
            removed_rows: only_in(old, new),
            added_rows: only_in(new, old),
            cells: cells(&tables),
            translations: translations(&tables),
            new_sizes: sizes(new).difference(&sizes(old)).copied().collect(),
            rates: effects::rates(&tables),
            peaks: effects::peaks(&tables),
            nr_peaks: Vec::new(),
        }
    }

    /// The same for NR, which has no TBS rows to compare.
    pub fn nr(from: &nr::Spec, to: &nr::Spec) -> Self {
        let settings = |spec: &nr::Spec| {
            let nr_tables::Tables { link, target_bler, .. } = spec.tables();
            [
                ("link", Some(link.map_or("both", |link| link.name()).into())),
                ("cqi.target_bler", Some(target_bler.to_f64().to_string())),
            ]
        };
        Self {
            settings: value_changes(settings(from), settings(to)),
            cqi: entries::changes(from.cqi(), to.cqi()),
            mcs: entries::changes(from.mcs(), to.mcs()),
            nr_peaks: effects::nr_peaks([from, to]),
            ..Self::default()
        }
    }

    /// Whether the specs have the same tables and settings.
    pub fn is_empty(&self) -> bool {
        self.settings.is_empty()
            && self.cqi.is_empty()
            && self.mcs.is_empty()
            && self.removed_rows.is_empty()
            && self.added_rows.is_empty()
            && self.cells.is_empty()
            && self.translations.is_empty()
            && self.rates.is_empty()
    }
}

fn formats(formats: DciFormats) -> Option<String> {
    listed(formats.iter())
}

fn settings(spec: &Spec) -> Values<8> {
    let Tables { link, max_rate, selection, bit_swap, .. } = spec.tables();
    let rntis =
        |rntis: &[_]| listed(rntis.iter().map(ToString::to_string).collect::<BTreeSet<_>>());
    [
        ("link", Some(link.to_string())),
        ("res", Some(spec.res().to_string())),
        ("max_rate", Some(max_rate.to_string())),
        ("cqi.target_bler", Some(spec.target_bler().to_string())),
        ("selection.formats", selection.and_then(|selection| formats(selection.formats))),
        ("selection.rntis", selection.and_then(|selection| rntis(selection.rntis))),
        ("bit_swap.permutation", bit_swap.and_then(|swap| listed(swap.permutation))),
        ("bit_swap.period", bit_swap.map(|swap| swap.period.to_string())),
    ]
}

/// Differences in the table to fall back to, and in the DCI formats that use an alternative row.
fn conditions(tables: &[Tables<'_>; 2]) -> Vec<ValueChange> {
    let fallbacks = tables.each_ref().map(|tables| tables.selection.map(|it| it.fallback));
    let contents = fallbacks.map(|table| table.map(|it| (it.entries, it.alternatives)));
    let fallback = (contents[0] != contents[1]).then(|| ValueChange {
        key: "selection.fallback",
        values: fallbacks.map(|table| table.map(|it| it.name.into())),
    });
    let rows = tables[1].mcs.alternatives.iter().filter_map(|new| {
        let old = tables[0].mcs.alternatives.iter().find(|old| old.i_tbs == new.i_tbs)?;
        let text =
            |set| Some(format!("{} for row {}", formats(set).unwrap_or_default(), new.i_tbs));
        (old.formats != new.formats).then(|| ValueChange {
            key: "tbs.rows.formats",
            values: [old.formats, new.formats].map(text),
        })
    });
    fallback.into_iter().chain(rows).collect()
}

fn cells(tables: &[Tables<'_>; 2]) -> Vec<CellChange> {
    let mut cells = Vec::new();
    for new in tables[1].rows {
        let Ok(old) = tables[0].row(new.i_tbs) else { continue };
        let (i_tbs, pairs) = (new.i_tbs, old.sizes.into_iter().zip(new.sizes));
        for ((old, new), n_prb) in pairs.zip(1..).filter(|((old, new), _)| old != new) {
            let code_rate =
                tables.each_ref().map(|tables| effects::cell_rate(tables, i_tbs, n_prb));
            cells.push(CellChange { i_tbs, n_prb, tbs: [old, new], code_rate });
        }
    }
    cells
}

fn translations(tables: &[Tables<'_>; 2]) -> Vec<TranslationChange> {
    let mut changes = Vec::new();
    for (layers, at) in (2..=4).zip(0..) {
        let entries = tables.iter().flat_map(|tables| tables.translations[at]);
        for one_layer in entries.map(|entry| entry.from).collect::<BTreeSet<_>>() {
            let tbs = tables.each_ref().map(|tables| tables.translate(one_layer, layers).ok());
            if tbs[0] != tbs[1] {
                changes.push(TranslationChange { layers, one_layer, tbs });
            }
        }
    }
    changes
}

fn sizes(tables: &Tables<'_>) -> BTreeSet<u32> {
    let translated = tables.translations.into_iter().flatten().map(|&Translation { to, .. }| to);
    tables.rows.iter().flat_map(|row| row.sizes).chain(translated).collect()
}
