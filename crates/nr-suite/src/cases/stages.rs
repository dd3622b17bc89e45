//! The fixed cases of single stages: what a sample of transmissions has too little of.

use check_model::stimulus;
use check_suite::Case;
use nr_phy::{BaseGraph, LdpcCode, Modulation, llr};

use super::recipe::{Content, Draft, word};
use crate::author::Heard;
use crate::history::{Block, Fate};
use crate::network;
use crate::operations::{Operation, Request, Response, Step};
use crate::request::{self, NrCrc, NrFormat, code};
use crate::stages::{Transmission, zeros};

/// Qm of each modulation.
const ORDERS: [usize; 6] = [1, 2, 4, 6, 8, 10];

/// One tiny request for each stage.
pub(super) fn smoke() -> Vec<Draft> {
    let small = Transmission::uplink(24, 120.0, 2, 288);
    let grant = request::NrTbs {
        qm: 2,
        code_rate_x1024: 120.0,
        layers: 1,
        n_prb: 1,
        n_symb: 14,
        n_dmrs: 24,
        n_oh: 0,
        scaling: 1.0,
    };
    let stages =
        Operation::ALL.iter().filter(|&&it| small.request(it).is_some()).map(|&operation| {
            match operation {
                Operation::NrDecode => {
                    Content::Received(vec![Block::once(&small.format, Fate::Clear)])
                }
                Operation::NrLdpcDecode => {
                    Content::CodeBlock(small.blocks.code, small.blocks.filler(), Heard::Full)
                }
                _ => Content::Stage(operation, small.clone()),
            }
        });
    let all = stages.chain([Content::Requests(vec![grant.into()])]);
    all.map(|it| {
        (
            format!("smoke/{}", word(it.operation())),
            "a wrong convention, or an adapter that is not wired up",
            it,
        )
    })
    .collect()
}

/// Every code with the least filler that a network gives it, and with none, as filler hides the
/// shifts of its columns.
pub(super) fn codes() -> Vec<Draft> {
    let (graph, mut all) = ("a wrong entry of a graph, or a stop that comes too early", Vec::new());
    let mut add = |code: LdpcCode, filler, kinds: &[(&str, &'static str, Heard)]| {
        let (base_graph, z) = (code.graph().number(), code.z());
        let name = format!("base-graph{base_graph}-z{z}-filler{filler}");
        let block = request::NrLdpcEncode { base_graph, z, filler, bits: zeros(code.k()) };
        let encoded = Content::Requests(vec![block.into()]);
        all.push((format!("ldpc/encode/{name}"), "a wrong entry of a graph", encoded));
        all.extend(kinds.iter().map(|&(end, catches, heard)| {
            (format!("ldpc/decode/{name}/{end}"), catches, Content::CodeBlock(code, filler, heard))
        }));
    };
    let kinds = [
        ("sparse", graph, Heard::Sparse),
        ("sparse-again", graph, Heard::Sparse),
        ("errors", "a decoder that corrects nothing", Heard::Spoilt(1)),
        ("strong", "beliefs that saturate and then decay", Heard::Spoilt(4)),
    ];
    for code in [BaseGraph::One, BaseGraph::Two].into_iter().flat_map(LdpcCode::all_of) {
        let least = network::fillers(code).min();
        least.into_iter().for_each(|filler| add(code, filler, &kinds));
        if least != Some(0) {
            add(code, 0, &kinds[..1]);
        }
    }
    let overflow = "LLRs that overflow, or infinities that cancel";
    let extremes = [
        ("infinite", overflow, Heard::Extreme(f32::INFINITY)),
        ("full-scale", overflow, Heard::Extreme(f32::MAX)),
    ];
    for code in [code(1, 384), code(2, 16)].into_iter().flatten() {
        add(code, 0, &extremes);
    }
    all
}

/// The CRC of code blocks, which no stage of a whole block is asked for on its own.
pub(super) fn block_crcs() -> impl Iterator<Item = Draft> {
    [1928, 3816, 4224, 8424].into_iter().flat_map(|length| {
        let attach = request::NrCrcAttach { crc: NrCrc::B, bits: zeros(length) };
        let check = request::NrCrcCheck { crc: NrCrc::B, bits: zeros(length + 24) };
        [attach.into(), check.into()].map(|request: Request| {
            let name = format!("crc/{}/24b-n{length}", word(request.operation()));
            (name, "a wrong CRC of code blocks", Content::Requests(vec![request]))
        })
    })
}

/// Every point of every constellation: sixteen symbols for each miss none.
pub(super) fn constellations() -> impl Iterator<Item = Draft> {
    ORDERS.into_iter().flat_map(|qm| {
        let format = NrFormat::uplink(24, 120.0, qm, (16 * qm) << qm);
        let sent = Transmission::new(if qm > 8 { format.on_downlink() } else { format });
        [Operation::NrModulate, Operation::NrDemap].into_iter().filter_map(move |operation| {
            let name = format!("modulation/{}/qm{qm}", word(operation));
            Some((name, "a wrong point", Content::Stage(operation, sent.clone()?)))
        })
    })
}

/// The signs of the LLRs of noiseless symbols, which a demapper with a scale of its own also has right.
pub(crate) fn signs() -> impl Iterator<Item = Case> {
    ORDERS.into_iter().filter_map(|qm| {
        let bits = stimulus::payload(1, 64 * qm);
        let symbols = Modulation::from_qm(qm).ok()?.modulate(&bits).ok()?;
        let symbols = symbols.iter().map(|it| [it.re, it.im]).collect();
        let request = request::NrDemap { qm, noise_variance: 1.0 / (1 << qm) as f32, symbols };
        let step = Step::new(request, Response::Llr(llr::from_bits(&bits, 1.0).into())).erased();
        let steps = vec![check_model::Step { signs_only: true, ..step }];
        Some(Case::stored(format!("nr/modulation/demap/signs/qm{qm}"), "a wrong point", steps))
    })
}
