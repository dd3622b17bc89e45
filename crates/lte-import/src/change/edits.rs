//! The `remove`, `move`, `add` and `set` that turn the base's CQI or MCS table into the printed one.

use std::collections::BTreeMap;

use lte_spec::{Decimal, Entry};
use lte_tables::Ratio;

use super::loader::Loader;
use super::toml;
use super::wanted::{Wanted, base_entries};
use crate::error::Error;
use lte_spec::Kind;

#[derive(Default)]
pub struct EntryEdits {
    wanted: Vec<Wanted>,
    remove: Vec<u8>,
    moves: Vec<(u8, u8)>,
    add: Vec<Wanted>,
    set: BTreeMap<u8, Wanted>,
}

impl EntryEdits {
    /// Puts each entry in its place. Its values are left to [`settle`](Self::settle).
    pub fn new(kind: Kind, wanted: Vec<Wanted>, loader: &Loader<'_>) -> Result<Self, Error> {
        if wanted.is_empty() {
            return Ok(Self::default());
        }
        let base = base_entries(kind, &loader.base);
        let mut target: BTreeMap<u8, Wanted> =
            base.iter().map(|entry| (entry.index, identity(entry))).collect();
        target.extend(wanted.iter().map(|entry| (entry.index, entry.clone())));
        let listed = toml::list("entries", target.values().map(toml::entry));
        let name = kind.to_string().to_lowercase();
        let diff = loader.base.diff(&loader.load(&format!("[{name}]\n{listed}"))?)?;

        let mut edits = Self { wanted, ..Self::default() };
        let mut places: BTreeMap<u8, u8> =
            base.iter().map(|entry| (entry.index, entry.index)).collect();
        for change in if kind == Kind::Cqi { diff.cqi } else { diff.mcs } {
            match (change.from, change.to) {
                (Some(from), Some(to)) => places.extend([(from.index, to.index)]),
                (Some(from), None) => {
                    places.remove(&from.index);
                    edits.remove.push(from.index);
                }
                (None, to) => edits.add.extend(to.and_then(|to| target.get(&to.index)).cloned()),
            }
        }
        edits.remove.sort_unstable();
        for added in &mut edits.add {
            added.alternatives.take_if(|rows| rows.is_empty());
            added.pi2_bpsk.take_if(|has_q| !*has_q);
        }
        edits.moves = places.into_iter().collect();
        // Entries that keep their order fill the free indices by themselves, unless there are gaps.
        let first = u8::from(kind == Kind::Cqi);
        if target.keys().zip(first..).all(|(&index, place)| index == place) {
            let in_order = longest_rising(&edits.moves);
            edits.moves.retain(|pair| !in_order.contains(pair));
        } else if edits.remove.is_empty()
            && edits.add.is_empty()
            && edits.moves.iter().all(|(from, to)| from == to)
        {
            edits.moves.clear();
        }
        Ok(edits)
    }

    /// States each printed value that `draft` lacks. Returns whether there was any.
    pub fn settle(&mut self, draft: &[Entry]) -> bool {
        let mut unsettled = false;
        for wanted in &self.wanted {
            let entry = draft.iter().find(|entry| entry.index == wanted.index);
            let bare = Wanted { index: wanted.index, ..Wanted::default() };
            let stated = self.set.get(&wanted.index).unwrap_or(&bare);
            let Some(entry) = entry.filter(|entry| {
                (entry.after, entry.reserved) == (wanted.after, wanted.reserved)
                    && wanted.rv.is_none_or(|rv| entry.rv == Some(rv))
            }) else {
                return true;
            };
            if differences(wanted, entry, &bare) != bare {
                self.set.insert(wanted.index, differences(wanted, entry, stated));
                unsettled = true;
            }
        }
        unsettled
    }

    pub fn to_toml(&self) -> String {
        let moves = self.moves.iter().map(|(from, to)| format!("{{ from = {from}, to = {to} }}"));
        let remove = match self.remove.is_empty() {
            true => String::new(),
            false => format!("remove = {:?}\n", self.remove),
        };
        let add = toml::list("add", self.add.iter().map(toml::entry));
        [
            remove,
            toml::list("move", moves),
            add,
            toml::list("set", self.set.values().map(toml::entry)),
        ]
        .concat()
    }
}

/// Enough of a base's entry for it to be paired with itself.
fn identity(entry: &Entry) -> Wanted {
    let rate =
        entry.rate.filter(|_| entry.i_tbs.is_none()).and_then(|rate| rate.to_string().parse().ok());
    let &Entry { index, reserved, qm, i_tbs, after, rv, .. } = entry;
    let (rv, pi2_bpsk) = (rv.filter(|_| i_tbs.is_none()), entry.pi2_bpsk.then_some(true));
    Wanted { index, reserved, qm, pi2_bpsk, i_tbs, after, rv, rate, ..Wanted::default() }
}

/// `stated`, with the values of `wanted` that `entry` does not have.
fn differences(wanted: &Wanted, entry: &Entry, stated: &Wanted) -> Wanted {
    // A value that the base works out equals a printed one if they agree to four decimals.
    let lacks = |printed: Option<Decimal>, exact: Option<Ratio>| {
        let value = printed.map(Decimal::value).or(exact.map(|exact| exact.round(4)));
        move |wanted: &Decimal| value != Some(wanted.value())
    };
    let new_qm = wanted.qm.filter(|_| wanted.qm != entry.qm);
    let new_row = wanted.i_tbs.filter(|_| wanted.i_tbs != entry.i_tbs);
    Wanted {
        printed_index: wanted
            .printed_index
            .filter(|&it| it != entry.printed_index)
            .or(stated.printed_index),
        pi2_bpsk: wanted.pi2_bpsk.filter(|&it| it != entry.pi2_bpsk).or(stated.pi2_bpsk),
        qm: new_qm.or(stated.qm),
        qm_second_slot: wanted
            .qm_second_slot
            .filter(|&it| Some(it) != entry.qm_second_slot)
            .or(stated.qm_second_slot),
        i_tbs: new_row.or(stated.i_tbs),
        alternatives: wanted
            .alternatives
            .clone()
            .filter(|it| *it != entry.alternatives)
            .or(stated.alternatives.clone()),
        rate: wanted.rate.filter(lacks(entry.printed_rate, entry.rate)).or(stated.rate),
        efficiency: wanted
            .efficiency
            .filter(lacks(entry.printed_efficiency, entry.efficiency()))
            .or(stated.efficiency),
        ..stated.clone()
    }
}

/// The most pairs whose second indices rise as their first ones do.
fn longest_rising(pairs: &[(u8, u8)]) -> Vec<(u8, u8)> {
    let mut runs: Vec<Vec<(u8, u8)>> = Vec::new();
    for &pair in pairs {
        let before = runs.iter().filter(|run| run.last().is_some_and(|last| last.1 < pair.1));
        let mut run = before.max_by_key(|run| run.len()).cloned().unwrap_or_default();
        run.push(pair);
        runs.push(run);
    }
    runs.into_iter().max_by_key(Vec::len).unwrap_or_default()
}
