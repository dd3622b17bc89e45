//! The rows and cells that turn the base's TBS table into the printed one.

use std::collections::{BTreeMap, BTreeSet};

use lte_spec::{Decimal, Entry, MAX_TBS, Spec};
use lte_tables::{ITbs, MAX_PRB, TbsRow};

use super::toml;
use crate::content::{Size, SizeRow};
use crate::grid::Remark;
use crate::ranges::{label_list, ranges};

type Sizes = BTreeMap<u32, u32>;

#[derive(Default)]
pub struct RowEdits {
    wanted: BTreeMap<ITbs, Sizes>,
    /// The rows that are stated whole: new ones, and those that differ in most cells.
    whole: BTreeSet<ITbs>,
    set: BTreeMap<(ITbs, u32), u32>,
    /// The rows with new sizes and a new rate. The base's rule would call those sizes wrong.
    redesigned: BTreeSet<ITbs>,
}

impl RowEdits {
    pub fn new(printed: &[SizeRow], base: &Spec, notes: &mut Vec<Remark>) -> Result<Self, Remark> {
        let mut wanted: BTreeMap<ITbs, (Sizes, &SizeRow)> = BTreeMap::new();
        for row in printed {
            let i_tbs = row.label.parse().map_err(|_| says(row, "has a bad TBS index".into()))?;
            let (sizes, first) = wanted.entry(i_tbs).or_insert((Sizes::new(), row));
            for (&n_prb, &Size { bits: size, .. }) in &row.sizes {
                if size > MAX_TBS {
                    return Err(says(
                        row,
                        format!("has {size} bits at N_PRB {n_prb}, above the limit of {MAX_TBS}"),
                    ));
                }
                if let Some(other) = sizes.insert(n_prb, size).filter(|&other| other != size) {
                    let place = &first.place;
                    return Err(says(
                        row,
                        format!("has {size} at N_PRB {n_prb}, but {other} in the row at {place}"),
                    ));
                }
            }
        }

        let mut whole = BTreeSet::new();
        let mut partial: BTreeMap<String, Vec<&SizeRow>> = BTreeMap::new();
        for (&i_tbs, (sizes, row)) in &wanted {
            let missing = ranges((1..=MAX_PRB).filter(|n_prb| !sizes.contains_key(n_prb)));
            let known = base.tables().row(i_tbs).ok();
            if missing.is_empty() {
                let same = |known: &[u32]| {
                    known.iter().zip(sizes.values()).filter(|(a, b)| a == b).count()
                };
                if known.is_none_or(|known| 2 * same(&known.sizes) < sizes.len()) {
                    whole.insert(i_tbs);
                }
            } else if known.is_some() {
                partial.entry(missing).or_default().push(row);
            } else {
                return Err(says(
                    row,
                    format!("is not in the base, and has no sizes for N_PRB {missing}"),
                ));
            }
        }
        for (missing, rows) in partial {
            let labels = label_list(rows.iter().map(|row| &row.label));
            let text = format!(
                "the table does not give I_TBS {labels} at N_PRB {missing}; those stay as in the base"
            );
            notes.push(Remark { place: rows[0].place.clone(), text });
        }
        let wanted = wanted.into_iter().map(|(i_tbs, (sizes, _))| (i_tbs, sizes)).collect();
        Ok(Self { wanted, whole, set: BTreeMap::new(), redesigned: BTreeSet::new() })
    }

    /// States each printed size that `draft` lacks. Returns whether there was any.
    pub fn settle(&mut self, base: &Spec, draft: &Spec) -> bool {
        let mut unsettled = false;
        for (&i_tbs, sizes) in &self.wanted {
            let row = draft.tables().row(i_tbs).ok();
            for (&n_prb, &size) in sizes {
                if row.map(|row| row.sizes[n_prb as usize - 1]) != Some(size) {
                    self.set.insert((i_tbs, n_prb), size);
                    unsettled = true;
                }
            }
        }
        for &(i_tbs, _) in self.set.keys().filter(|(i_tbs, _)| has_new_rate(base, draft, *i_tbs)) {
            unsettled |= self.redesigned.insert(i_tbs);
        }
        unsettled
    }

    pub fn gives(&self, i_tbs: ITbs) -> bool {
        self.wanted.contains_key(&i_tbs)
    }

    pub fn whole(&self) -> &BTreeSet<ITbs> {
        &self.whole
    }

    pub fn changed(&self) -> BTreeSet<ITbs> {
        self.whole.iter().copied().chain(self.set.keys().map(|&(i_tbs, _)| i_tbs)).collect()
    }

    pub fn to_toml(&self) -> String {
        let cell = |(&(i_tbs, n_prb), tbs): (&(ITbs, u32), &u32)| {
            format!("{{ i_tbs = \"{i_tbs}\", n_prb = {n_prb}, tbs = {tbs} }}")
        };
        let rows =
            self.whole.iter().map(|i_tbs| toml::row(*i_tbs, self.wanted[i_tbs].values().copied()));
        let rows = self.redesigned.iter().copied().map(toml::row_without_rule).chain(rows);
        toml::list("set", self.set.iter().map(cell)) + &rows.collect::<String>()
    }
}

/// Remarks on what looks like a slip: a row that has the sizes of another and, in an array, where
/// typos are what is sought, each size that differs.
pub fn likely_slips(rows: &[SizeRow], is_array: bool, base: &Spec) -> Vec<Remark> {
    /// Enough to go to the lines, and the spec has them all.
    const MAX_REMARKS: usize = 20;
    let mut remarks = Vec::new();
    for row in rows {
        let Some(own) = row.label.parse().ok().and_then(|it| base.tables().row(it).ok()) else {
            continue;
        };
        let differing = |known: &'_ TbsRow| -> Vec<(u32, &Size, u32)> {
            let cells = row
                .sizes
                .iter()
                .filter_map(|(&n, size)| Some((n, size, *known.sizes.get(n as usize - 1)?)));
            cells.filter(|(_, size, known)| size.bits != *known).collect()
        };
        let cells = differing(own);
        if 2 * cells.len() > row.sizes.len() && row.sizes.len() >= 4 {
            let twin = base.tables().rows.iter().find(|known| differing(known).is_empty());
            remarks.extend(
                twin.map(|it| says(row, format!("has the sizes of the base's row {}", it.i_tbs))),
            );
            continue;
        }
        for (n_prb, Size { bits, place }, known) in cells.into_iter().filter(|_| is_array) {
            let text = format!("({}, {n_prb}) is {bits}, where the base has {known}", row.label);
            remarks.push(place.remark(text));
        }
    }
    if let Some(first) = remarks.get(MAX_REMARKS) {
        let more = first
            .place
            .remark(format!("{} more such notes start here", remarks.len() - MAX_REMARKS));
        remarks.splice(MAX_REMARKS.., [more]);
    }
    remarks
}

/// Whether the MCS entry that uses a row prints another efficiency than the base has for it.
fn has_new_rate(base: &Spec, draft: &Spec, i_tbs: ITbs) -> bool {
    let [old, new] = [base, draft].map(|spec| spec.mcs().iter().find(|it| it.i_tbs == Some(i_tbs)));
    let Some(new) = new else { return false };
    let printed = match new.printed_rate {
        Some(_) => new.efficiency(),
        None => new.printed_efficiency.map(Decimal::value),
    };
    let known = old.and_then(Entry::efficiency).map(|efficiency| efficiency.round(4));
    printed.is_some_and(|printed| Some(printed.round(4)) != known)
}

fn says(row: &SizeRow, text: String) -> Remark {
    Remark { place: row.place.clone(), text: format!("row {} {text}", row.label) }
}
