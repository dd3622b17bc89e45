//! Reads waivers, and hands those of a base down.

use std::collections::BTreeSet;
use std::sync::Arc;

use toml::Spanned;

use crate::error::Result;
use crate::model::entry::Entry;
use crate::model::spec::Spec;
use crate::model::table::Table;
use crate::model::waiver::{Place, Waiver};
use crate::schema;
use crate::source::Source;
use crate::values::names;

const MAX_WAIVERS: usize = 256;

pub(crate) fn read_waivers(
    source: &Arc<Source>,
    waivers: &[Spanned<schema::Waiver>],
) -> Result<Vec<Waiver>> {
    source.limit(waivers, MAX_WAIVERS, "waivers")?;
    let read = |spanned: &Spanned<schema::Waiver>| {
        let waiver = spanned.get_ref();
        if waiver.reason.trim().is_empty() {
            return Err(source.error(spanned.span(), "a waiver needs a reason"));
        }
        Ok(Waiver {
            rule: waiver.rule.0,
            table: waiver.table.map(|table| table.0),
            rows: waiver.rows.as_deref().map(names),
            columns: waiver.columns.as_ref().map(|columns| columns.iter().copied().collect()),
            reason: waiver.reason.trim().into(),
            changed: Vec::new(),
            source: source.clone(),
            span: spanned.span(),
        })
    };
    waivers.iter().map(read).collect()
}

/// The waivers of `base` as they apply to `spec`, which changes it.
pub(crate) fn inherit(base: &Spec, spec: &Spec) -> Vec<Waiver> {
    hand_down(&base.waivers, changed_places(base, spec))
}

/// The `waivers` of a base as they apply to a spec that has `changed` some places.
pub(crate) fn hand_down(waivers: &[Waiver], changed: BTreeSet<Place>) -> Vec<Waiver> {
    let (mut waivers, changed) = (waivers.to_vec(), Arc::new(changed));
    waivers.iter_mut().for_each(|waiver| waiver.changed.push(changed.clone()));
    waivers
}

/// The entries of a spec's CQI and MCS tables that its base does not have.
pub(crate) fn changed_entries(
    base: [(Table, &[Entry]); 2],
    spec: [(Table, &[Entry]); 2],
) -> BTreeSet<Place> {
    let mut places = BTreeSet::new();
    for ((table, before), (_, after)) in base.into_iter().zip(spec) {
        let changed = after.iter().filter(|entry| !before.contains(entry));
        places.extend(changed.map(|entry| (table, entry.index.to_string(), None)));
    }
    places
}

fn changed_places(base: &Spec, spec: &Spec) -> BTreeSet<Place> {
    let mut places = changed_entries(base.entry_tables(), spec.entry_tables());
    for row in &spec.rows {
        let before = base.row(row.i_tbs);
        let redesigned = before.is_none_or(|before| before.design != row.design);
        if redesigned {
            places.insert((Table::Tbs, row.i_tbs.to_string(), None));
        }
        for (n_prb, size) in row.cells() {
            if before.is_none_or(|before| before.size(n_prb) != size) {
                places.insert((Table::Tbs, row.i_tbs.to_string(), Some(n_prb)));
            }
        }
    }
    places
}
