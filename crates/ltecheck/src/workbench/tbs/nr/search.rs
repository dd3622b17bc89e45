//! `--size`: the MCS indices and allocations that give a size, and its code blocks.

use std::collections::BTreeSet;

use miette::{IntoDiagnostic, Result, ensure};
use nr_tables::{BaseGraph, CodeBlocks, MAX_LAYERS, MAX_PRB};

use super::explain::code_blocks;
use super::options::Question;
use crate::workbench::tbs::words::{nothing_gives, runs};
use crate::{Verdict, output, specs};

pub fn run(tbs: usize, question: &Question<'_>) -> Result<Verdict> {
    ensure!(!question.options.asks_for_more(), "--bwp-prbs and --n-rnti do not go with --size");
    let given_or_all = |given: Option<usize>, most| given.map_or(1..=most, |it| it..=it);
    let entries = question.entries()?;
    let mut rows = vec![["Layers", "MCS", "Modulation", "PRBs"].map(String::from).into()];
    let (mut sizes, mut rates) = (Vec::new(), Vec::new());
    for layers in given_or_all(question.layers, MAX_LAYERS) {
        for &entry in entries.iter().filter(|entry| entry.qm > 1 || layers == 1) {
            let mut widths = Vec::new();
            for n_prb in given_or_all(question.n_prb, MAX_PRB) {
                let size = question.grant(entry, n_prb, layers)?.size().into_diagnostic()?.tbs;
                widths.extend((size == tbs).then_some(n_prb as u32));
                sizes.push(size as u32);
            }
            if !widths.is_empty() {
                rows.push(vec![
                    layers.to_string(),
                    entry.index.to_string(),
                    specs::modulation(entry.qm),
                    runs(&widths),
                ]);
                rates.extend(entry.code_rate_x1024);
            }
        }
    }
    let is_found = !rates.is_empty();
    let mut text = if is_found {
        let name = question.tables.name;
        format!(
            "The MCS of {name} that give {tbs} bits with these symbols:\n\n{}\n",
            output::columns(&rows)
        )
    } else {
        rates.extend(entries.iter().filter_map(|entry| entry.code_rate_x1024));
        nothing_gives(question.mcs, tbs as u32, "with these symbols", &sizes) + "\n"
    };
    for graph in rates.into_iter().map(|rate| BaseGraph::select(tbs, rate)).collect::<BTreeSet<_>>()
    {
        let blocks = CodeBlocks::on_graph(tbs, graph);
        let blocks = blocks.map_or_else(|cause| cause.to_string(), |it| code_blocks(&it));
        text += &format!("Code blocks on base graph {graph}: {blocks}.\n");
    }
    output::print(text)?;
    Ok(Verdict::good_if(is_found))
}
