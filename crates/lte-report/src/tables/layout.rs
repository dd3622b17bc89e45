//! Tables laid out for people, as 36.213 prints them.

use std::collections::BTreeMap;

use lte_spec::{Entry, Spec};
use lte_tables::{Link, MAX_PRB, TbsRow};

use check_files::one_line;
use lte_spec::Kind;

use crate::charts::modulation_name;

const BAND: usize = 10;

pub struct Page {
    pub title: String,
    /// Each is a header and the rows below it.
    pub bands: Vec<Vec<Vec<String>>>,
    pub footnotes: Vec<String>,
}

pub fn has(spec: &Spec, kind: Kind) -> bool {
    match kind {
        Kind::Cqi => !spec.cqi().is_empty(),
        Kind::Mcs => !spec.mcs().is_empty(),
        Kind::Tbs | Kind::Layers => true,
    }
}

pub fn page(spec: &Spec, kind: Kind, rows: &[&TbsRow]) -> Page {
    let (bands, entries) = match kind {
        Kind::Cqi => (vec![cqi(spec)], spec.cqi()),
        Kind::Mcs => (vec![mcs(spec)], spec.mcs()),
        Kind::Layers => (vec![layers(spec)], &[][..]),
        Kind::Tbs => {
            ((0..MAX_PRB as usize).step_by(BAND).map(|at| band(rows, at)).collect(), &[][..])
        }
    };
    let mut footnotes = footnotes(kind, entries);
    footnotes.extend(scaled_entries(spec).filter(|_| kind == Kind::Mcs));
    Page { title: title(spec, kind), bands, footnotes }
}

pub fn title(spec: &Spec, kind: Kind) -> String {
    let table = match kind {
        Kind::Cqi => lte_spec::Table::Cqi,
        Kind::Mcs => lte_spec::Table::Mcs,
        Kind::Tbs => lte_spec::Table::Tbs,
        Kind::Layers => lte_spec::Table::Layers,
    };
    let source = spec.source(table).map(|source| format!(" ({source})")).unwrap_or_default();
    let kind = if kind == Kind::Layers { "Layer translation".into() } else { kind.to_string() };
    one_line(&format!("{kind} table of {}{source}", spec.name()))
}

pub fn modulation(entry: &Entry) -> Option<String> {
    if entry.reserved {
        return Some("reserved".into());
    }
    entry.qm.map(|qm| modulation_name(qm.into()))
}

/// Qm, or `2 or 4` where it depends on the first transmission.
pub fn order(entry: &Entry) -> Option<String> {
    let other = entry.after.map(|(_, qm)| format!(" or {qm}")).unwrap_or_default();
    Some(format!("{}{other}", entry.qm?))
}

/// As printed, or else as worked out.
pub fn rate(entry: &Entry) -> Option<String> {
    entry.printed_rate.map(|rate| rate.to_string()).or(entry.rate.map(|rate| rate.to_string()))
}

/// As printed, or else as worked out.
pub fn efficiency(entry: &Entry) -> Option<String> {
    let exact = entry.efficiency().map(|efficiency| format!("{efficiency:.4}"));
    entry.printed_efficiency.map(|efficiency| efficiency.to_string()).or(exact)
}

pub fn rv(entry: &Entry) -> u8 {
    entry.rv.unwrap_or(0)
}

type Column = (&'static str, fn(&Entry) -> Option<String>);

/// Leaves out the columns that no entry fills.
fn grid(entries: &[Entry], columns: &[Column]) -> Vec<Vec<String>> {
    let columns: Vec<_> =
        columns.iter().filter(|(_, cell)| entries.iter().any(|e| cell(e).is_some())).collect();
    let row = |entry| columns.iter().map(|(_, cell)| cell(entry).unwrap_or("-".into())).collect();
    let header = columns.iter().map(|(heading, _)| (*heading).to_owned()).collect();
    std::iter::once(header).chain(entries.iter().map(row)).collect()
}

fn cqi(spec: &Spec) -> Vec<Vec<String>> {
    let columns: [Column; 4] = [
        ("CQI index", |entry| Some(entry.index.to_string())),
        ("Modulation", modulation),
        ("Code rate x 1024", rate),
        ("Efficiency", efficiency),
    ];
    let mut rows = grid(spec.cqi(), &columns);
    rows.insert(1, ["0", "out of range", "-", "-"].map(String::from).into());
    rows
}

fn mcs(spec: &Spec) -> Vec<Vec<String>> {
    let rows = |entry: &Entry| {
        let labels: Vec<_> =
            entry.i_tbs.iter().chain(&entry.alternatives).map(ToString::to_string).collect();
        Some(if labels.is_empty() { "reserved".into() } else { labels.join("/") })
    };
    let mut columns: Vec<Column> = vec![("MCS index", |entry| Some(entry.index.to_string()))];
    columns.extend::<[Column; 3]>(match spec.tables().link {
        Link::Uplink => {
            [("Qm'", order), ("TBS index", rows), ("RV", |entry| Some(rv(entry).to_string()))]
        }
        _ => [
            ("Qm", order),
            ("Qm'", |entry| Some(entry.qm_second_slot?.to_string())),
            ("TBS index", rows),
        ],
    });
    columns.extend::<[Column; 2]>([("Code rate x 1024", rate), ("Efficiency", efficiency)]);
    grid(spec.mcs(), &columns)
}

fn band(rows: &[&TbsRow], start: usize) -> Vec<Vec<String>> {
    let line = |first: String, rest: &mut dyn Iterator<Item = u32>| {
        std::iter::once(first).chain(rest.skip(start).take(BAND).map(|n| n.to_string())).collect()
    };
    let header = line("I_TBS / N_PRB".into(), &mut (1..=MAX_PRB));
    let rows = rows.iter().map(|row| line(row.i_tbs.to_string(), &mut row.sizes.into_iter()));
    std::iter::once(header).chain(rows).collect()
}

/// Each one-layer size that has a translation, then its sizes on two, three and four layers.
pub fn translations(spec: &Spec) -> Vec<[Option<u32>; 4]> {
    let mut rows = BTreeMap::new();
    for (table, at) in spec.tables().translations.into_iter().zip(1..) {
        for entry in table {
            rows.entry(entry.from).or_insert([Some(entry.from), None, None, None])[at] =
                Some(entry.to);
        }
    }
    rows.into_values().collect()
}

fn layers(spec: &Spec) -> Vec<Vec<String>> {
    let header = ["TBS_L1", "TBS_L2", "TBS_L3", "TBS_L4"].map(String::from).into();
    let cell = |size: Option<u32>| size.map_or("-".into(), |size| size.to_string());
    let rows = translations(spec).into_iter().map(|sizes| sizes.map(cell).into());
    std::iter::once(header).chain(rows).collect()
}

/// The note of 36.213 7.1.7.2 on a 6-bit table.
fn scaled_entries(spec: &Spec) -> Option<String> {
    let scaled = spec.mcs().iter().filter(|entry| spec.tables().mcs.is_scaled(entry.index));
    let (first, last) = (scaled.clone().next()?.index, scaled.clone().next_back()?.index);
    Some(format!(
        "For MCS {first}..{last}, the PRB count is scaled by the configured factor before the size is read."
    ))
}

fn footnotes(kind: Kind, entries: &[Entry]) -> Vec<String> {
    let mut notes = Vec::new();
    for Entry { index, printed_index, after, .. } in entries {
        if index != printed_index {
            notes.push(format!("{kind} {index} is printed as {printed_index} in the source."));
        }
        if let Some((first, qm)) = after {
            notes.push(format!(
                "{kind} {index} means Qm {qm} if the first transmission had Qm {first}."
            ));
        }
    }
    notes
}
