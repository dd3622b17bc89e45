//! Several specs side by side, each against the first.

use std::collections::BTreeSet;

use lte_spec::{Entry, Spec};
use lte_tables::TbsRow;
use maud::{Markup, html};

use super::tables::{meaning, modulation, rate};
use crate::Subject;

pub(super) fn section(subjects: &[Subject]) -> Option<Markup> {
    let specs: Vec<&Spec> = subjects.iter().map(|subject| subject.spec).collect();
    let [first, others @ ..] = &specs[..] else { return None };
    let cqi = |entry: &Entry| format!("{}, rate {}", modulation(entry), rate(entry.rate));
    let mcs = |entry: &Entry| {
        let row = if entry.i_tbs.is_some() { "I_TBS " } else { "" };
        format!("{}, {row}{}", modulation(entry), meaning(entry)).trim_start_matches(", ").into()
    };
    (!others.is_empty()).then(|| html! {
        p.soft { "Only what differs is listed. Shaded entries are not those of " (first.name()) "." }
        (entries("CQI", &specs, Spec::cqi, cqi))
        (entries("MCS", &specs, Spec::mcs, mcs))
        @for other in others { (rows(first, other)) }
    })
}

fn entries(
    name: &str,
    specs: &[&Spec],
    table: fn(&Spec) -> &[Entry],
    describe: impl Fn(&Entry) -> String,
) -> Markup {
    let indices: BTreeSet<u8> = specs.iter().flat_map(|s| table(s)).map(|e| e.index).collect();
    let cell = |spec: &Spec, index| {
        let entries = table(spec).iter().filter(|entry| entry.index == index);
        entries.map(&describe).reduce(|a, b| format!("{a} and {b}")).unwrap_or("none".into())
    };
    let row = |&index: &u8| (index, specs.iter().map(|spec| cell(spec, index)).collect::<Vec<_>>());
    let differs = |(_, cells): &(u8, Vec<String>)| cells.iter().any(|cell| *cell != cells[0]);
    let rows: Vec<_> = indices.iter().map(row).filter(differs).collect();
    html! {
        @if !indices.is_empty() { h3 { (name) ": " (rows.len()) " of " (indices.len()) " entries changed" } }
        @if !rows.is_empty() {
            div.scroll { table {
                thead { tr { th { (name) } @for spec in specs { th { (spec.name()) } } } }
                tbody { @for (index, cells) in &rows { tr {
                    td { (index) }
                    @for cell in cells { td.warn[*cell != cells[0]] { (cell) } }
                } } }
            } }
        }
    }
}

/// The TBS rows that a scheme of `spec` uses.
fn used_rows(spec: &Spec) -> Vec<&TbsRow> {
    let tables = spec.tables();
    let used = |row: &&TbsRow| tables.schemes.iter().any(|scheme| scheme.i_tbs == row.i_tbs);
    tables.rows.iter().filter(used).collect()
}

fn rows(first: &Spec, other: &Spec) -> Markup {
    let (before, after) = (used_rows(first), used_rows(other));
    let only = |these: &[&TbsRow], those: &[&TbsRow]| {
        let absent = these.iter().filter(|row| those.iter().all(|other| other.i_tbs != row.i_tbs));
        absent.map(|row| row.i_tbs.to_string()).reduce(|all, one| format!("{all}, {one}"))
    };
    let changes = |old: &&TbsRow| {
        let new = after.iter().find(|new| new.i_tbs == old.i_tbs)?;
        let cells =
            (1..).zip(old.sizes.iter().zip(&new.sizes)).filter(|(_, (old, new))| old != new);
        let cells: Vec<String> =
            cells.map(|(n, (old, new))| format!("{n}: {old} → {new}")).collect();
        (!cells.is_empty()).then_some((old.i_tbs, cells))
    };
    let changed: Vec<_> = before.iter().filter_map(changes).collect();
    let count: usize = changed.iter().map(|(_, cells)| cells.len()).sum();
    html! {
        h3 { "TBS of " (other.name()) ": " (count) @if count == 1 { " cell differs" } @else { " cells differ" } " in the rows that both use" }
        @if let Some(rows) = only(&after, &before) { p { "Rows that only it uses: " (rows) "." } }
        @if let Some(rows) = only(&before, &after) { p { "Rows that it does not use: " (rows) "." } }
        @if count > 0 {
            div.scroll { table.words {
                thead { tr { th { "I_TBS" } th { "Cells" } th { "N_PRB: before → after" } } }
                tbody { @for (i_tbs, cells) in &changed { tr {
                    td { (i_tbs) } td { (cells.len()) } td { @for cell in cells { span.change { (cell) } " " } }
                } } }
            } }
        }
    }
}
