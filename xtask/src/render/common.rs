//! The tables that all specs share.

use lte_spec::{BlockLimit, Common, DlCategory, KcCase, UlCategory};
use lte_tables::{ITbs, Qpp, TbsRow, Translation};

use super::{list, option, ratio};

pub fn label(i_tbs: ITbs) -> String {
    match i_tbs.letter() {
        Some(letter) => format!("ITbs::lettered({}, {letter:?})", i_tbs.number()),
        None => format!("ITbs::plain({})", i_tbs.number()),
    }
}

/// The item `ROW_<label>`.
pub fn row(row: &TbsRow) -> String {
    let (name, label, sizes) = (row.i_tbs, label(row.i_tbs), list(row.sizes, 10));
    format!("const ROW_{name}: TbsRow = TbsRow {{ i_tbs: {label}, sizes: {sizes} }};\n\n")
}

pub fn translations(table: &[Translation]) -> String {
    list(
        table
            .iter()
            .map(|Translation { from, to }| format!("Translation {{ from: {from}, to: {to} }}")),
        1,
    )
}

pub fn tbs(common: &Common) -> String {
    let rows = common.rows();
    let mut text = "use crate::{ITbs, TbsRow, Translation};\n\n".to_owned();
    text.extend(rows.iter().map(|it| format!("pub(super) {}", row(it))));
    let names = list(rows.iter().map(|row| format!("ROW_{}", row.i_tbs)), 10);
    text += &format!("pub(super) static ROWS: [TbsRow; {}] = {names};\n\n", rows.len());
    for (layers, table) in (2..).zip(&common.translations) {
        let (count, entries) = (table.len(), translations(table));
        text +=
            &format!("pub(super) static LAYERS_{layers}: [Translation; {count}] = {entries};\n\n");
    }
    text + &format!("pub(super) static DCI_1C: [u32; 32] = {};\n", list(&common.dci_1c, 8))
}

pub fn turbo(common: &Common) -> String {
    let entry = |Qpp { k, f1, f2 }: &Qpp| format!("Qpp {{ k: {k}, f1: {f1}, f2: {f2} }}");
    let (count, qpp) = (common.qpp.len(), list(common.qpp.iter().map(entry), 1));
    let columns = list(&common.subblock_permutation, 16);
    format!(
        "use crate::Qpp;

/// The turbo block sizes and their interleavers (36.212 Table 5.1.3-3).
pub static QPP: [Qpp; {count}] = {qpp};

/// The input column of each output column of the sub-block interleaver (36.212 Table 5.1.4-1).
pub static SUBBLOCK_PERMUTATION: [u8; 32] = {columns};
"
    )
}

pub fn ue(common: &Common) -> String {
    let downlink = list(common.dl_categories.iter().map(dl_category), 1);
    let uplink = list(common.ul_categories.iter().map(ul_category), 1);
    let (fdd, tdd) = (common.fdd_harq_processes, &common.tdd_harq_processes);
    let ce_tdd = &common.ce_tdd_harq_processes;
    let k_c = list(common.k_c.iter().map(k_c_case), 1);
    format!(
        "use crate::soft_buffer::KcCase;
use crate::*;

/// The downlink categories (36.306 Tables 4.1-1, 4.1A-1).
pub static DL_CATEGORIES: &[DlCategory] = &{downlink};

/// The uplink categories (36.306 Tables 4.1-2, 4.1A-2).
pub static UL_CATEGORIES: &[UlCategory] = &{uplink};

pub(crate) const FDD_HARQ_PROCESSES: u8 = {fdd};

pub(crate) static TDD_HARQ_PROCESSES: [u8; 7] = {tdd:?};

pub(crate) static CE_TDD_HARQ_PROCESSES: [u8; 7] = {ce_tdd:?};

pub(crate) static K_C: &[KcCase] = &{k_c};
"
    )
}

fn dl_category(category: &DlCategory) -> String {
    let DlCategory { field, name, bits_per_tti, bits_per_block, soft_channel_bits, layers, .. } =
        category;
    let limit = |BlockLimit { layers, qm, alternative_tbs_index, bits, .. }: &BlockLimit| {
        format!(
            "BlockLimit {{ layers: {layers}, qm: {qm}, \
             alternative_tbs_index: {alternative_tbs_index:?}, bits: {bits} }}"
        )
    };
    let limits = list(category.block_limits.iter().map(limit), 1).replace('\n', "\n    ");
    format!(
        "DlCategory {{ field: CategoryField::{field:?}, name: {name:?}, \
         bits_per_tti: {bits_per_tti:?}, bits_per_block: {bits_per_block}, \
         soft_channel_bits: {soft_channel_bits}, layers: &{layers:?}, block_limits: &{limits} }}"
    )
}

fn ul_category(category: &UlCategory) -> String {
    let UlCategory { field, name, bits_per_tti, bits_per_block, qam64, qam256, .. } = category;
    format!(
        "UlCategory {{ field: CategoryField::{field:?}, name: {name:?}, \
         bits_per_tti: {bits_per_tti}, bits_per_block: {bits_per_block}, qam64: {qam64}, \
         qam256: {qam256:?} }}"
    )
}

fn k_c_case(case: &KcCase) -> String {
    let KcCase { n_soft, two_layers, .. } = case;
    let (table, k_c) =
        (option(case.table.map(|it| format!("AltCqiTable::{it:?}"))), ratio(case.k_c));
    format!("KcCase {{ n_soft: {n_soft}, table: {table}, two_layers: {two_layers:?}, k_c: {k_c} }}")
}
