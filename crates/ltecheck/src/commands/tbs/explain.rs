//! `--explain`: the way to a size, a step a line.

use lte_tables::{
    CRC_BITS, Cell, CodeBlocks, Link, Origin, QPP, Tables, code_rate, is_pusch_width,
};

use super::request::{Answer, Request};

pub fn steps(tables: &Tables<'_>, request: &Request, answer: &Answer<'_>) -> String {
    let mut steps = Vec::new();
    if let Some((i_mcs, qm)) = request.mcs.zip(answer.qm) {
        let dci = format!("DCI {} with {}", request.format(tables.link), request.rnti);
        steps.push(match answer.mcs_table {
            Some(name) => ("MCS table", format!("{dci} reads that of {name}")),
            None => ("MCS table", format!("{dci} reads none")),
        });
        let size = match answer.origin {
            Origin::Cell(cell) => format!("I_TBS {}", cell.i_tbs),
            Origin::Dci1c => "a size of Table 7.1.7.2.3-1".into(),
            Origin::Earlier => "the size of the earlier transmission".into(),
        };
        steps.push(("MCS", format!("{i_mcs} gives Qm {qm} and {size}")));
    }
    if let Origin::Cell(cell) = answer.origin {
        steps.extend(cell_steps(request, answer, cell));
    }
    steps.push(("TBS", answer.tbs.to_string()));
    steps.extend(code_blocks(answer.tbs).map(|text| ("Code blocks", text)));
    steps.extend(nominal_rate(tables, request, answer).map(|text| ("Code rate", text)));
    if tables.link == Link::Uplink && !is_pusch_width(request.prb) {
        steps.push(("Note", format!("no PUSCH is {} PRBs wide (36.211 5.3.3)", request.prb)));
    }
    steps.iter().map(|(step, text)| format!("{step:12} {text}\n")).collect()
}

fn cell_steps(request: &Request, answer: &Answer<'_>, cell: Cell) -> Vec<(&'static str, String)> {
    let Cell { i_tbs, column, translated_from, tbs, .. } = cell;
    let (n_prb, layers) = (request.prb, request.layers);
    let mut why = format!("{n_prb} PRBs");
    if request.mcs.is_some() && answer.mcs_table.is_none() {
        why = "the TPC field, whatever the allocation".into();
    } else if translated_from.is_none() && layers > 1 {
        why += &format!(" on {layers} layers");
    }
    let unscaled = if translated_from.is_some() { n_prb } else { n_prb * u32::from(layers) };
    if answer.mcs_table.is_some() && column != unscaled {
        why += ", scaled for the special subframe";
    }
    let mut steps = vec![
        ("Column", format!("{column}, from {why}")),
        ("Cell", format!("({i_tbs}, {column}) holds {}", translated_from.unwrap_or(tbs))),
    ];
    steps.extend(
        translated_from
            .map(|from| ("Layers", format!("{from} translates to {tbs} on {layers} layers"))),
    );
    steps
}

fn code_blocks(tbs: u32) -> Option<String> {
    let CodeBlocks { c, c_minus, k_plus, k_minus, filler } =
        CodeBlocks::new(tbs as usize + CRC_BITS, &QPP)?;
    let shorter = if c_minus > 0 { format!("{c_minus} x {k_minus} and ") } else { String::new() };
    Some(format!("{shorter}{} x {k_plus} bits, {filler} filler bits", c - c_minus))
}

/// Known only for a scheme of the spec's own table in a whole subframe.
fn nominal_rate(tables: &Tables<'_>, request: &Request, answer: &Answer<'_>) -> Option<String> {
    let Origin::Cell(cell) = answer.origin else { return None };
    let is_own = request.mcs.is_none() || answer.mcs_table == Some(tables.mcs.name);
    if !is_own || request.is_partial_subframe() {
        return None;
    }
    let mut schemes = tables.schemes.iter();
    let scheme = schemes.find(|it| it.i_tbs == cell.i_tbs && Some(it.qm) == answer.qm)?;
    let g = scheme.channel_bits(request.prb) * u32::from(request.layers);
    let rate = code_rate(cell.tbs, g)?;
    let verdict = if rate > tables.max_rate { "above" } else { "within" };
    let (qm, res, cap) = (scheme.qm, scheme.res, tables.max_rate);
    Some(format!(
        "{rate:.4} with Qm {qm} and {res} REs a PRB (G = {g}), {verdict} the cap of {cap:.3}"
    ))
}
