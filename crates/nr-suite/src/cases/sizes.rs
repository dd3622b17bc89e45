//! Whole blocks that are chosen by their size.

use std::collections::HashSet;

use check_space::{Random, seed_of};
use nr_phy::{BaseGraph, CodeBlocks};
use nr_tables::MAX_LAYERS;

use super::recipe::{Draft, both_ways};
use crate::network::{Network, PEAK_RES, SIZES};
use crate::request::{NrFormat, NrLink};
use crate::stages::Transmission;

fn drafts(folder: &str, catches: &'static str, all: impl Iterator<Item = NrFormat>) -> Vec<Draft> {
    all.filter_map(Transmission::new).flat_map(|sent| both_ways(folder, catches, &sent)).collect()
}

/// The largest blocks, the longest repetition, and every size up to where a second code block begins.
pub(super) fn thresholds() -> Vec<Draft> {
    let largest = |(tbs, qm)| NrFormat {
        link: NrLink::Dl,
        layers: 4,
        tbs_lbrm: Some(tbs),
        ..NrFormat::uplink(tbs, 948.0, qm, PEAK_RES * 4 * qm)
    };
    let extremes = [(1_277_992, 8), (1_573_768, 10)].map(largest);
    // No grant gives these: the first size past those of graph 2 alone, and code blocks that are full.
    let beyond = [
        (296, BaseGraph::One),
        (8424, BaseGraph::One),
        (16_824, BaseGraph::One),
        (7608, BaseGraph::Two),
    ];
    let small = SIZES.iter().filter(|it| it.0 <= 9000).chain(&beyond).map(|&(tbs, graph)| {
        // The rate that is nearest to where the graph changes.
        let rate = match (graph, tbs) {
            (BaseGraph::One, ..=3824) => 711.0,
            (BaseGraph::One, _) => 308.0,
            (BaseGraph::Two, ..=292) => 948.0,
            (BaseGraph::Two, ..=3824) => 682.5,
            (BaseGraph::Two, _) => 251.0,
        };
        NrFormat::uplink(tbs, rate, 2, 2 * tbs + 64)
    });
    let all = small.chain(extremes).chain([NrFormat::uplink(24, 30.0, 2, 2 * PEAK_RES)]);
    drafts("transport", "a wrong threshold, or a buffer that is too small", all)
}

/// Every number of code blocks on each graph, since real chains work on several at once.
pub(super) fn every_count(network: &Network) -> Vec<Draft> {
    let mut seen = HashSet::new();
    let is_new = |&&(tbs, graph): &&(usize, BaseGraph)| {
        CodeBlocks::on_graph(tbs, graph).is_ok_and(|it| seen.insert((graph.number(), it.c)))
    };
    let all = (0..).zip(SIZES.iter().filter(is_new));
    let all = all.filter_map(|(place, &size)| carrying(network, size, place % 4));
    drafts("covering/values", "a fault at one number of code blocks", all)
}

/// Every size on each of its graphs, at every redundancy version.
pub(super) fn exhaustive(network: &Network) -> Vec<Draft> {
    let all =
        SIZES.iter().flat_map(|&size| (0..4).filter_map(move |rv| carrying(network, size, rv)));
    drafts("exhaustive", "a fault at a single size", all)
}

/// A transmission of this size with few bits to spare, whose other fields are drawn. It has 1024QAM
/// only if it must, so that most chains can be asked.
fn carrying(network: &Network, (tbs, graph): (usize, BaseGraph), rv: usize) -> Option<NrFormat> {
    let mut random = Random::new(seed_of(&format!("{tbs} {rv}")).into());
    let (rate, eighths) = if graph == BaseGraph::One { (772.0, 11) } else { (193.0, 24) };
    let wanted = (tbs + 24) * eighths / 8;
    let shapes = [2, 4, 6, 8].into_iter().flat_map(|qm| (1..=MAX_LAYERS).map(move |it| (qm, it)));
    let fitting = Vec::from_iter(shapes.filter(|(qm, layers)| wanted <= PEAK_RES * qm * layers));
    let densest = (if tbs > 1_277_992 { 10 } else { 8 }, MAX_LAYERS);
    let (qm, layers) = random.pick(&fitting).copied().unwrap_or(densest);
    let g = wanted.div_ceil(qm * layers).min(PEAK_RES) * qm * layers;
    let link = if qm > 8 || random.below(2) == 0 { NrLink::Dl } else { NrLink::Ul };
    let limits = Vec::from_iter(network.limits_for(1, qm, layers).filter(|&limit| limit >= tbs));
    let limit = *if random.below(2) == 0 { limits.first() } else { random.pick(&limits) }?;
    let tbs_lbrm = (link == NrLink::Dl || random.below(2) == 0).then_some(limit);
    Some(NrFormat { link, layers, rv, tbs_lbrm, ..NrFormat::uplink(tbs, rate, qm, g) })
}
