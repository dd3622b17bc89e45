//! What an imported spec leaves for its author to state.

use std::collections::BTreeSet;

use lte_spec::Spec;
use lte_tables::ITbs;

use super::rows::RowEdits;
use crate::ranges::label_list;

pub fn notes(base: &Spec, draft: &Spec, rows: &RowEdits) -> Vec<String> {
    let mut notes = unpaired_rows(base, draft, rows);
    notes.extend(without_second_slot(base, draft));
    notes
}

/// Rows and MCS entries that the tables leave without each other.
fn unpaired_rows(base: &Spec, draft: &Spec, rows: &RowEdits) -> Vec<String> {
    let used = |spec: &Spec| -> BTreeSet<ITbs> {
        let signalled =
            spec.mcs().iter().flat_map(|entry| entry.i_tbs.iter().chain(&entry.alternatives));
        signalled.copied().chain(spec.tables().schemes.iter().map(|scheme| scheme.i_tbs)).collect()
    };
    let (before, now) = (used(base), used(draft));
    let (inherited, missing): (Vec<_>, Vec<_>) = now
        .difference(&before)
        .filter(|&&i_tbs| !rows.gives(i_tbs))
        .partition(|&&i_tbs| draft.tables().row(i_tbs).is_ok());
    let changed = rows.changed();
    let unused = changed.difference(&now).collect();
    [
        (inherited, "newly in use, with the sizes that the base has under that name"),
        (missing, "in use, but without sizes; give `sizes` or `derive` under [[tbs.rows]]"),
        (unused, "in no MCS entry; give `qm` under [[tbs.rows]] to have the code rates checked"),
    ]
    .into_iter()
    .filter(|(rows, _)| !rows.is_empty())
    .map(|(rows, text)| format!("I_TBS {}: {text}", label_list(rows)))
    .collect()
}

/// Most proposals print no Qm', so their new entries have none.
fn without_second_slot(base: &Spec, draft: &Spec) -> Option<String> {
    let lacking = |spec: &Spec| -> Vec<u8> {
        spec.mcs()
            .iter()
            .filter(|entry| entry.qm_second_slot.is_none())
            .map(|entry| entry.index)
            .collect()
    };
    let (before, now) = (lacking(base), lacking(draft));
    (before.len() < base.mcs().len() && now.len() > before.len()).then(|| {
        format!("MCS {}: without Qm'; give `qm_second_slot` if they need one", label_list(now))
    })
}
