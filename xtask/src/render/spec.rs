//! One spec as a `Tables` static. What it shares with the standard, it refers to.

use lte_spec::{Common, Spec};
use lte_tables::{
    Alternative, BitSwap, Cqi, DciFormats, Mcs, McsKind, McsTable, Scheme, Selection, TbsRow,
};

use super::common::{label, row, translations};
use super::{list, option, ratio, tables_static};

pub fn module(common: &Common, spec: &Spec, constant: &str) -> String {
    let tables = spec.tables();
    let (own_rows, rows) = rows(&common.rows(), tables.rows);
    let layers =
        (2..).zip(tables.translations).zip(&common.translations).map(|((n, own), shared)| {
            if own == shared {
                format!("&tbs::LAYERS_{n}")
            } else {
                format!("&{}", translations(own))
            }
        });
    let bit_swap = |BitSwap { permutation, period }: BitSwap<'_>| {
        format!("BitSwap {{ permutation: &{permutation:?}, period: {period} }}")
    };
    let fields = [
        format!("name: {:?}", tables.name),
        format!("link: Link::{:?}", tables.link),
        format!("cqi: &{}", list(tables.cqi.iter().map(cqi), 1)),
        format!("mcs: {}", mcs_table(&tables.mcs)),
        format!("selection: {}", option(tables.selection.as_ref().map(selection))),
        format!("schemes: &{}", list(tables.schemes.iter().map(scheme), 1)),
        format!("rows: &{rows}"),
        format!("translations: [{}]", layers.collect::<Vec<_>>().join(", ")),
        "dci_1c: &tbs::DCI_1C".to_owned(),
        format!("max_rate: {}", ratio(tables.max_rate)),
        format!("bit_swap: {}", option(tables.bit_swap.map(bit_swap))),
    ];
    let tables = tables_static(tables.name, constant, &fields);
    format!("use crate::generated::tbs;\nuse crate::*;\n\n{own_rows}{tables}")
}

/// The items of the rows that differ from the shared ones, and an expression for the whole table.
fn rows(shared: &[TbsRow], rows: &[TbsRow]) -> (String, String) {
    if rows == shared {
        return (String::new(), "tbs::ROWS".into());
    }
    let name = |row: &TbsRow| {
        format!("{}ROW_{}", if shared.contains(row) { "tbs::" } else { "" }, row.i_tbs)
    };
    let own = rows.iter().filter(|row| !shared.contains(row));
    (own.map(row).collect(), list(rows.iter().map(name), 6))
}

fn cqi(&Cqi { index, qm, rate }: &Cqi) -> String {
    format!("Cqi {{ index: {index}, qm: {qm}, rate: {} }}", ratio(rate))
}

fn mcs_table(table: &McsTable<'_>) -> String {
    let alternative = |&Alternative { i_mcs, i_tbs, formats: set }: &Alternative| {
        format!(
            "Alternative {{ i_mcs: {i_mcs}, i_tbs: {}, formats: {} }}",
            label(i_tbs),
            formats(set)
        )
    };
    let entries = list(table.entries.iter().map(mcs), 1);
    let alternatives = list(table.alternatives.iter().map(alternative), 1);
    format!(
        "McsTable {{ name: {:?}, entries: &{entries}, alternatives: &{alternatives} }}",
        table.name
    )
}

fn mcs(&Mcs { index, kind }: &Mcs) -> String {
    let kind = match kind {
        McsKind::Explicit { qm, qm_second_slot, i_tbs } => {
            format!(
                "Explicit {{ qm: {qm}, qm_second_slot: {qm_second_slot:?}, i_tbs: {} }}",
                label(i_tbs)
            )
        }
        McsKind::Implicit { qm, qm_second_slot, after } => {
            format!("Implicit {{ qm: {qm}, qm_second_slot: {qm_second_slot:?}, after: {after:?} }}")
        }
        McsKind::Redundancy { rv } => format!("Redundancy {{ rv: {rv} }}"),
    };
    format!("Mcs {{ index: {index}, kind: McsKind::{kind} }}")
}

fn selection(selection: &Selection<'_>) -> String {
    let rntis: Vec<_> = selection.rntis.iter().map(|rnti| format!("Rnti::{rnti:?}")).collect();
    format!(
        "Selection {{\n    formats: {},\n    rntis: &[{}],\n    fallback: {},\n}}",
        formats(selection.formats),
        rntis.join(", "),
        mcs_table(&selection.fallback).replace('\n', "\n    ")
    )
}

fn formats(set: DciFormats) -> String {
    let names: Vec<_> = set.iter().map(|format| format!("DciFormat::{format:?}")).collect();
    format!("DciFormats::of(&[{}])", names.join(", "))
}

fn scheme(&Scheme { i_mcs, alternative, i_tbs, qm, res, rate }: &Scheme) -> String {
    let (i_tbs, rate) = (label(i_tbs), option(rate.map(ratio)));
    format!(
        "Scheme {{ i_mcs: {i_mcs:?}, alternative: {alternative}, i_tbs: {i_tbs}, qm: {qm}, \
         res: {res}, rate: {rate} }}"
    )
}
