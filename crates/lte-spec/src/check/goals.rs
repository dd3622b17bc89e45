//! The design goals that a spec claims.

use std::collections::BTreeSet;

use lte_tables::Ratio;

use crate::model::entry::Entry;
use crate::model::finding::Finding;
use crate::model::goals::{FromCqi, Spacing, Voip};
use crate::model::rule::Rule;
use crate::model::spec::Spec;
use crate::model::table::Table;

impl Rule {
    /// Whether `spec` is held to it: every invariant, and the goals that it claims.
    pub fn applies_to(self, spec: &Spec) -> bool {
        let goals = &spec.goals;
        match self {
            Self::GoalVoip => goals.voip.is_some(),
            Self::GoalCqiInMcs => goals.cqi_in_mcs.is_some(),
            Self::GoalMcsBetweenCqis => goals.mcs_between_cqis.is_some(),
            Self::GoalNoOverlap => goals.no_overlap,
            Self::GoalImplicitEntries => goals.implicit_entries.is_some(),
            Self::GoalMcsChanges => goals.added_mcs.or(goals.removed_mcs).is_some(),
            Self::GoalNewSizes => goals.new_sizes.is_some(),
            Self::GoalMeanPadding => goals.mean_padding.is_some(),
            Self::GoalEvenSpacing => !goals.even_spacing.is_empty(),
            _ => true,
        }
    }
}

pub(super) fn check(spec: &Spec, findings: &mut Vec<Finding>) {
    let goals = &spec.goals;
    if let Some(goal) = &goals.voip {
        voip(spec, goal, findings);
    }
    if let Some(goal) = goals.cqi_in_mcs {
        cqi_in_mcs(spec, goal, findings);
    }
    if let Some(goal) = goals.mcs_between_cqis {
        mcs_between_cqis(spec, goal, findings);
    }
    if goals.no_overlap {
        no_overlap(spec, findings);
    }
    counts(spec, findings);
    sizes(spec, findings);
    for goal in &goals.even_spacing {
        even_spacing(spec, goal, findings);
    }
}

fn voip(spec: &Spec, goal: &Voip, findings: &mut Vec<Finding>) {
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

/// Whether an MCS offers the point of a CQI, whose rate is rounded to a whole number.
fn is_point(mcs: &Entry, cqi: &Entry) -> bool {
    let near = |(mcs, cqi): (Ratio, Ratio)| mcs.abs_diff(cqi) <= Ratio::new(1, 2);
    mcs.qm == cqi.qm && mcs.rate.zip(cqi.rate).is_some_and(near)
}

fn cqi_in_mcs(spec: &Spec, goal: FromCqi, findings: &mut Vec<Finding>) {
    for cqi in spec.cqi.iter().filter(|cqi| cqi.index >= goal.from) {
        if !spec.mcs.iter().any(|mcs| is_point(mcs, cqi)) {
            let message = "no MCS has its modulation and rate".into();
            findings.push(Finding::of_row(Rule::GoalCqiInMcs, Table::Cqi, cqi.index, message));
        }
    }
}

fn mcs_between_cqis(spec: &Spec, goal: FromCqi, findings: &mut Vec<Finding>) {
    for [low, high] in spec.cqi.array_windows().filter(|[low, _]| low.index >= goal.from) {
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

fn no_overlap(spec: &Spec, findings: &mut Vec<Finding>) {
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

fn counts(spec: &Spec, findings: &mut Vec<Finding>) {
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

fn sizes(spec: &Spec, findings: &mut Vec<Finding>) {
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
pub(super) fn new_sizes(spec: &Spec) -> Vec<u32> {
    let Some(reference) = &spec.goals.reference else { return Vec::new() };
    proposed_sizes(spec).difference(&reference.sizes).copied().collect()
}

/// A payload that just misses one size takes the next, and on average fills half the step. This is
/// that half step as a share of the size, averaged over the sizes of the proposed rows.
pub(super) fn mean_padding(spec: &Spec) -> Option<f64> {
    let offered: BTreeSet<u32> = spec.live_rows().flat_map(|row| row.sizes).collect();
    let padding = |size: u32| {
        let below = offered.range(..size).next_back()?;
        Some(f64::from(size - below) / 2.0 / f64::from(size))
    };
    let shares: Vec<f64> = proposed_sizes(spec).into_iter().filter_map(padding).collect();
    (!shares.is_empty()).then(|| shares.iter().sum::<f64>() / shares.len() as f64)
}

fn even_spacing(spec: &Spec, goal: &Spacing, findings: &mut Vec<Finding>) {
    let entries = if goal.table == Table::Cqi { &spec.cqi } else { &spec.mcs };
    let mut report = |index: u8, message| {
        findings.push(Finding::of_row(Rule::GoalEvenSpacing, goal.table, index, message));
    };
    let mut levels = Vec::new();
    for index in goal.from..=goal.to {
        let entry = entries.iter().find(|entry| entry.index == index);
        match entry.and_then(|entry| level(spec, goal, entry)) {
            Some(level) => levels.push(level),
            None if goal.snr.is_some() => {
                return report(index, "no simulation has its rate".into());
            }
            None => return report(index, "it has no rate to measure spacing by".into()),
        }
    }
    let mean = (levels[levels.len() - 1] - levels[0]) / (levels.len() - 1) as f64;
    let unit = if goal.snr.is_some() { "dB" } else { "bits per symbol" };
    for (index, [low, high]) in (goal.from + 1..=goal.to).zip(levels.array_windows()) {
        let step = high - low;
        if (step - mean).abs() > goal.tolerance.to_f64() * mean {
            report(index, format!("the step up to it is {step:.4} {unit}, the mean {mean:.4}"));
        }
    }
}

/// An entry's efficiency, or the mean of the SNRs printed for it.
fn level(spec: &Spec, goal: &Spacing, entry: &Entry) -> Option<f64> {
    let Some(source) = &goal.snr else { return Some(entry.efficiency()?.to_f64()) };
    let points = spec.snr.iter().filter(|point| {
        *point.source == **source && Some(point.qm) == entry.qm && Some(point.rate) == entry.rate
    });
    let snrs: Vec<f64> = points.map(|point| point.db).collect();
    (!snrs.is_empty()).then(|| snrs.iter().sum::<f64>() / snrs.len() as f64)
}
