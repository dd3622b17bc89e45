//! The nominal rate of each CQI and MCS entry.

use lte_tables::Ratio;

use crate::decimal::Decimal;
use crate::derive;
use crate::model::entry::{Entry, EntryRule, interpolation_ends};
use crate::model::row::Row;
use crate::model::table::Table;

// The standard gives no rate for some rows, those of 1024QAM among them.
const NO_RATE_TO_SCALE: &str = "scaling needs the rate of an earlier entry of a lower modulation; if it has none, state `rate`";
const NO_ENDS: &str = "interpolation needs a rate on either side; if there is none, state `rate`";

/// Fills in `rate` and `derived_rate`. A failure is an entry's index and the cause.
pub(crate) fn evaluate(
    entries: &mut [Entry],
    table: Table,
    rows: &[Row],
    res: u16,
) -> Result<(), (u8, &'static str)> {
    for entry in entries.iter_mut() {
        let from_row = || {
            let row = rows.iter().find(|row| Some(row.i_tbs) == entry.i_tbs)?;
            Some(row.stated_design(entry.qm?)?.rate_at(entry.qm?, row.nominal_res(res)))
        };
        let from_efficiency = || Some(entry.printed_efficiency?.value() * 1024u32 / entry.qm?);
        let printed = entry.printed_rate.map(Decimal::value);
        entry.rate = match entry.rule {
            Some(_) => printed,
            None => printed.or_else(from_row).or_else(from_efficiency),
        };
    }
    // Scaled entries come first, as they are ends for interpolation.
    for rule in [EntryRule::Scale, EntryRule::Interpolate] {
        for at in 0..entries.len() {
            if entries[at].rule != Some(rule) {
                continue;
            }
            let (rate, cause) = match rule {
                EntryRule::Scale => (scaled(entries, at), NO_RATE_TO_SCALE),
                EntryRule::Interpolate => (interpolated(entries, at, table), NO_ENDS),
            };
            let entry = &mut entries[at];
            entry.derived_rate = Some(rate.ok_or((entry.index, cause))?);
            entry.rate = entry.rate.or(rate);
        }
    }
    Ok(())
}

/// Gives each explicit entry that still has no rate that of its row's sizes.
pub(super) fn measure(entries: &mut [Entry], rows: &[Row], res: u16) {
    for entry in entries {
        let row = rows.iter().find(|row| Some(row.i_tbs) == entry.i_tbs);
        let measured = || row?.measured_rate(entry.qm?, row?.nominal_res(res));
        let measured = entry.rate.is_none().then(measured).flatten();
        (entry.rate, entry.rate_is_measured) = (entry.rate.or(measured), measured.is_some());
    }
}

/// Scaling the top efficiency of a lower modulation by the ratio of the orders keeps its rate.
fn scaled(entries: &[Entry], at: usize) -> Option<Ratio> {
    entries[..at].iter().rfind(|entry| !entry.reserved && entry.qm < entries[at].qm)?.rate
}

fn interpolated(entries: &[Entry], at: usize, table: Table) -> Option<Ratio> {
    let [low, high] = interpolation_ends(entries, at)?;
    let steps_to = |end: usize| entries[low..end].iter().filter(|it| !it.reserved).count() as u32;
    let (step, steps) = (steps_to(at), steps_to(high));
    // Rounded ends keep the fractions small whatever the RE counts behind them.
    let end = |end: usize| Some(entries[end].efficiency()?.round(10));
    let rate = derive::interpolate(end(low)?, end(high)?, step, steps) * 1024u32 / entries[at].qm?;
    // CQI rates are whole numbers; MCS rates, being midpoints of those, are halves.
    let parts: u32 = if table == Table::Cqi { 1 } else { 2 };
    Some((rate * parts).round(0) / parts)
}
