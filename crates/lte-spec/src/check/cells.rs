//! Rules for the cells of the TBS table.

use lte_tables::{Scheme, code_rate};

use super::sizes::{segmentation, steps};
use super::suggest::Suggester;
use crate::model::finding::Finding;
use crate::model::row::Row;
use crate::model::rule::Rule;
use crate::model::spec::Spec;
use crate::model::table::Table;

pub(super) fn check(spec: &Spec, findings: &mut Vec<Finding>) {
    let steps = steps(&spec.view.schemes);
    for row in &spec.rows {
        let lower: Vec<&Row> =
            steps.get(&row.i_tbs).into_iter().flatten().filter_map(|&it| spec.row(it)).collect();
        let tightest = spec.tightest_scheme(row.i_tbs);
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
