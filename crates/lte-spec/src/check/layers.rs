//! Rules for the layer translations that the rows in use reach.

use lte_tables::ITbs;

use super::sizes::segmentation;
use crate::model::finding::Finding;
use crate::model::rule::Rule;
use crate::model::spec::Spec;
use crate::model::table::Table;

pub(super) fn check(spec: &Spec, findings: &mut Vec<Finding>) {
    let tables = spec.tables();
    for ((tbs, layers), cells) in spec.needed_translations() {
        let faults = match tables.translate(tbs, layers) {
            Ok(translated) => segmentation(translated, &spec.common.qpp),
            Err(_) => {
                vec![(Rule::MissingTranslation, format!("no entry for {}", describe(&cells)))]
            }
        };
        let place = (tbs, layers.into());
        findings.extend(
            faults
                .into_iter()
                .map(|(rule, message)| Finding::of_cell(rule, Table::Layers, place, message)),
        );
    }
}

/// `row 37 at N_PRB 103..105, row 37A at N_PRB 107`.
fn describe(cells: &[(ITbs, u32)]) -> String {
    let runs = cells.chunk_by(|a, b| a.0 == b.0 && a.1 + 1 == b.1).map(|run| {
        let ((i_tbs, first), (_, last)) = (run[0], run[run.len() - 1]);
        let range = if last > first { format!("..{last}") } else { String::new() };
        format!("row {i_tbs} at N_PRB {first}{range}")
    });
    runs.collect::<Vec<_>>().join(", ")
}
