//! Pairs the entries of two CQI or MCS tables.

use super::values::{ValueChange, Values, listed, value_changes};
use crate::model::entry::Entry;

/// An entry that was removed, added, changed or renumbered.
///
/// Entries are paired by what they signal, so that removing one does not change all that follow.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EntryChange {
    /// The entry in the first spec; `None` if it was added.
    pub from: Option<Entry>,
    /// The entry in the second spec; `None` if it was removed.
    pub to: Option<Entry>,
    /// What differs between the two, apart from the index.
    pub values: Vec<ValueChange>,
}

/// The removed entries, then the rest in the order of `to`.
pub(super) fn changes(from: &[Entry], to: &[Entry]) -> Vec<EntryChange> {
    let mut partners: Vec<Option<usize>> = vec![None; to.len()];
    let tests: [fn(&Entry, &Entry) -> bool; 3] =
        [|old, new| old.index == new.index && is_same(old, new), is_same, is_edited];
    for test in tests {
        for (at, new) in to.iter().enumerate() {
            let is_free = |old: &usize| !partners.contains(&Some(*old));
            let found = (0..from.len()).filter(is_free).find(|&old| test(&from[old], new));
            partners[at] = partners[at].or(found);
        }
    }
    // An edit may also show as an unpaired entry on each side between the same neighbours.
    for at in 1..to.len() {
        let next = partners[at - 1]
            .map(|before| before + 1)
            .filter(|next| !partners.contains(&Some(*next)));
        let closes = |next: &usize| partners.get(at + 1) == Some(&Some(next + 1));
        let edited = next.filter(closes).filter(|&next| is_alike(&from[next], &to[at]));
        partners[at] = partners[at].or(edited);
    }

    let removed = from.iter().enumerate().filter(|(at, _)| !partners.contains(&Some(*at)));
    let removed = removed.map(|(_, old)| EntryChange {
        from: Some(old.clone()),
        to: None,
        values: Vec::new(),
    });
    let others = to.iter().zip(&partners).filter_map(|(new, partner)| {
        let old = partner.map(|at| &from[at]);
        let values =
            old.map_or_else(Vec::new, |old| value_changes(values(old, new), values(new, old)));
        let differs = old.is_none_or(|old| old.index != new.index) || !values.is_empty();
        differs.then(|| EntryChange { from: old.cloned(), to: Some(new.clone()), values })
    });
    removed.chain(others).collect()
}

/// Whether they signal the same. Without a TBS row, the rate is part of that.
fn is_same(old: &Entry, new: &Entry) -> bool {
    let rate = |entry: &Entry| entry.rate.map(|rate| rate.round(4));
    (old.qm, old.i_tbs, old.after) == (new.qm, new.i_tbs, new.after)
        && (old.i_tbs.is_some() || (old.rv, rate(old)) == (new.rv, rate(new)))
}

fn is_edited(old: &Entry, new: &Entry) -> bool {
    old.index == new.index && is_alike(old, new)
}

/// Whether two CQIs, or two explicit MCS, share their modulation or their row.
fn is_alike(old: &Entry, new: &Entry) -> bool {
    match (old.i_tbs, new.i_tbs) {
        (Some(old_row), Some(new_row)) => old_row == new_row || old.qm == new.qm,
        (None, None) => old.rate.is_some() && new.rate.is_some() && old.qm == new.qm,
        _ => false,
    }
}

/// The values of `entry`. Nominal rates are compared only where `other` has one too.
fn values(entry: &Entry, other: &Entry) -> Values<8> {
    let efficiency = entry.printed_efficiency.map(|printed| printed.value()).or(entry.efficiency());
    let is_rated = other.rate.is_some();
    [
        ("printed_index", listed(Some(entry.printed_index).filter(|&index| index != entry.index))),
        ("qm", listed(entry.qm)),
        ("qm_second_slot", listed(entry.qm_second_slot)),
        ("pi2_bpsk", entry.pi2_bpsk.then(|| "true".into())),
        ("i_tbs", listed(entry.i_tbs)),
        ("alternatives", listed(&entry.alternatives)),
        ("rate", listed(entry.rate.filter(|_| is_rated).map(|rate| rate.round(4)))),
        (
            "efficiency",
            efficiency.filter(|_| is_rated).map(|efficiency| format!("{efficiency:.4}")),
        ),
    ]
}
