//! Rules that hold what a document prints against what follows from it.

use std::collections::BTreeMap;

use lte_tables::{CRC_BITS, CodeBlocks, bits_with_crcs};

use super::entries::wrong_efficiency;
use crate::model::finding::Finding;
use crate::model::row::Row;
use crate::model::rule::Rule;
use crate::model::snr::{PrintedSnr, SnrPoint, mean_snr};
use crate::model::spec::Spec;
use crate::model::table::Table;

pub(super) fn check(spec: &Spec, findings: &mut Vec<Finding>) {
    for row in &spec.rows {
        findings.extend(efficiency(row));
        derivation(row, findings);
        findings.extend(worked_example(spec, row));
    }
    simulations(spec, findings);
    findings.extend((0..spec.printed_snr.len()).filter_map(|at| gap(spec, at)));
}

fn efficiency(row: &Row) -> Option<Finding> {
    let design = row.design?;
    let message = wrong_efficiency(row.printed_efficiency?, design.qm, design.rate)?;
    Some(Finding::of_row(Rule::Efficiency, Table::Tbs, row.i_tbs, message))
}

fn derivation(row: &Row, findings: &mut Vec<Finding>) {
    let (Some(derived), Some(design), Some(rule)) = (row.derived, row.design, &row.rule) else {
        return;
    };
    for ((n_prb, tbs), derived) in row.cells().zip(derived).filter(|((_, tbs), it)| tbs != it) {
        let (rate, method) = (design.rate, rule.method);
        let message = format!("{tbs} is listed, but `{method}` at rate {rate} gives {derived}");
        findings.push(Finding::of_cell(Rule::Derivation, Table::Tbs, (row.i_tbs, n_prb), message));
    }
}

fn worked_example(spec: &Spec, row: &Row) -> Option<Finding> {
    let example = row.example.as_ref()?;
    let tbs = row.size(example.n_prb.0);
    let blocks = CodeBlocks::new(tbs as usize + CRC_BITS, &spec.common.qpp)?;
    let actual: Vec<usize> = (0..blocks.c).map(|r| blocks.size(r)).collect();
    let sum = |sizes: &[usize]| sizes.iter().map(usize::to_string).collect::<Vec<_>>().join(" + ");
    (actual != example.blocks).then(|| {
        let (printed, actual) = (sum(&example.blocks), sum(&actual));
        let message = format!("the example cuts {tbs} as {printed}, but 36.212 gives {actual}");
        Finding::of_cell(Rule::WorkedExample, Table::Tbs, (row.i_tbs, example.n_prb.0), message)
    })
}

fn simulations(spec: &Spec, findings: &mut Vec<Finding>) {
    let mut runs: BTreeMap<(u32, u32, u8), Vec<&SnrPoint>> = BTreeMap::new();
    for point in spec.snr() {
        runs.entry((point.n_prb, point.tbs, point.qm)).or_default().push(point);
    }
    for ((n_prb, tbs, qm), points) in runs {
        let mut report = |rule, message| {
            findings.push(Finding::of_cell(rule, Table::Snr, (tbs, n_prb), message));
        };
        let first = points[0];
        if let Some(other) = points.iter().find(|point| point.db != first.db) {
            let [first, other] =
                [first, other].map(|it| format!("{:.2} dB in {}", it.db, it.source));
            report(Rule::SnrConflict, format!("it needs {first}, but {other}"));
        }
        let (res, bits) = (spec.res, bits_with_crcs(tbs));
        let g = u64::from(n_prb) * u64::from(res) * u64::from(qm);
        if bits > g {
            let message = format!("{bits} bits with CRC exceed the {g} of {n_prb} x {res} REs");
            report(Rule::SnrDoesNotFit, message);
        }
    }
}

/// A gap counts from the point before it in its table and allocation. The first such point counts
/// from the CQI below it, wherever the SNR of that is printed.
fn gap(spec: &Spec, at: usize) -> Option<Finding> {
    let point = &spec.printed_snr[at];
    let printed = point.gap?;
    let series = |it: &PrintedSnr| (it.source.clone(), it.block.map(|(n_prb, _)| n_prb));
    let before = spec.printed_snr[..at].iter().rfind(|it| series(it) == series(point));
    let start = before.map(|it| (it.db, "the point before it".to_owned())).or_else(|| {
        let efficiency = point.rate * point.qm / 1024u32;
        let cqi = spec.cqi.iter().rfind(|it| it.efficiency().is_some_and(|it| it < efficiency))?;
        let db = mean_snr(&spec.printed_snr, cqi.qm.zip(cqi.rate)?)?;
        Some((db, format!("CQI {}", cqi.index)))
    });
    let implied = point.db - printed.value().to_f64();
    let fault = match start {
        // Each of the three figures is rounded.
        Some((db, _)) if (db - implied).abs() <= 3.0 * printed.rounding_error().to_f64() => {
            return None;
        }
        Some((db, name)) => format!("{name} needs {db:.4} dB"),
        None => "no SNR is printed for the CQI below".into(),
    };
    let (source, rate) = (&point.source, point.rate);
    let message = format!(
        "the gap {printed} at rate {rate} in {source} counts from {implied:.4} dB, but {fault}"
    );
    Some(match point.block {
        Some((n_prb, tbs)) => Finding::of_cell(Rule::SnrGap, Table::Snr, (tbs, n_prb), message),
        None => Finding::of_table(Rule::SnrGap, Table::Snr, message),
    })
}
