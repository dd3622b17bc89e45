//! What the rules for cells and the search for a sound size share.

use std::collections::{BTreeMap, BTreeSet};

use lte_tables::{CRC_BITS, CodeBlocks, ITbs, Qpp, Scheme};

use crate::model::rule::Rule;

/// For each row, the rows that the MCS table puts just below it.
pub(super) type Steps = BTreeMap<ITbs, BTreeSet<ITbs>>;

/// Alternatives of one entry are not compared with each other: each is for its own overhead.
pub(super) fn steps(schemes: &[Scheme]) -> Steps {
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
