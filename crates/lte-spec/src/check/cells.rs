//! Rules for the cells of the TBS table.

use std::collections::{BTreeMap, BTreeSet};

use lte_tables::{CRC_BITS, CodeBlocks, ITbs, Qpp, Scheme, code_rate};

use super::suggest::Suggester;
use crate::resolve::Row;
use crate::{Finding, Rule, Spec, Table};

/// For each row, the rows that the MCS table puts just below it.
pub(super) type Steps = BTreeMap<ITbs, BTreeSet<ITbs>>;

pub(super) fn check(spec: &Spec, findings: &mut Vec<Finding>) {
    let steps = steps(&spec.view.schemes);
    for row in &spec.rows {
        let lower: Vec<&Row> =
            steps.get(&row.i_tbs).into_iter().flatten().filter_map(|&it| spec.row(it)).collect();
        let tightest = tightest_scheme(spec, row.i_tbs);
        let mut suggester = None;
        for (n_prb, tbs) in row.cells() {
            let mut faults = segmentation(tbs, &spec.common.qpp);
            faults.extend(falls_with_prb(row, n_prb));
            faults.extend(falls_with_mcs(&lower, n_prb, tbs));
            faults.extend(tightest.and_then(|scheme| above_cap(spec, scheme, n_prb, tbs)));
            if faults.is_empty() {
                continue;
            }
            let suggester = suggester.get_or_insert_with(|| Suggester::new(spec, row, &steps));
            let suggestion = suggester.nearest_sound_size(n_prb);
            findings.extend(faults.into_iter().map(|(rule, message)| Finding {
                suggestion,
                ..Finding::of_cell(rule, Table::Tbs, (row.i_tbs, n_prb), message)
            }));
        }
    }
}

/// Alternatives of one entry are not compared with each other: each is for its own overhead.
fn steps(schemes: &[Scheme]) -> Steps {
    let rungs: Vec<_> = schemes.chunk_by(|a, b| a.i_mcs.is_some() && a.i_mcs == b.i_mcs).collect();
    let mut steps = Steps::new();
    for [lower, higher] in rungs.array_windows() {
        // A row without an MCS entry continues the table only if its number says so.
        let is_step = |low: &&Scheme, high: &Scheme| {
            low.i_tbs != high.i_tbs && (high.i_mcs.is_some() || low.i_tbs < high.i_tbs)
        };
        for high in *higher {
            let below = lower.iter().filter(|low| is_step(low, high));
            steps.entry(high.i_tbs).or_default().extend(below.map(|low| low.i_tbs));
        }
    }
    steps
}

/// Of the schemes that use a row, the one with the fewest channel bits.
pub(super) fn tightest_scheme(spec: &Spec, i_tbs: ITbs) -> Option<&Scheme> {
    let schemes = spec.view.schemes.iter().filter(|scheme| scheme.i_tbs == i_tbs);
    schemes.min_by_key(|scheme| scheme.channel_bits(1))
}

pub(super) fn segmentation(tbs: u32, qpp: &[Qpp]) -> Vec<(Rule, String)> {
    let mut faults = Vec::new();
    let Some(blocks) = CodeBlocks::new(tbs as usize + CRC_BITS, qpp) else { return faults };
    let CodeBlocks { c, c_minus, k_plus, k_minus, filler } = blocks;
    if filler > 0 {
        faults.push((Rule::TbsFiller, format!("{tbs} needs {filler} filler bits")));
    }
    if c_minus > 0 {
        let c_plus = c - c_minus;
        let message =
            format!("{tbs} is cut into {c_minus} x {k_minus} and {c_plus} x {k_plus} bits");
        faults.push((Rule::TbsUnequalBlocks, message));
    }
    faults
}

fn falls_with_prb(row: &Row, n_prb: u32) -> Option<(Rule, String)> {
    let before = n_prb.checked_sub(1).filter(|&before| before > 0)?;
    let (tbs, earlier) = (row.size(n_prb), row.size(before));
    (tbs < earlier)
        .then(|| (Rule::TbsFallsWithPrb, format!("{tbs} is below {earlier} at N_PRB {before}")))
}

fn falls_with_mcs(lower: &[&Row], n_prb: u32, tbs: u32) -> Option<(Rule, String)> {
    let row = lower.iter().max_by_key(|row| row.size(n_prb))?;
    let (size, i_tbs) = (row.size(n_prb), row.i_tbs);
    (tbs < size).then(|| {
        (Rule::TbsFallsWithMcs, format!("{tbs} is below {size} in row {i_tbs}, one step down"))
    })
}

pub(super) fn above_cap(
    spec: &Spec,
    scheme: &Scheme,
    n_prb: u32,
    tbs: u32,
) -> Option<(Rule, String)> {
    let rate = code_rate(tbs, scheme.channel_bits(n_prb)).filter(|&rate| rate > spec.max_rate)?;
    let (Scheme { qm, res, .. }, cap) = (scheme, spec.max_rate);
    let message = format!("{tbs} has rate {rate:.4} with Qm = {qm} and {res} REs, above {cap:.3}");
    Some((Rule::CodeRate, message))
}
