//! Lists, removes, moves, adds and changes the entries of a CQI or MCS table.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use lte_tables::Link;
use toml::Spanned;

use crate::error::{Error, Result};
use crate::model::entry::{Entry, EntryRule};
use crate::model::table::Table;
use crate::schema;
use crate::source::Source;
use crate::values::MAX_QM;

const MAX_ENTRIES: usize = 64;
const MAX_ALTERNATIVES: usize = 4;
pub(super) const UPLINK_LIMIT: &str = "an uplink spec stops at 1024QAM";

/// Whose table it is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Owner {
    Lte(Link),
    Nr,
}

struct Editor<'a> {
    source: &'a Source,
    table: Table,
    owner: Owner,
}

pub(crate) fn change(
    source: &Source,
    changes: &Option<schema::Entries>,
    table: Table,
    owner: Owner,
    entries: &mut Vec<Entry>,
    sources: &mut BTreeMap<Table, String>,
) -> Result<()> {
    let Some(changes) = changes else { return Ok(()) };
    if changes.source.is_some() || changes.changes_entries() {
        set_source(sources, table, &changes.source);
    }
    let editor = Editor { source, table, owner };
    if let Some(listed) = &changes.entries {
        *entries = editor.list(listed)?;
    }
    if changes.rearranges() {
        editor.rearrange(changes, entries)?;
    }
    for change in &changes.set {
        let at = editor.position(entries, change.get_ref().index, change.span())?;
        entries[at] = editor.read(change, entries[at].clone())?;
    }
    Ok(())
}

/// A changed table no longer comes from where the base's did.
pub(super) fn set_source(
    sources: &mut BTreeMap<Table, String>,
    table: Table,
    source: &Option<String>,
) {
    sources.remove(&table);
    sources.extend(source.clone().map(|text| (table, text)));
}

/// The error for an entry whose rate cannot be worked out.
pub(crate) fn cannot_derive(
    source: &Source,
    changes: &Option<schema::Entries>,
    (index, cause): (u8, &str),
) -> Error {
    let span = changes.as_ref().and_then(|changes| span_of(changes, index));
    source.error(span.unwrap_or(0..0), format_args!("entry {index}: {cause}"))
}

/// Where the file states the entry with this index.
fn span_of(changes: &schema::Entries, index: u8) -> Option<Range<usize>> {
    let mut stated = changes.set.iter().chain(&changes.add).chain(changes.entries.iter().flatten());
    stated.find(|entry| entry.get_ref().index == index).map(Spanned::span)
}

impl Editor<'_> {
    fn first_index(&self) -> u8 {
        // CQI 0 means "out of range" in every table, so no spec lists it.
        u8::from(self.table == Table::Cqi)
    }

    fn list(&self, listed: &[Spanned<schema::Entry>]) -> Result<Vec<Entry>> {
        self.source.limit(listed, MAX_ENTRIES, "entries")?;
        let read = |entry| self.read(entry, Entry::default());
        let mut entries = listed.iter().map(read).collect::<Result<Vec<_>>>()?;
        // An index printed twice stays so, but the look-up goes by the entry's place if that is free.
        for (place, at) in (self.first_index()..).zip(0..entries.len()) {
            let count = |index| entries.iter().filter(|entry| entry.index == index).count();
            if count(entries[at].index) > 1 && count(place) == 0 {
                entries[at].index = place;
            }
        }
        entries.sort_by_key(|entry| entry.index);
        Ok(entries)
    }

    /// Moved and added entries take the indices that they ask for; the rest keep their order.
    fn rearrange(&self, changes: &schema::Entries, entries: &mut Vec<Entry>) -> Result<()> {
        for index in &changes.remove {
            entries.remove(self.position(entries, *index.get_ref(), index.span())?);
        }
        let mut placed = BTreeMap::new();
        let mut place = |index: u8, entry: Entry, span| match placed.insert(index, entry) {
            Some(_) => {
                Err(self.source.error(span, format_args!("two entries go to index {index}")))
            }
            None => Ok(()),
        };
        for change in &changes.moves {
            let schema::Move { from, to } = *change.get_ref();
            let entry = entries.remove(self.position(entries, from, change.span())?);
            place(to, renumbered(entry, to), change.span())?;
        }
        for change in &changes.add {
            place(change.get_ref().index, self.read(change, Entry::default())?, change.span())?;
        }
        let room = (MAX_ENTRIES + changes.add.len()).saturating_sub(entries.len() + placed.len());
        self.source.limit(&changes.add, room, "added entries")?;

        let taken: BTreeSet<u8> = placed.keys().copied().collect();
        let free = (self.first_index()..=u8::MAX).filter(|index| !taken.contains(index));
        placed.extend(free.zip(entries.drain(..)).map(|(at, entry)| (at, renumbered(entry, at))));
        *entries = placed.into_values().collect();
        Ok(())
    }

    fn position(&self, entries: &[Entry], index: u8, span: Range<usize>) -> Result<usize> {
        entries.iter().position(|entry| entry.index == index).ok_or_else(|| {
            let table = self.table.name().to_uppercase();
            self.source.error(span, format_args!("there is no {table} {index} to change")).with_help(
                "`remove` and `from` take the base's indices, each once; `set` takes the new ones",
            )
        })
    }

    /// Lays the keys that the file states over `entry`.
    fn read(&self, spanned: &Spanned<schema::Entry>, mut entry: Entry) -> Result<Entry> {
        let (source, stated) = (self.source, spanned.get_ref());
        if stated.reserved || entry.reserved {
            let Entry { index, printed_index, .. } = entry;
            let reserved = stated.reserved || stated.qm.is_none();
            entry = Entry { index, printed_index, reserved, ..Entry::default() };
        }
        let (qm, i_tbs) = (stated.qm.map(|qm| qm.0), stated.i_tbs.map(|row| row.0));
        let new_qm = qm.is_some() && qm != entry.qm;
        let new_row = i_tbs.is_some() && i_tbs != entry.i_tbs;
        // What was printed for other values would only be reported as wrong.
        if stated.rate.is_some() || stated.derive.is_some() || new_qm || new_row {
            (entry.printed_efficiency, entry.rule, entry.between) = (None, None, None);
            let has_no_row = self.table == Table::Cqi || self.owner == Owner::Nr;
            entry.printed_rate =
                entry.printed_rate.filter(|_| has_no_row && stated.derive.is_none());
        }
        if new_qm {
            (entry.qm_second_slot, entry.pi2_bpsk) = (None, false);
        }
        if entry.index != stated.index || stated.printed_index.is_some() {
            entry.printed_index = stated.printed_index.unwrap_or(stated.index);
        }
        entry.index = stated.index;
        entry.qm = qm.or(entry.qm);
        entry.i_tbs = i_tbs.or(entry.i_tbs);
        entry.qm_second_slot = stated.qm_second_slot.map(|qm| qm.0).or(entry.qm_second_slot);
        entry.after = stated.after.as_ref().map(|it| (it.first_qm.0, it.qm.0)).or(entry.after);
        entry.rv = stated.rv.map(|rv| rv.0 as u8).or(entry.rv);
        entry.pi2_bpsk = stated.pi2_bpsk.unwrap_or(entry.pi2_bpsk);
        entry.rule = stated.derive.or(entry.rule);
        entry.printed_rate = source.optional_decimal(&stated.rate, 1024)?.or(entry.printed_rate);
        entry.printed_efficiency =
            source.optional_decimal(&stated.efficiency, MAX_QM)?.or(entry.printed_efficiency);
        if let Some(rows) = &stated.alternatives {
            source.limit(rows, MAX_ALTERNATIVES, "alternative rows")?;
            entry.alternatives = rows.iter().map(|row| row.get_ref().0).collect();
        }
        if let Some(ends) = &stated.between {
            let [low, high] = ends.get_ref().as_slice() else {
                return Err(source.error(ends.span(), "expected two efficiencies"));
            };
            entry.between = Some([source.decimal(low, MAX_QM)?, source.decimal(high, MAX_QM)?]);
        }
        match self.fault(&entry) {
            Some(cause) => Err(source.error(spanned.span(), cause)),
            None => Ok(entry),
        }
    }

    /// Why `entry` cannot stand in this table.
    fn fault(&self, entry: &Entry) -> Option<&'static str> {
        let has_rate = entry.printed_rate.is_some()
            || entry.printed_efficiency.is_some()
            || entry.rule.is_some();
        let downlink_only = entry.qm_second_slot.is_some()
            || entry.after.is_some()
            || !entry.alternatives.is_empty();
        let mcs_only = downlink_only || entry.i_tbs.is_some() || entry.rv.is_some();
        let (cqi, uplink) = (self.table == Table::Cqi, self.owner == Owner::Lte(Link::Uplink));
        let nr = self.owner == Owner::Nr;
        let (explicit, has_qm) = (entry.i_tbs.is_some(), entry.qm.is_some());
        let faults = [
            (nr && mcs_only, "an entry for NR has only a modulation, a rate and an efficiency"),
            (
                nr && !cqi && entry.reserved,
                "`reserved` is for CQI entries; an MCS reserved for retransmissions has only `qm`",
            ),
            (
                entry.pi2_bpsk && (!nr || cqi || entry.qm != Some(2)),
                "`pi2_bpsk` is for an MCS entry of NR with `qm = 2`",
            ),
            (cqi && entry.index == 0, "CQI 0 is always \"out of range\": leave it out"),
            (
                !cqi && entry.reserved,
                "`reserved` is for CQI entries; an MCS reserved for retransmissions has no `i_tbs`",
            ),
            (entry.reserved && (has_qm || has_rate), "a reserved entry has no `qm` and no rate"),
            (
                cqi && !entry.reserved && !(has_qm && has_rate),
                "a CQI entry needs `qm` and `rate`, or `reserved = true`",
            ),
            (cqi && mcs_only, "a CQI entry has only a modulation, a rate and an efficiency"),
            (
                entry.between.is_some() && entry.rule != Some(EntryRule::Interpolate),
                "`between` goes with `derive = \"interpolate\"`",
            ),
            (!cqi && !has_qm && (explicit || !uplink), "this entry needs `qm`"),
            (!nr && !cqi && !explicit && has_rate, "an entry without `i_tbs` has no rate"),
            (!explicit && !entry.alternatives.is_empty(), "`alternatives` needs `i_tbs`"),
            (explicit && entry.after.is_some(), "`after` is for an entry without `i_tbs`"),
            (!uplink && entry.rv.is_some(), "`rv` is for the uplink"),
            (
                uplink && downlink_only,
                "the uplink has no `qm_second_slot`, `after` or `alternatives`",
            ),
            (uplink && entry.qm > Some(10), UPLINK_LIMIT),
            (explicit && entry.rv.is_some_and(|rv| rv != 0), "an entry with `i_tbs` has rv 0"),
            (
                !cqi && uplink && !explicit && (has_qm || entry.rv.is_none()),
                "an uplink entry has either `qm` and `i_tbs`, or `rv` alone",
            ),
        ];
        faults.into_iter().find_map(|(applies, cause)| applies.then_some(cause))
    }
}

fn renumbered(entry: Entry, index: u8) -> Entry {
    if entry.index == index { entry } else { Entry { index, printed_index: index, ..entry } }
}
