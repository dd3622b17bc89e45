//! Goals for the entries of one modulation.

use crate::model::entry::Entry;
use crate::model::finding::Finding;
use crate::model::goals::ModulationGoal;
use crate::model::rule::Rule;
use crate::model::spec::Spec;
use crate::model::table::Table;

/// In AWGN with one antenna, the turbo code reaches 10% BLER within this many dB of capacity. The
/// CQI entries of the standard need 2 to 3 dB.
const MOST_DB_ABOVE_CAPACITY: f64 = 4.0;

pub(super) fn check(spec: &Spec, goal: &ModulationGoal, findings: &mut Vec<Finding>) {
    let qm = goal.qm;
    let [cqi, mcs] = spec.entry_tables().map(|(table, entries)| {
        let is_explicit = |it: &Entry| table == Table::Cqi || it.i_tbs.is_some();
        entries.iter().filter(|it| it.qm == Some(qm) && is_explicit(it)).collect::<Vec<_>>()
    });
    let mut report = |rule, table, message| findings.push(Finding::of_table(rule, table, message));
    for (table, claimed, actual) in
        [(Table::Cqi, goal.cqi, cqi.len()), (Table::Mcs, goal.mcs, mcs.len())]
    {
        if let Some(claimed) = claimed.filter(|&claimed| claimed != actual) {
            let message = format!("{actual} entries have Qm = {qm}, not the {claimed} claimed");
            report(Rule::GoalEntryCount, table, message);
        }
    }

    let starts = |actual: Option<String>, claimed: String| {
        let actual = actual.unwrap_or("nothing".into());
        (actual != claimed).then(|| format!("Qm = {qm} starts at {actual}, not at {claimed}"))
    };
    let lowest_row = mcs.iter().filter_map(|it| it.i_tbs).min().map(|row| format!("row {row}"));
    if let Some(message) = goal.lowest_row.and_then(|row| starts(lowest_row, format!("row {row}")))
    {
        report(Rule::GoalSwitchingPoint, Table::Mcs, message);
    }
    // A UE starts to report the modulation here. The uplink has only MCS entries.
    let (table, entries) =
        if spec.cqi.is_empty() { (Table::Mcs, &mcs) } else { (Table::Cqi, &cqi) };
    let lowest = entries.iter().filter_map(|it| it.efficiency()).min();
    if let Some(claimed) = goal.lowest_efficiency {
        let actual = lowest.map(|it| format!("efficiency {}", claimed.printed_like(it)));
        if let Some(message) = starts(actual, format!("efficiency {claimed}")) {
            report(Rule::GoalSwitchingPoint, table, message);
        }
    }
    if let Some(claimed) = goal.min_snr_db {
        let capacity = lowest.map(|it| 10.0 * (it.to_f64().exp2() - 1.0).log10());
        match lowest.zip(capacity) {
            None => report(Rule::GoalMinSnr, table, format!("no entry has Qm = {qm} and a rate")),
            Some((lowest, db)) if db + MOST_DB_ABOVE_CAPACITY < claimed => {
                let most = db + MOST_DB_ABOVE_CAPACITY;
                let message = format!(
                    "Qm = {qm} starts at efficiency {lowest:.4}, which needs between {db:.1} dB \
                     (capacity) and {most:.1} dB in AWGN, not over {claimed} dB"
                );
                report(Rule::GoalMinSnr, table, message);
            }
            Some(_) => {}
        }
    }

    for entry in mcs {
        let rows = entry.i_tbs.iter().chain(&entry.alternatives);
        for row in rows.filter(|row| goal.excluded_rows.contains(row)) {
            let message = format!("it uses row {row} with Qm = {qm}");
            findings.push(Finding::of_row(
                Rule::GoalExcludedRows,
                Table::Mcs,
                entry.index,
                message,
            ));
        }
    }
}
