//! The way to a size and its code blocks, a step a line.

use nr_tables::{BaseGraph, CodeBlocks, Grant, MAX_CODE_RATE, MAX_RES, Size};

use super::answer::{Answer, Origin};
use crate::workbench::allocation::counted;
use crate::workbench::tbs::words::{Step, lines};

pub fn steps(answer: &Answer<'_>) -> String {
    let Answer { grant, size, blocks, g, .. } = answer;
    let mut steps = origin(answer);
    steps.extend(size_steps(grant, size));
    steps.push(("Base graph", graph(blocks.code.graph(), size.tbs, grant)));
    steps.push(("Code blocks", code_blocks(blocks)));
    steps.push((
        "G",
        format!("{g}, if all {} REs of each layer carry data", g / (grant.qm * grant.layers)),
    ));
    steps.push(("Code rate", format!("{:.4}", answer.code_rate())));
    if answer.may_skip() == Some(true) {
        let text =
            format!("a UE may skip decoding a first transmission, as it is above {MAX_CODE_RATE}");
        steps.push(("Decoding", text));
    }
    steps.extend(buffer(answer));
    steps.extend(answer.seed.map(|seed| ("c_init", format!("{seed} ({seed:#x})"))));
    if let Origin::Channel(channel) = answer.origin {
        let (figures, blocks) = (channel.printed, counted(channel.printed.c as u64, "code block"));
        let text =
            format!("a payload of {} bits, {blocks} and {} channel bits", figures.tbs, figures.g);
        steps.push(("Printed", text));
    }
    steps.extend(answer.notes.iter().map(|note| ("Note", note.clone())));
    lines(&steps)
}

fn origin(answer: &Answer<'_>) -> Vec<Step> {
    let scheme = format!("Qm {} and R = {}/1024", answer.grant.qm, answer.grant.code_rate_x1024);
    match answer.origin {
        Origin::Channel(it) => {
            vec![("Channel", format!("{}, {}", it.name, it.source)), ("MCS", scheme)]
        }
        Origin::Mcs { spec, i_mcs, cqi } => {
            let cqi = cqi.map(|it| {
                let (index, qm, rate) = (it.index, it.qm, it.code_rate_x1024 / 1024u32);
                (
                    "CQI",
                    format!(
                        "{index} is Qm {qm} at rate {rate:.4}, to which MCS {i_mcs} comes nearest"
                    ),
                )
            });
            cqi.into_iter().chain([("MCS", format!("{i_mcs} of {spec} gives {scheme}"))]).collect()
        }
    }
}

fn size_steps(grant: &Grant, size: &Size) -> [Step; 4] {
    let Grant { qm, layers, n_prb, n_symb, n_dmrs, n_oh, scaling, slots, .. } = *grant;
    let Size { n_re, n_info, step, quantised, c, tbs, .. } = *size;
    let only_if = |applies: bool, text: String| if applies { text } else { String::new() };
    let (slots, scaling) = (
        only_if(slots > 1, format!(" x {slots} slots")),
        only_if(scaling < 1u32.into(), format!(" x {scaling}")),
    );
    let (prbs, layers) = (counted(n_prb as u64, "PRB"), counted(layers as u64, "layer"));
    let (rounding, fit) = match c {
        None => (
            format!("rounded down to a multiple of {step}, and at least 24"),
            "the next size of Table 5.1.3.2-1".into(),
        ),
        Some(c) => (
            format!("less 24, rounded to a multiple of {step}, and at least 3840"),
            format!("which with its CRC makes {} of whole bytes", counted(c as u64, "block")),
        ),
    };
    [
        (
            "N_RE",
            format!("{n_re} = min({MAX_RES}, 12 x {n_symb} - {n_dmrs} - {n_oh}) x {prbs}{slots}"),
        ),
        ("N_info", format!("{n_info} = N_RE x R x Qm {qm} x {layers}{scaling}")),
        ("N'_info", format!("{quantised}: N_info {rounding}")),
        ("TBS", format!("{tbs}, {fit}")),
    ]
}

fn graph(graph: BaseGraph, tbs: usize, grant: &Grant) -> String {
    let rate = grant.code_rate_x1024 / 1024u32;
    let reason = match graph {
        BaseGraph::Two if tbs <= 292 => "TBS <= 292",
        BaseGraph::Two if tbs <= 3824 => "TBS <= 3824 and R <= 0.67",
        BaseGraph::Two => "R <= 0.25",
        BaseGraph::One if tbs <= 3824 => "TBS > 292 and R > 0.67",
        BaseGraph::One => "TBS > 3824 and R > 0.25",
    };
    format!("{graph}, as {reason} (R = {rate:.4})")
}

pub(super) fn code_blocks(blocks: &CodeBlocks) -> String {
    let (c, k_prime, z, k) = (blocks.c, blocks.k_prime, blocks.code.z(), blocks.code.k());
    format!(
        "{c} x {k_prime} bits with the CRCs; Z = {z}, so K = {k} with {} filler bits",
        blocks.filler()
    )
}

fn buffer(answer: &Answer<'_>) -> Vec<Step> {
    let (n, n_cb) = (answer.blocks.code.n(), answer.n_cb());
    let limit = answer.limit.map(|(it, tbs_lbrm)| {
        let (max_prb, qm, layers) = (it.max_prb, it.qm, counted(it.layers as u64, "layer"));
        ("TBS_LBRM", format!("{tbs_lbrm}, for up to {max_prb} PRBs, Qm {qm} and {layers}"))
    });
    let why = match limit {
        None => "all of N without --bwp-prbs; the downlink always has a limit".into(),
        Some(_) if n_cb == n => "all of N, which is within the limit".into(),
        Some(_) => format!("1.5 TBS_LBRM / C, of N = {n}"),
    };
    let starts: Vec<_> = answer.starts().iter().map(usize::to_string).collect();
    let rest = [
        ("N_cb", format!("{n_cb}: {why}")),
        ("k0", format!("{} for rv 0 to 3", starts.join(", "))),
    ];
    limit.into_iter().chain(rest).collect()
}
