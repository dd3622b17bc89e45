//! Goals for the sizes in the TBS table.

use std::collections::BTreeSet;

use lte_tables::{MAX_PRB, Ratio, bits_with_crcs};

use crate::decimal::Decimal;
use crate::model::finding::Finding;
use crate::model::goals::{GridRange, Voip};
use crate::model::rule::Rule;
use crate::model::spec::{BANDWIDTHS, Spec, largest_block};
use crate::model::table::Table;

pub(super) fn voip(spec: &Spec, goal: &Voip, findings: &mut Vec<Finding>) {
    let within = format!("within {} PRBs", goal.max_prb.0);
    for size in goal.wanted() {
        if !spec.mcs.iter().filter_map(|it| spec.row(it.i_tbs?)).any(|row| goal.holds(row, size)) {
            let finding =
                Finding::of_table(Rule::GoalVoip, Table::Voip, format!("no MCS gives it {within}"));
            findings.push(Finding { column: Some(size), ..finding });
        }
    }
    for (label, printed) in &goal.printed {
        let row = spec.row(label.0);
        for size in goal.wanted() {
            let held = row.is_some_and(|row| goal.holds(row, size));
            if held != printed.contains(&size) {
                let verb = if held { "holds" } else { "lacks" };
                let message = format!("the row {verb} it {within}, against what is printed");
                findings.push(Finding::of_cell(
                    Rule::GoalVoip,
                    Table::Voip,
                    (label.0, size),
                    message,
                ));
            }
        }
    }
}

pub(super) fn costs(spec: &Spec, findings: &mut Vec<Finding>) {
    let new = new_sizes(spec);
    if let Some(allowed) = spec.goals.new_sizes.filter(|&allowed| new.len() > allowed) {
        let listed: Vec<_> = new.iter().map(u32::to_string).collect();
        let message =
            format!("{} sizes are new, more than {allowed}: {}", new.len(), listed.join(", "));
        findings.push(Finding::of_table(Rule::GoalNewSizes, Table::Tbs, message));
    }
    if let Some((allowed, padding)) = spec.goals.mean_padding.zip(mean_padding(spec))
        && padding > allowed.value().to_f64()
    {
        let message = format!("the mean padding is {padding:.4}, above {allowed}");
        findings.push(Finding::of_table(Rule::GoalMeanPadding, Table::Tbs, message));
    }
}

fn proposed_sizes(spec: &Spec) -> BTreeSet<u32> {
    spec.rows.iter().filter(|row| row.proposed).flat_map(|row| row.sizes).collect()
}

/// The sizes of the proposed rows that an implementation of the base does not know.
pub(crate) fn new_sizes(spec: &Spec) -> Vec<u32> {
    let Some(reference) = &spec.goals.reference else { return Vec::new() };
    proposed_sizes(spec).difference(&reference.sizes).copied().collect()
}

/// A payload that just misses one size takes the next, and on average fills half the step. This is
/// that half step as a share of the size, averaged over the sizes of the proposed rows.
pub(crate) fn mean_padding(spec: &Spec) -> Option<f64> {
    let offered: BTreeSet<u32> = spec.live_rows().flat_map(|row| row.sizes).collect();
    let padding = |size: u32| {
        let below = offered.range(..size).next_back()?;
        Some(f64::from(size - below) / 2.0 / f64::from(size))
    };
    let shares: Vec<f64> = proposed_sizes(spec).into_iter().filter_map(padding).collect();
    (!shares.is_empty()).then(|| shares.iter().sum::<f64>() / shares.len() as f64)
}

/// The gain in the largest one-layer block at each bandwidth, compared as it is printed.
pub(super) fn peak_gain(spec: &Spec, claimed: Decimal, findings: &mut Vec<Finding>) {
    let Some(reference) = &spec.goals.reference else { return };
    for (n_prb, before) in BANDWIDTHS.into_iter().zip(reference.peaks) {
        let Some(((i_tbs, tbs), before)) = largest_block(&spec.tables(), n_prb, 1).zip(before)
        else {
            continue;
        };
        let gain = Ratio::new(tbs.saturating_sub(before).into(), before.into());
        if claimed.printed_like(gain).value() >= claimed.value() {
            continue;
        }
        let percent = 100.0 * (f64::from(tbs) / f64::from(before) - 1.0);
        let mut message = format!(
            "{tbs} is {percent:+.1}% on the base's {before}, not the {}% claimed",
            claimed.value() * 100u32
        );
        let full = spec.row(i_tbs).filter(|row| row.size(MAX_PRB) == tbs);
        if let Some((from, _)) = full.and_then(|row| row.cells().find(|&(_, size)| size == tbs)) {
            message += &format!("; the row stops growing at N_PRB {from}");
        }
        findings.push(Finding::of_cell(Rule::GoalPeakGain, Table::Tbs, (i_tbs, n_prb), message));
    }
}

/// The grid is of block lengths with all CRCs, as the sizes of 36.212 Table 5.1.3-3 are.
pub(super) fn size_grid(spec: &Spec, ranges: &[GridRange], findings: &mut Vec<Finding>) {
    let mut report =
        |message| findings.push(Finding::of_table(Rule::GoalSizeGrid, Table::Tbs, message));
    for [low, high] in ranges.array_windows() {
        let expected = low.lengths().last().map(|last| last + u64::from(high.step.0));
        if let Some(expected) = expected.filter(|&it| it != u64::from(high.first.0)) {
            report(format!("a range of the grid starts at {}, not at {expected}", high.first.0));
        }
    }
    let grid: BTreeSet<u64> = ranges.iter().flat_map(GridRange::lengths).collect();
    let aligned = spec.common.aligned_sizes.iter().map(|&tbs| bits_with_crcs(tbs)).collect();
    let unsuited: Vec<_> = grid.difference(&aligned).collect();
    if let Some(first) = unsuited.first() {
        let (count, all) = (unsuited.len(), grid.len());
        report(format!(
            "{count} of the grid's {all} lengths do not make equal code blocks, the first being {first}"
        ));
    }
    for row in spec.rows.iter().filter(|row| row.proposed) {
        let off: Vec<_> =
            row.cells().filter(|&(_, tbs)| !grid.contains(&bits_with_crcs(tbs))).collect();
        if let Some((n_prb, tbs)) = off.first() {
            let count = off.len();
            let message =
                format!("{count} sizes are off the grid, the first being {tbs} at N_PRB {n_prb}");
            findings.push(Finding::of_row(Rule::GoalSizeGrid, Table::Tbs, row.i_tbs, message));
        }
    }
}
