//! Goals for how the MCS table is laid out, and how it follows the CQI table and the base.

use std::collections::BTreeSet;

use lte_tables::Ratio;

use crate::model::entry::Entry;
use crate::model::finding::Finding;
use crate::model::goals::{FromCqi, Kept, Layout};
use crate::model::rule::Rule;
use crate::model::spec::Spec;
use crate::model::table::Table;

/// The CQI entries from this index on that a UE can report.
fn reported(spec: &Spec, from: u8) -> Vec<&Entry> {
    spec.cqi.iter().filter(|cqi| cqi.index >= from && !cqi.reserved).collect()
}

/// Whether an MCS offers the point of a CQI, whose rate is rounded to a whole number. A measured
/// rate may be 2% off: the sizes of the standard's rows miss their known design points by up to 1.7%.
fn is_point(mcs: &Entry, cqi: &Entry) -> bool {
    let slack = |rate: Ratio| if mcs.rate_is_measured { rate / 50u32 } else { Ratio::new(1, 2) };
    let near = |(mcs, cqi): (Ratio, Ratio)| mcs.abs_diff(cqi) <= slack(cqi);
    mcs.qm == cqi.qm && mcs.rate.zip(cqi.rate).is_some_and(near)
}

pub(super) fn cqi_in_mcs(spec: &Spec, goal: FromCqi, findings: &mut Vec<Finding>) {
    for cqi in reported(spec, goal.from) {
        if !spec.mcs.iter().any(|mcs| is_point(mcs, cqi)) {
            let message = "no MCS has its modulation and rate".into();
            findings.push(Finding::of_row(Rule::GoalCqiInMcs, Table::Cqi, cqi.index, message));
        }
    }
}

pub(super) fn mcs_between_cqis(spec: &Spec, goal: FromCqi, findings: &mut Vec<Finding>) {
    for [low, high] in reported(spec, goal.from).array_windows() {
        let is_between = |mcs: &Entry| {
            (low.efficiency() < mcs.efficiency() && mcs.efficiency() < high.efficiency())
                && !(is_point(mcs, low) || is_point(mcs, high))
        };
        if !spec.mcs.iter().any(is_between) {
            let message = format!("no MCS lies between it and CQI {}", low.index);
            findings.push(Finding::of_row(
                Rule::GoalMcsBetweenCqis,
                Table::Cqi,
                high.index,
                message,
            ));
        }
    }
}

pub(super) fn no_overlap(spec: &Spec, findings: &mut Vec<Finding>) {
    let explicit: Vec<&Entry> = spec.mcs.iter().filter(|entry| entry.i_tbs.is_some()).collect();
    for high in &explicit {
        let overlaps = |low: &&&Entry| {
            let as_efficient = high.efficiency().is_some() && low.efficiency() >= high.efficiency();
            low.qm < high.qm && (low.i_tbs == high.i_tbs || as_efficient)
        };
        if let Some(low) = explicit.iter().find(overlaps) {
            let message = format!("MCS {} carries as much with a lower modulation", low.index);
            findings.push(Finding::of_row(Rule::GoalNoOverlap, Table::Mcs, high.index, message));
        }
    }
}

pub(super) fn counts(spec: &Spec, findings: &mut Vec<Finding>) {
    let goals = &spec.goals;
    let before = goals.reference.as_ref().map_or(&[][..], |reference| &reference.mcs);
    let only_in = |these: &[Entry], those: &[Entry]| {
        let meaning = |entry: &Entry| (entry.qm, entry.i_tbs, entry.rv.unwrap_or(0), entry.after);
        these.iter().filter(|this| those.iter().all(|that| meaning(that) != meaning(this))).count()
    };
    let implicit = spec.mcs.iter().filter(|entry| entry.i_tbs.is_none()).count();
    for (rule, claimed, actual, what) in [
        (Rule::GoalImplicitEntries, goals.implicit_entries, implicit, "implicit"),
        (Rule::GoalMcsChanges, goals.added_mcs, only_in(&spec.mcs, before), "added"),
        (Rule::GoalMcsChanges, goals.removed_mcs, only_in(before, &spec.mcs), "removed"),
    ] {
        if let Some(claimed) = claimed.filter(|&claimed| claimed != actual) {
            let message = format!("{actual} entries are {what}, not the {claimed} claimed");
            findings.push(Finding::of_table(rule, Table::Mcs, message));
        }
    }
}

pub(super) fn kept(spec: &Spec, goal: &Kept, findings: &mut Vec<Finding>) {
    let Some(reference) = &spec.goals.reference else { return };
    // An MCS is its row, whatever rate another overhead gives that.
    let meaning = |it: &Entry| (it.qm, it.i_tbs, it.rate.filter(|_| it.i_tbs.is_none()), it.rv);
    let claims = [(&goal.cqi, &reference.cqi), (&goal.mcs, &reference.mcs)];
    for ((table, entries), (indices, before)) in spec.entry_tables().into_iter().zip(claims) {
        for &index in indices {
            let old = before.iter().find(|it| it.index == index).map(meaning);
            if !entries.iter().any(|it| Some(meaning(it)) == old) {
                let message = format!("it does not have the base's entry {index}");
                findings.push(Finding::of_table(Rule::GoalKeptEntries, table, message));
            }
        }
    }
}

/// Each way of dividing the MCS table must add up, around the CQI table of this spec.
pub(super) fn layouts(spec: &Spec, layouts: &[Layout], findings: &mut Vec<Finding>) {
    let mut report =
        |message| findings.push(Finding::of_table(Rule::GoalMcsLayouts, Table::Mcs, message));
    let cqis = reported(spec, 0);
    let gaps = cqis.len().saturating_sub(1).max(1);
    let points = cqis.iter().filter(|cqi| spec.mcs.iter().any(|mcs| is_point(mcs, cqi))).count();
    for layout in layouts {
        let [implicit, overlaps, printed] =
            [layout.implicit, layout.overlaps, layout.distinct].map(usize::from);
        let name = format!("{implicit} implicit and {overlaps} overlapping entries");
        let distinct = spec.mcs.len().saturating_sub(implicit + overlaps);
        let spare = distinct.saturating_sub(points);
        if distinct != printed {
            report(format!("{name} leave {distinct} efficiencies, not {printed}"));
        } else if layout.between != BTreeSet::from([spare / gaps, spare.div_ceil(gaps)]) {
            let printed: Vec<_> = layout.between.iter().map(usize::to_string).collect();
            let printed = printed.join(" or ");
            report(format!(
                "{name} leave {spare} for {gaps} gaps between CQIs, not {printed} for each"
            ));
        }
    }
    let rows: Vec<_> = spec.mcs.iter().filter_map(|entry| entry.i_tbs).collect();
    let implicit = spec.mcs.len() - rows.len();
    let overlaps = rows.len() - BTreeSet::from_iter(&rows).len();
    if !layouts.iter().any(|it| (it.implicit.into(), it.overlaps.into()) == (implicit, overlaps)) {
        report(format!("no layout has its {implicit} implicit and {overlaps} overlapping entries"));
    }
}
