//! The ways to read a table, held against the base. They settle what the heads leave open, and are
//! the net under all else: where the reading that the file states changes much of the base and
//! another changes little, the file was most likely misread.

use std::collections::{BTreeMap, BTreeSet};

use lte_spec::{AnySpec, Decimal, Spec};
use lte_tables::{CRC_BITS, ITbs};

use super::loader::Loader;
use super::wanted::{Wanted, base_entries};
use crate::content::{Axes, Size, SizeRow, Sizes};
use crate::error::Error;
use crate::grid::Remark;
use crate::table::Table;
use lte_spec::Kind;

/// Fewer cells agree by chance.
pub const EVIDENCE: usize = 4;

/// Whether changing `other` of `total` values is so much less than `stated` as to cast doubt.
fn is_far_better(other: usize, stated: usize, total: usize, evidence: usize) -> bool {
    4 * stated >= total && 4 * other <= total && 3 * other <= stated && stated - other >= evidence
}

/// How many values another reading must keep. Where the stated one keeps none, fewer will do.
fn evidence(stated: usize, total: usize, is_headed: bool) -> usize {
    match (stated == total, is_headed) {
        (false, _) => EVIDENCE,
        (true, true) => EVIDENCE - 1,
        (true, false) => EVIDENCE - 2,
    }
}

/// The TBS row of each explicit MCS.
pub struct McsRows {
    pub name: String,
    pub rows: BTreeMap<u8, ITbs>,
}

impl McsRows {
    /// The table of `spec`, with the entries that are imported over it.
    pub fn of(spec: &AnySpec, imported: &[Wanted]) -> Self {
        let own = spec.mcs().iter().map(|entry| (entry.index, entry.i_tbs));
        let all: BTreeMap<_, _> =
            own.chain(imported.iter().map(|it| (it.index, it.i_tbs))).collect();
        let rows = all.into_iter().filter_map(|(index, row)| Some((index, row?))).collect();
        Self { name: if imported.is_empty() { spec.name() } else { "this file" }.into(), rows }
    }
}

#[derive(Clone, Copy, Default)]
struct Reading<'a> {
    /// Labels and PRB counts change places.
    turned: bool,
    through: Option<&'a McsRows>,
    /// Added to the labels, and to the PRB counts.
    shift: (i32, i32),
    unit: Unit,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Unit {
    #[default]
    Bits,
    Bytes,
    WithCrc,
    Layers(u8),
}

/// A size under its heads.
type Printed<'a> = (ITbs, u32, &'a Size);

impl Reading<'_> {
    fn locate(&self, label: ITbs, count: u32) -> Option<(ITbs, u32)> {
        let plain = |label: ITbs| label.letter().is_none().then_some(label.number());
        let (mut label, count) = match self.turned {
            true => (ITbs::plain(count.try_into().ok()?), plain(label)?.into()),
            false => (label, count),
        };
        if self.shift.0 != 0 {
            label = ITbs::plain((i32::from(plain(label)?) + self.shift.0).try_into().ok()?);
        }
        if let Some(mcs) = self.through {
            label = *mcs.rows.get(&plain(label)?)?;
        }
        Some((label, count.checked_add_signed(self.shift.1).filter(|&count| count > 0)?))
    }

    fn agrees(&self, &(label, count, size): &Printed<'_>, base: &Spec) -> bool {
        let expected = self.locate(label, count).and_then(|(i_tbs, n_prb)| {
            let layers = if let Unit::Layers(layers) = self.unit { layers } else { 1 };
            let bits = base.tables().cell(i_tbs, n_prb, layers).ok()?.tbs;
            Some(match self.unit {
                Unit::Bytes => bits / 8,
                Unit::WithCrc => bits + CRC_BITS as u32,
                _ => bits,
            })
        });
        expected == Some(size.bits)
    }

    /// The cells that it changes; all of them, unless it keeps enough different sizes to count.
    fn changes(&self, cells: &[Printed<'_>], base: &Spec, evidence: usize) -> usize {
        let kept: Vec<u32> =
            cells.iter().filter(|it| self.agrees(it, base)).map(|it| it.2.bits).collect();
        let counts = BTreeSet::from_iter(&kept).len() >= evidence;
        cells.len() - if counts { kept.len() } else { 0 }
    }

    /// How it differs from the reading that the file states.
    fn beside(&self, stated: &Self) -> String {
        let name = |reading: &Self| reading.through.map(|mcs| mcs.name.clone());
        let by = |what: &str, shift: i32| {
            let way = if shift > 0 { "higher" } else { "lower" };
            (shift != 0).then(|| format!("with each {what} {} {way}", shift.abs()))
        };
        let parts = [
            (self.turned != stated.turned).then(|| "with rows and columns swapped".to_owned()),
            (name(self) != name(stated)).then(|| match name(self) {
                Some(name) => format!("by MCS, through the MCS table of {name}"),
                None => "by TBS index".into(),
            }),
            by("index", self.shift.0),
            by("PRB count", self.shift.1),
            match self.unit {
                Unit::Bits => None,
                Unit::Bytes => Some("in bytes".into()),
                Unit::WithCrc => Some("with the CRC counted in".into()),
                Unit::Layers(layers) => Some(format!("as sizes for {layers} layers")),
            },
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" and ")
    }
}

/// The rows of a table that has heads, by TBS index.
pub fn size_rows(
    table: &Table,
    sizes: &Sizes,
    mcs: &McsRows,
    loader: &Loader<'_>,
    notes: &mut Vec<Remark>,
) -> Result<Vec<SizeRow>, Error> {
    let base = loader.lte()?;
    let mut cells: Vec<Printed<'_>> = Vec::new();
    for row in &sizes.rows {
        let bad = || loader.fault(row.place.remark(format!("{} is a bad index", row.label)));
        let label = row.label.parse().map_err(|_| bad())?;
        cells.extend(row.sizes.iter().map(|(&count, size)| (label, count, size)));
    }
    let mut reading = Reading { through: sizes.by_mcs.then_some(mcs), ..Reading::default() };
    if sizes.axes != Axes::Stated {
        let turned = Reading { turned: true, ..reading };
        let (own, other) =
            (reading.changes(&cells, base, EVIDENCE), turned.changes(&cells, base, EVIDENCE));
        if 2 * own.min(other) < cells.len() {
            reading.turned = other < own;
        } else if sizes.axes == Axes::Unclear {
            return Err(loader.fault(table.place.remark(
                "the PRB counts may run down or across; if across, write I_TBS in this corner",
            )));
        }
    }
    let index = if sizes.by_mcs { "MCS" } else { "TBS" };
    if sizes.turned != reading.turned {
        let text = format!("the rows are read as PRB counts, and the columns as {index} indices");
        notes.push(table.place.remark(text));
    }
    if sizes.by_mcs {
        let text =
            format!("the sizes are by MCS, so the MCS table of {} gives their rows", mcs.name);
        notes.push(table.place.remark(text));
    }
    if let Some(doubt) = doubt(&reading, &cells, sizes.axes, mcs, loader).filter(|_| !table.trusted)
    {
        return Err(loader.doubt(table.place.remark(doubt)));
    }
    located(&reading, &cells, sizes).map_err(|fault| loader.fault(fault))
}

fn doubt(
    stated: &Reading<'_>,
    cells: &[Printed<'_>],
    axes: Axes,
    mcs: &McsRows,
    loader: &Loader<'_>,
) -> Option<String> {
    let base = loader.base.as_lte()?;
    // A new row changes nothing of the base.
    let is_new = |&(label, count, _): &Printed<'_>| {
        stated.locate(label, count).is_some_and(|(i_tbs, _)| base.tables().row(i_tbs).is_err())
    };
    let cells: Vec<Printed<'_>> = cells.iter().copied().filter(|cell| !is_new(cell)).collect();
    let changed = cells.iter().filter(|cell| !stated.agrees(cell, base)).count();
    let evidence = evidence(changed, cells.len(), axes == Axes::Stated);
    if !is_far_better(0, changed, cells.len(), evidence) {
        return None;
    }
    let tables: Vec<McsRows> = loader.others().iter().map(|spec| McsRows::of(spec, &[])).collect();
    let mut others = Vec::new();
    for turned in [stated.turned, !stated.turned] {
        let stated = Reading { turned, ..*stated };
        let tables = [None, Some(mcs)].into_iter().chain(tables.iter().map(Some));
        others.extend(tables.map(|through| Reading { through, ..stated }));
        let shifts = [(-1, 0), (1, 0), (0, -1), (0, 1), (-1, 1), (1, -1), (0, -10), (0, 10)];
        others.extend(shifts.map(|shift| Reading { shift, ..stated }));
    }
    let units = [Unit::Bytes, Unit::WithCrc, Unit::Layers(2), Unit::Layers(3), Unit::Layers(4)];
    others.extend(units.map(|unit| Reading { unit, ..*stated }));
    let (fewest, best) =
        others.iter().map(|it| (it.changes(&cells, base, evidence), it)).min_by_key(|it| it.0)?;
    is_far_better(fewest, changed, cells.len(), evidence).then(|| {
        format!(
            "as it is headed, the table changes {changed} of {} cells of {}, but {fewest} if it is read {}",
            cells.len(),
            base.name(),
            best.beside(stated)
        )
    })
}

/// A row for each index as printed. Two MCS may share a TBS index, and then have a row each.
fn located(
    reading: &Reading<'_>,
    cells: &[Printed<'_>],
    sizes: &Sizes,
) -> Result<Vec<SizeRow>, Remark> {
    let mut rows: Vec<(ITbs, SizeRow)> = Vec::new();
    for &(label, count, size) in cells {
        let direct = Reading { through: None, ..*reading }.locate(label, count);
        let lost = || size.place.remark(format!("the size under {label} and {count} has no cell"));
        let (printed, _) = direct.ok_or_else(lost)?;
        let (i_tbs, n_prb) = reading.locate(label, count).ok_or_else(|| {
            let name = reading.through.map_or("", |mcs| &mcs.name);
            size.place.remark(format!("MCS {printed} has sizes, but no TBS index in {name}"))
        })?;
        let at = rows.iter().position(|(known, _)| *known == printed).unwrap_or_else(|| {
            let own =
                sizes.rows.iter().find(|row| !reading.turned && row.label.parse() == Ok(label));
            let (place, label) =
                (own.map_or(&size.place, |row| &row.place).clone(), i_tbs.to_string());
            rows.push((printed, SizeRow { place, label, sizes: BTreeMap::new() }));
            rows.len() - 1
        });
        rows[at].1.sizes.insert(n_prb, size.clone());
    }
    Ok(rows.into_iter().map(|(_, row)| row).collect())
}

/// The doubt about a CQI or MCS table whose indices are all off by one, as a program prints them
/// that counts otherwise than the standard.
pub fn shifted_entries(kind: Kind, wanted: &[Wanted], base: &AnySpec) -> Option<String> {
    let known = |entry: &Wanted, by: i8| {
        let index = entry.index.checked_add_signed(by)?;
        base_entries(kind, base).iter().find(|known| known.index == index)
    };
    let is_kept = |entry: &Wanted, by: i8| {
        known(entry, by).is_some_and(|known| {
            (known.qm, known.i_tbs) == (entry.qm, entry.i_tbs)
                && (known.i_tbs.is_some() || known.rate == entry.rate.map(Decimal::value))
        })
    };
    let changes = |by: i8| wanted.iter().filter(|entry| !is_kept(entry, by)).count();
    let (stated, total) = (changes(0), wanted.len());
    let counts_from_one = kind == Kind::Mcs && wanted.first()?.index == 1;
    // A proposal that drops an entry and adds another shifts the rest too, but within the table.
    let has_place = |entry: &Wanted, by: i8| {
        let is_explicit = entry.i_tbs.is_some() || entry.rate.is_some();
        known(entry, by).is_some_and(|it| is_explicit == (it.i_tbs.is_some() || it.rate.is_some()))
    };
    let shifts = [
        (
            -1,
            if counts_from_one {
                "counts from 1, not from 0"
            } else {
                "is read with each index 1 lower"
            },
        ),
        (1, "is read with each index 1 higher"),
    ];
    shifts.into_iter().find_map(|(by, reading)| {
        let fits = (counts_from_one && by < 0) || wanted.iter().all(|entry| has_place(entry, by));
        let other = changes(by);
        (fits && is_far_better(other, stated, total, evidence(stated, total, true))).then(|| {
            let name = base.name();
            format!("the table changes {stated} of {total} entries of {name}, but {other} if it {reading}")
        })
    })
}
