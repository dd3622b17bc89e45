//! Even steps between entries or rows, in efficiency or in printed SNR.

use lte_tables::{ITbs, Ratio};

use crate::model::entry::{Entry, EntryRule};
use crate::model::finding::Finding;
use crate::model::goals::Spacing;
use crate::model::rule::Rule;
use crate::model::snr::mean_snr;
use crate::model::spec::Spec;
use crate::model::table::Table;

pub(super) fn check(spec: &Spec, goal: &Spacing, findings: &mut Vec<Finding>) {
    let mut report = |index: u8, message| {
        findings.push(Finding::of_row(Rule::GoalEvenSpacing, goal.table, index, message));
    };
    if is_even_by_construction(spec, goal) {
        let cause = "the spec interpolates the rates up to it, so their spacing proves nothing";
        return report(goal.range[1], cause.into());
    }
    let measured =
        steps(spec, goal, goal.range).and_then(|own| Ok((own, steps(spec, goal, goal.like)?)));
    let (own, model) = match measured {
        Ok(steps) => steps,
        Err((index, cause)) => return report(index, cause.into()),
    };
    let mean = model.iter().map(|(_, step)| step).sum::<f64>() / model.len() as f64;
    let unit = if goal.snr.is_empty() { "bits per symbol" } else { "dB" };
    let [first, last] = goal.like;
    let from =
        if goal.like == goal.range { String::new() } else { format!(" from {first} to {last}") };
    for (index, step) in own {
        if (step - mean).abs() > goal.tolerance.to_f64() * mean {
            report(
                index,
                format!("the step up to it is {step:.4} {unit}, the mean{from} {mean:.4}"),
            );
        }
    }
}

/// Whether every rate between the ends is one that the spec itself has spaced evenly.
fn is_even_by_construction(spec: &Spec, goal: &Spacing) -> bool {
    let table = spec.entry_tables().into_iter().filter(|&(it, _)| it == goal.table);
    let is_inner = |entry: &&Entry| goal.range[0] < entry.index && entry.index < goal.range[1];
    let inner: Vec<_> = table.flat_map(|(_, entries)| entries).filter(is_inner).collect();
    let is_ours =
        |it: &&Entry| it.rule == Some(EntryRule::Interpolate) && it.printed_rate.is_none();
    goal.snr.is_empty() && goal.like == goal.range && !inner.is_empty() && inner.iter().all(is_ours)
}

/// The step up to each index after the first, or else an index that cannot be measured and why.
fn steps(
    spec: &Spec,
    goal: &Spacing,
    [first, last]: [u8; 2],
) -> std::result::Result<Vec<(u8, f64)>, (u8, &'static str)> {
    let is_reserved = |&index: &u8| {
        goal.table == Table::Cqi && spec.cqi.iter().any(|it| it.index == index && it.reserved)
    };
    let mut levels = Vec::new();
    for index in (first..=last).filter(|index| !is_reserved(index)) {
        let point = point(spec, goal.table, index);
        let level = if goal.snr.is_empty() {
            let efficiency = point.map(|(qm, rate)| (rate * qm / 1024u32).to_f64());
            efficiency.ok_or("it has no rate to measure spacing by")
        } else {
            let printed = spec
                .printed_snr
                .iter()
                .filter(|it| goal.snr.iter().any(|name| **name == *it.source));
            point.and_then(|point| mean_snr(printed, point)).ok_or("no simulation has its rate")
        };
        levels.push((index, level.map_err(|cause| (index, cause))?));
    }
    let steps: Vec<_> =
        levels.array_windows().map(|[low, high]| (high.0, high.1 - low.1)).collect();
    if steps.is_empty() { Err((first, "there is no step to measure")) } else { Ok(steps) }
}

/// The modulation and nominal rate of an entry or a row.
fn point(spec: &Spec, table: Table, index: u8) -> Option<(u8, Ratio)> {
    match spec.entry_tables().into_iter().find(|&(it, _)| it == table) {
        Some((_, entries)) => {
            let entry = entries.iter().find(|entry| entry.index == index)?;
            entry.qm.zip(entry.rate)
        }
        None => spec.row(ITbs::plain(index))?.design.map(|design| (design.qm, design.rate)),
    }
}
