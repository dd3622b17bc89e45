//! A comparison for people.

use std::fmt::Display;

use lte_tables::Ratio;

use super::compare::{CellChange, Diff};
use super::effects::{NrPeakChange, PeakChange, RateChange};
use super::entries::EntryChange;
use super::values::ValueChange;
use crate::model::entry::Entry;

/// Longer lists are summed up unless the user asks for all.
const MAX_LISTED: usize = 40;

impl Diff {
    /// The differences in words: a heading and its lines for each kind that there is. Long lists
    /// are summed up unless `all` is set.
    pub fn sections(&self, all: bool) -> Vec<(String, Vec<String>)> {
        let limit = if all { usize::MAX } else { MAX_LISTED };
        let sections = [
            ("Settings".into(), self.settings.iter().map(value).collect()),
            entries("CQI", &self.cqi),
            entries("MCS", &self.mcs),
            sizes(self, limit),
            translations(self, limit),
            new_sizes(self, limit),
            ("Highest code rate of each changed row".into(), self.rates.iter().map(rate).collect()),
            ("Peak throughput of one transport block, Mbit/s".into(), peaks(&self.peaks)),
            (
                "Largest transport block of a slot, bits".into(),
                self.nr_peaks.iter().map(nr_peak).collect(),
            ),
        ];
        sections.into_iter().filter(|(_, lines)| !self.is_empty() && !lines.is_empty()).collect()
    }
}

/// `a -> b`, or `a` if they are equal.
fn pair(values: [Option<impl Display>; 2]) -> String {
    let [from, to] = values.map(|value| value.map_or("none".into(), |value| value.to_string()));
    if from == to { from } else { format!("{from} -> {to}") }
}

fn rates(rates: [Option<Ratio>; 2]) -> String {
    pair(rates.map(|rate| rate.map(|rate| format!("{rate:.4}"))))
}

fn list(items: &[impl ToString]) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

fn value(change: &ValueChange) -> String {
    format!("{} {}", change.key, pair(change.values.clone()))
}

fn entries(table: &str, changes: &[EntryChange]) -> (String, Vec<String>) {
    let mut lines = Vec::new();
    let mut renumbered = Vec::new();
    let [mut removed, mut added, mut changed] = [0; 3];
    for change in changes {
        match (&change.from, &change.to) {
            (Some(from), Some(to)) if change.values.is_empty() => {
                renumbered.push([from.index, to.index])
            }
            (Some(from), Some(to)) => {
                changed += 1;
                let values: Vec<_> = change.values.iter().map(value).collect();
                let was = if from.index == to.index {
                    String::new()
                } else {
                    format!(" (was {})", from.index)
                };
                lines.push(format!("~ {:2}  {}{was}", to.index, list(&values)));
            }
            (Some(from), None) => {
                removed += 1;
                lines.push(format!("- {:2}  {}", from.index, describe(from)));
            }
            (None, to) => {
                added += 1;
                lines.extend(to.iter().map(|to| format!("+ {:2}  {}", to.index, describe(to))));
            }
        }
    }
    if !renumbered.is_empty() {
        let runs = renumbered.chunk_by(|a, b| a.map(|index| index.saturating_add(1)) == *b);
        let run = |run: &[[u8; 2]]| match run {
            [first, .., last] => format!("{}..{} -> {}..{}", first[0], last[0], first[1], last[1]),
            _ => pair(run[0].map(Some)),
        };
        lines.push(format!("renumbered: {}", list(&runs.map(run).collect::<Vec<_>>())));
    }
    (format!("{table}: {removed} removed, {added} added, {changed} changed"), lines)
}

fn describe(entry: &Entry) -> String {
    let rows: Vec<_> =
        entry.i_tbs.iter().chain(&entry.alternatives).map(ToString::to_string).collect();
    let parts = [
        entry.qm.map(|qm| format!("Qm {qm}")),
        entry.pi2_bpsk.then(|| "or pi/2-BPSK".into()),
        entry.after.map(|(first, qm)| format!("or {qm} after Qm {first}")),
        entry.i_tbs.map(|_| format!("I_TBS {}", rows.join("/"))),
        entry.rate.map(|rate| format!("rate {rate}")),
        entry.efficiency().map(|efficiency| format!("efficiency {efficiency:.4}")),
        (entry.i_tbs.is_none() && entry.rate.is_none()).then(|| "reserved".into()),
        entry.rv.filter(|_| entry.i_tbs.is_none()).map(|rv| format!("rv {rv}")),
    ];
    list(&parts.into_iter().flatten().collect::<Vec<_>>())
}

fn sizes(diff: &Diff, limit: usize) -> (String, Vec<String>) {
    let mut lines = Vec::new();
    for (sign, rows) in [('-', &diff.removed_rows), ('+', &diff.added_rows)] {
        lines.extend(rows.iter().map(|row| format!("{sign} I_TBS {row}")));
    }
    let growth =
        |cell: &CellChange| 100.0 * (f64::from(cell.tbs[1]) / f64::from(cell.tbs[0]) - 1.0);
    if diff.cells.len() <= limit {
        for cell @ CellChange { i_tbs, n_prb, tbs: [from, to], code_rate, .. } in &diff.cells {
            let rate = if *code_rate == [None; 2] {
                "row not in use".into()
            } else {
                format!("code rate {}", rates(*code_rate))
            };
            lines.push(format!(
                "~ I_TBS {i_tbs:<3} N_PRB {n_prb:<3} {from:6} -> {to:<6} {:+5.1}%  {rate}",
                growth(cell)
            ));
        }
    } else {
        for row in diff.cells.chunk_by(|a, b| a.i_tbs == b.i_tbs) {
            let least = row.iter().map(growth).fold(f64::INFINITY, f64::min);
            let most = row.iter().map(growth).fold(f64::NEG_INFINITY, f64::max);
            lines.push(format!(
                "~ I_TBS {:<3} {:3} of 110 cells, by {least:+.1}% to {most:+.1}%",
                row[0].i_tbs,
                row.len()
            ));
        }
        lines.push("--all lists each cell".into());
    }
    let counts = [
        (diff.removed_rows.len(), "row", "removed"),
        (diff.added_rows.len(), "row", "added"),
        (diff.cells.len(), "cell", "changed"),
    ];
    let counts = counts.into_iter().filter(|&(count, ..)| count > 0).map(|(count, noun, verb)| {
        format!("{count} {noun}{} {verb}", if count == 1 { "" } else { "s" })
    });
    (format!("TBS: {}", list(&counts.collect::<Vec<_>>())), lines)
}

fn translations(diff: &Diff, limit: usize) -> (String, Vec<String>) {
    let mut lines = Vec::new();
    if diff.translations.len() <= limit {
        let changes = diff.translations.iter();
        lines.extend(
            changes
                .map(|it| format!("~ {} on {} layers: {}", it.one_layer, it.layers, pair(it.tbs))),
        );
    } else {
        for table in diff.translations.chunk_by(|a, b| a.layers == b.layers) {
            let (first, last) = (table[0], table[table.len() - 1]);
            let (count, layers) = (table.len(), first.layers);
            lines.push(format!(
                "~ {count} sizes from {} to {} on {layers} layers",
                first.one_layer, last.one_layer
            ));
        }
        lines.push("--all lists each size".into());
    }
    ("Layer translations".into(), lines)
}

fn new_sizes(diff: &Diff, limit: usize) -> (String, Vec<String>) {
    let count = diff.new_sizes.len();
    let mut lines: Vec<_> = diff.new_sizes[..count.min(limit)].chunks(10).map(list).collect();
    lines.extend(more(count, limit));
    if count == 0 && !(diff.cells.is_empty() && diff.added_rows.is_empty()) {
        return ("New sizes".into(), vec!["none".into()]);
    }
    (format!("New sizes: {count}"), lines)
}

fn more(count: usize, limit: usize) -> Option<String> {
    (count > limit).then(|| format!("and {} more; --all lists them", count - limit))
}

fn rate(change: &RateChange) -> String {
    // A row that is newly in use has nothing to be compared with.
    fn filled<T: Copy>(values: [Option<T>; 2]) -> [Option<T>; 2] {
        [values[0].or(values[1]), values[1]]
    }
    let design = filled(change.qm_and_res);
    format!(
        "I_TBS {:<3} {:16}  Qm {}, {} REs, cells above the cap {}{}",
        change.i_tbs,
        rates(filled(change.highest)),
        pair(design.map(|it| it.map(|(qm, _)| qm))),
        pair(design.map(|it| it.map(|(_, res)| res))),
        pair(filled(change.above_cap)),
        if change.highest[0].is_none() { ", newly in use" } else { "" },
    )
}

fn nr_peak(&NrPeakChange { n_prb, layers, largest }: &NrPeakChange) -> String {
    let [from, to] = largest.map(|largest| largest.map_or(0, |(_, tbs)| tbs));
    format!(
        "{n_prb} PRBs, {layers} {:6}  {from:7} -> {to:7}  {:+5.1}%  MCS {}",
        if layers == 1 { "layer" } else { "layers" },
        100.0 * (to as f64 / from as f64 - 1.0),
        pair(largest.map(|largest| largest.map(|(i_mcs, _)| i_mcs))),
    )
}

fn peaks(peaks: &[PeakChange]) -> Vec<String> {
    let line = |peak: &PeakChange| {
        let bits = peak.largest.map(|largest| largest.map(|(_, tbs)| f64::from(tbs)));
        let [from, to] =
            bits.map(|bits| bits.map_or("none".into(), |bits| format!("{:.3}", bits / 1000.0)));
        let growth =
            bits[0].zip(bits[1]).map(|(from, to)| format!("{:+.1}%", 100.0 * (to / from - 1.0)));
        format!(
            "{:3} PRBs, {} {:6}  {from:>7} -> {to:>7}  {:>6}  I_TBS {}",
            peak.n_prb,
            peak.layers,
            if peak.layers == 1 { "layer" } else { "layers" },
            growth.unwrap_or_default(),
            pair(peak.largest.map(|largest| largest.map(|(row, _)| row))),
        )
    };
    peaks.iter().map(line).collect()
}
