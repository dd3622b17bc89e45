//! A spec's CQI, MCS and TBS tables, with the SNR that each entry needs.

use lte_sim::{Task, scheme_label};
use lte_spec::{Entry, Finding, Spec};
use lte_tables::{MAX_PRB, Ratio};
use maud::{Markup, html};

use super::heat_map::Marks;
use super::page::{decimal, table, tooltip, warnings};
use crate::charts::modulation_name;
use crate::subject::{Simulated, Subject};

const SIMULATED: [&str; 5] = ["Simulated TBS", "Its rate", "SNR (dB)", "Step", "Above Shannon"];

pub(super) fn cqi(subject: &Subject) -> Option<Markup> {
    rated("CQI", subject.spec.cqi(), subject.cqi.as_ref())
}

/// A table whose entries are a modulation and a code rate.
fn rated(name: &str, entries: &[Entry], simulated: Option<&Simulated>) -> Option<Markup> {
    let row = |entry: &Entry| {
        let index = match entry.printed_index {
            printed if printed == entry.index => printed.to_string(),
            printed => format!("{} (printed as {printed})", entry.index),
        };
        let cells =
            vec![index, modulation(entry), rate(entry.rate), efficiency(entry.efficiency())];
        (format!("{name} {}", entry.index), cells)
    };
    let rows = entries.iter().map(row).collect();
    with_snrs(&[name, "Modulation", "Rate x 1024", "Efficiency"], rows, simulated)
}

pub(super) fn mcs(subject: &Subject) -> Option<Markup> {
    let Some(tables) = subject.spec.as_lte().map(Spec::tables) else {
        return rated("MCS", subject.spec.mcs(), subject.mcs.as_ref());
    };
    let row = |entry: &Entry| {
        let index = entry.index.to_string();
        let (rate, efficiency) = (rate(entry.rate), efficiency(entry.efficiency()));
        let scaled = if tables.mcs.is_scaled(entry.index) { ", scaled" } else { "" };
        (
            format!("MCS {index}"),
            vec![index, modulation(entry), meaning(entry) + scaled, rate, efficiency],
        )
    };
    let mut rows: Vec<_> = subject.spec.mcs().iter().map(row).collect();
    for scheme in tables.schemes.iter().filter(|scheme| scheme.i_mcs.is_none()) {
        let (qm, row) = (modulation_name(scheme.qm.into()), scheme.i_tbs.to_string());
        let cells =
            vec!["none".into(), qm, row, rate(scheme.rate), efficiency(scheme.efficiency())];
        rows.push((scheme_label(scheme), cells));
    }
    let headings = ["MCS", "Modulation", "I_TBS", "Rate x 1024", "Efficiency"];
    with_snrs(&headings, rows, subject.mcs.as_ref())
}

pub(super) fn tbs(subject: &Subject) -> Option<Markup> {
    let (tables, marks) = (subject.spec.as_lte()?.tables(), Marks::new(subject));
    let used = |i_tbs| tables.schemes.iter().any(|scheme| scheme.i_tbs == i_tbs);
    let rows: Vec<_> = tables.rows.iter().filter(|row| used(row.i_tbs)).collect();
    let tone = |findings: &[&Finding]| {
        let open = findings.iter().any(|finding| finding.waiver.is_none());
        (!findings.is_empty()).then_some(if open { "bad" } else { "warn" })
    };
    let tip = |findings: &[&Finding]| {
        findings
            .iter()
            .map(|finding| tooltip(&finding.to_string()))
            .reduce(|all, one| all + "\n" + &one)
    };
    (!rows.is_empty()).then(|| {
        html! {
            p.soft { "Each column is a number of PRBs. Shaded sizes have a finding." }
            div.scroll.dense { table {
                thead { tr { th { "I_TBS" } @for n_prb in 1..=MAX_PRB { th { (n_prb) } } } }
                tbody { @for row in rows { tr {
                    th { (row.i_tbs) }
                    @for (n_prb, tbs) in (1..).zip(&row.sizes) {
                        @let findings = marks.at(row, n_prb);
                        td class=[tone(findings)] title=[tip(findings)] { (tbs) }
                    }
                } } }
            } }
        }
    })
}

/// The table of `rows`, each with the results of the case that it names.
fn with_snrs(
    headings: &[&str],
    rows: Vec<(String, Vec<String>)>,
    simulated: Option<&Simulated>,
) -> Option<Markup> {
    if rows.is_empty() {
        return None;
    }
    let Some(Simulated { campaign, warnings: misfits }) = simulated else {
        return Some(table(headings, rows.into_iter().map(|(_, cells)| cells)));
    };
    let mut results = campaign.required_snrs();
    let mut before_db = None;
    let row = |(label, mut cells): (String, Vec<String>)| {
        // Taken out, since a broken table can hold one index twice.
        if let Some(at) = results.iter().position(|(case, _)| case.label == label) {
            let (case, found) = results.remove(at);
            let above =
                |other: Option<f64>| decimal(found.snr_db.zip(other).map(|(a, b)| a - b), 2);
            cells.extend([
                case.link.block.tbs.to_string(),
                decimal(case.link.block.code_rate(), 3),
                found.snr_db.map_or("never".into(), |db| decimal(db, 2)),
                above(before_db),
                above(Some(case.link.shannon_limit_db())),
            ]);
            before_db = found.snr_db;
        }
        cells.resize(headings.len() + SIMULATED.len(), String::new());
        cells
    };
    Some(html! {
        @if let Task::Search(search) = campaign.plan().task {
            p.soft {
                (campaign.plan().title) ". Each SNR is Es/N0 at one receive antenna for BLER "
                (search.bler) @if search.splits() { ", by subset simulation" } ", to within " (search.precision_db) " dB at 95% confidence."
            }
        }
        (warnings(misfits))
        (table(&[headings, &SIMULATED].concat(), rows.into_iter().map(row)))
    })
}

fn modulation(entry: &Entry) -> String {
    if entry.reserved {
        return "reserved".into();
    }
    let name = entry.qm.map_or(String::new(), |qm| modulation_name(qm.into()));
    match entry.after {
        Some((first, qm)) => {
            let (first, other) = (modulation_name(first.into()), modulation_name(qm.into()));
            format!("{name}; {other} after {first}")
        }
        None => name,
    }
}

/// The rows of an MCS, or what it signals in their place.
fn meaning(entry: &Entry) -> String {
    match (entry.i_tbs, entry.rv) {
        (Some(row), _) => {
            entry.alternatives.iter().fold(row.to_string(), |rows, other| format!("{rows}/{other}"))
        }
        (None, Some(rv)) => format!("rv {rv}"),
        (None, None) => "implicit".into(),
    }
}

fn rate(rate: Option<Ratio>) -> String {
    rate.map_or(String::new(), |rate| rate.round(2).to_string())
}

fn efficiency(efficiency: Option<Ratio>) -> String {
    efficiency.map_or(String::new(), |efficiency| format!("{efficiency:.4}"))
}
