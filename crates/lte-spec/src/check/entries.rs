//! Rules for the entries of the CQI and MCS tables.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use lte_tables::{McsKind, Ratio};

use crate::decimal::Decimal;
use crate::model::entry::{Entry, interpolation_ends};
use crate::model::finding::Finding;
use crate::model::rule::Rule;
use crate::model::spec::Spec;
use crate::model::table::Table;
use crate::values::MAX_QM;

pub(super) fn check(spec: &Spec, findings: &mut Vec<Finding>) {
    for (table, entries) in spec.entry_tables() {
        check_table(table, entries, spec.tables().mcs.index_bits(), findings);
        findings.extend(entries.iter().filter_map(|entry| {
            Some(Finding::of_row(Rule::NominalRate, table, entry.index, nominal_rate(spec, entry)?))
        }));
    }
    rows_exist(spec, findings);
}

/// The rules that hold in both standards.
pub(crate) fn check_table(
    table: Table,
    entries: &[Entry],
    mcs_bits: u8,
    findings: &mut Vec<Finding>,
) {
    indices(table, entries, mcs_bits, findings);
    order(table, entries, findings);
    for (at, entry) in entries.iter().enumerate() {
        let faults = [
            (Rule::Efficiency, efficiency(entry)),
            (Rule::Derivation, derivation(entry)),
            (Rule::Interpolation, interpolation(entries, at)),
        ];
        findings.extend(faults.into_iter().filter_map(|(rule, message)| {
            Some(Finding::of_row(rule, table, entry.index, message?))
        }));
    }
}

fn indices(table: Table, entries: &[Entry], mcs_bits: u8, findings: &mut Vec<Finding>) {
    if entries.is_empty() {
        return;
    }
    let (range, bits): (RangeInclusive<u8>, u8) =
        if table == Table::Cqi { (1..=15, 4) } else { (0..=(1 << mcs_bits) - 1, mcs_bits) };
    let mut printed: BTreeMap<u8, Vec<String>> = BTreeMap::new();
    for entry in entries {
        printed.entry(entry.printed_index).or_default().push(entry.index.to_string());
    }
    for (&index, read_as) in &printed {
        if read_as.len() > 1 {
            let (count, read_as) = (read_as.len(), read_as.join(" and "));
            let message = format!("{count} entries have this index; they are read as {read_as}");
            findings.push(Finding::of_row(Rule::DuplicateIndex, table, index, message));
        }
        if !range.contains(&index) {
            let message = format!("the index is not one of the {bits}-bit values with an entry");
            findings.push(Finding::of_row(Rule::IndexRange, table, index, message));
        }
    }
    for index in range.filter(|index| !printed.contains_key(index)) {
        let message = "no entry has this index".into();
        findings.push(Finding::of_row(Rule::MissingIndex, table, index, message));
    }
}

fn order(table: Table, entries: &[Entry], findings: &mut Vec<Finding>) {
    let rated: Vec<_> =
        entries.iter().filter_map(|it| Some((it.index, it.efficiency()?))).collect();
    for &[(before, low), (index, high)] in rated.array_windows() {
        // Two MCS entries may offer one efficiency with two modulations.
        if high < low || (high == low && table == Table::Cqi) {
            let message =
                format!("the efficiency {high:.4} is not above {low:.4} at index {before}");
            findings.push(Finding::of_row(Rule::EfficiencyOrder, table, index, message));
        }
    }
}

fn efficiency(entry: &Entry) -> Option<String> {
    let (printed, qm, rate) = (entry.printed_efficiency?, entry.qm?, entry.rate?);
    // A row's rate may be the rounded form of the one that the efficiency was computed from.
    let is_rounded = entry.printed_rate.is_none() && entry.rule.is_none();
    let slack = Ratio::new(qm.into(), 2 * 1024) + printed.rounding_error();
    if is_rounded && entry.efficiency()?.abs_diff(printed.value()) <= slack {
        return None;
    }
    wrong_efficiency(printed, qm, rate)
}

pub(super) fn wrong_efficiency(printed: Decimal, qm: u8, rate: Ratio) -> Option<String> {
    let with = |qm: u8| printed.printed_like(rate * qm / 1024u32);
    if printed == with(qm) {
        return None;
    }
    let message = format!("the efficiency is {printed}, but {qm} x {rate} / 1024 = {}", with(qm));
    Some(match (2..=MAX_QM as u8).step_by(2).find(|&other| printed == with(other)) {
        Some(other) => format!("{message}; it was computed with Qm = {other}"),
        None => message,
    })
}

fn nominal_rate(spec: &Spec, entry: &Entry) -> Option<String> {
    let (printed, qm, row) = (entry.printed_rate?, entry.qm?, spec.row(entry.i_tbs?)?);
    let (design, res) = (row.stated_design(qm)?, row.nominal_res(spec.res));
    let rescaled = design.rate_at(qm, res);
    (printed != printed.printed_like(rescaled)).then(|| {
        format!(
            "the rate is {printed}, but row {} gives {rescaled} with Qm = {qm} and {res} REs",
            row.i_tbs
        )
    })
}

fn derivation(entry: &Entry) -> Option<String> {
    let (printed, derived) =
        (entry.printed_rate?, entry.derived_rate.filter(|_| entry.rule.is_some())?);
    (printed != printed.printed_like(derived))
        .then(|| format!("the rate is {printed}, but its rule gives {derived}"))
}

fn interpolation(entries: &[Entry], at: usize) -> Option<String> {
    let ends = entries[at].between?.into_iter().zip(interpolation_ends(entries, at)?);
    let faults = ends.filter_map(|(printed, end)| {
        let actual = printed.printed_like(entries[end].efficiency()?);
        let index = entries[end].index;
        (printed != actual)
            .then(|| format!("it is interpolated from {printed}, but index {index} has {actual}"))
    });
    faults.reduce(|first, second| format!("{first}; {second}"))
}

fn rows_exist(spec: &Spec, findings: &mut Vec<Finding>) {
    for entry in &spec.mcs {
        for i_tbs in entry.i_tbs.iter().chain(&entry.alternatives) {
            if spec.row(*i_tbs).is_none() {
                let message = format!("the TBS table has no row {i_tbs}");
                findings.push(Finding::of_row(Rule::MissingRow, Table::Mcs, entry.index, message));
            }
        }
    }
    let Some(fallback) = spec.selection.as_ref().map(|selection| &selection.fallback) else {
        return;
    };
    let defaults = fallback.entries.iter().filter_map(|entry| match entry.kind {
        McsKind::Explicit { i_tbs, .. } => Some((entry.index, i_tbs)),
        _ => None,
    });
    let alternatives = fallback.alternatives.iter().map(|row| (row.i_mcs, row.i_tbs));
    for (i_mcs, i_tbs) in defaults.chain(alternatives).filter(|(_, row)| spec.row(*row).is_none()) {
        let message = format!("the row is gone, but MCS {i_mcs} of the fallback table uses it");
        findings.push(Finding::of_row(Rule::MissingRow, Table::Tbs, i_tbs, message));
    }
}
