//! What an imported spec leaves for its author to state.

use std::collections::BTreeSet;

use lte_spec::{Finding, Rule, Spec};
use lte_tables::ITbs;

use super::rows::RowEdits;
use crate::ranges::label_list;

pub fn notes(base: &Spec, draft: &Spec, rows: &RowEdits) -> Vec<String> {
    let mut notes = unpaired_rows(base, draft, rows);
    // Most proposals print no Qm', so their new entries have none.
    let second_slot = |spec| lte_spec::notes(spec).into_iter().find(|it| it.topic == "second-slot");
    notes.extend(second_slot(draft).filter(|_| second_slot(base).is_none()).map(|it| it.message));
    notes.extend(unprinted_keys(draft, rows));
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

/// What the rows that are stated whole may need, and no table of sizes says.
fn unprinted_keys(draft: &Spec, rows: &RowEdits) -> Vec<String> {
    if rows.whole().is_empty() {
        return Vec::new();
    }
    let findings = lte_spec::check(draft);
    let own = |rule| {
        findings.iter().filter(move |it| it.rule == rule && !it.inherited && it.waiver.is_none())
    };
    let row = |finding: &Finding| finding.row.as_ref()?.parse::<ITbs>().ok();
    let dense: BTreeSet<ITbs> = own(Rule::CodeRate).filter_map(row).collect();
    let dense: Vec<&ITbs> = dense.intersection(rows.whole()).collect();
    let mut notes = Vec::new();
    if !dense.is_empty() {
        notes.push(format!(
            "I_TBS {}: above the cap on the code rate at the base's {} REs; \
             give `res` under [[tbs.rows]] if they are designed for more",
            label_list(dense),
            draft.res()
        ));
    }
    if let missing @ 1.. = own(Rule::MissingTranslation).count() {
        notes.push(format!(
            "{missing} layer translations are missing; import their tables too, \
             or give `layers.derive = \"qpp\"`"
        ));
    }
    notes
}
