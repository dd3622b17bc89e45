//! Rules for the layer translations that the rows in use reach.

use std::collections::BTreeMap;

use lte_tables::{ITbs, Link, MAX_PRB};

use super::cells::segmentation;
use crate::{Finding, Rule, Spec, Table};

/// The numbers of layers for which a cell of this column is translated (36.213 7.1.7.2.2).
pub(super) fn translated_layers(link: Link, n_prb: u32) -> impl Iterator<Item = u8> {
    let most = if link == Link::Uplink { 2 } else { 4 };
    (2..=most).filter(move |&layers| u32::from(layers) * n_prb > MAX_PRB)
}

pub(super) fn check(spec: &Spec, findings: &mut Vec<Finding>) {
    let mut reached: BTreeMap<(u32, u8), Vec<(ITbs, u32)>> = BTreeMap::new();
    for row in spec.live_rows() {
        for (n_prb, tbs) in row.cells() {
            for layers in translated_layers(spec.link, n_prb) {
                reached.entry((tbs, layers)).or_default().push((row.i_tbs, n_prb));
            }
        }
    }
    let tables = spec.tables();
    for ((tbs, layers), cells) in reached {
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
