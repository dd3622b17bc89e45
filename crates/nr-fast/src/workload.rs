//! The work that `ltecheck bench` times.

use std::hint::black_box;

use check_simd::workload::{Chain, Prepared};
use nr_phy::{BaseGraph, Bits, LdpcCode, Modulation, Symbol, TransportFormat, llr};

use crate::stages::{self, LdpcDecoder};
use crate::{Backend, DecoderOptions, Noise, Receiver, Transmitter, modulate};

const VALID: &str = "a workload has valid parameters";

/// A fixed piece of work for one thread. `Workload::ALL` lists them.
pub type Workload = check_simd::workload::Workload<Nr>;

/// Marks the workloads of this chain.
#[derive(Clone, Copy, Debug)]
pub struct Nr;

impl Chain for Nr {
    const WORKLOADS: &[Workload] = &[
        Workload::new("ldpc_decode", "graph 1, Z = 384, rate 1/3, 6 full iterations", |backend| {
            ldpc_decode(backend, BaseGraph::One, 384, 66, 1)
        }),
        Workload::new("ldpc_decode_r23", "the same at rate 2/3", |backend| {
            ldpc_decode(backend, BaseGraph::One, 384, 33, 1)
        }),
        Workload::new("ldpc_decode_r89", "the same at rate 8/9", |backend| {
            ldpc_decode(backend, BaseGraph::One, 384, 25, 1)
        }),
        Workload::new(
            "ldpc_decode_bg2",
            "graph 2, Z = 384, rate 1/5, 6 full iterations",
            |backend| ldpc_decode(backend, BaseGraph::Two, 384, 50, 1),
        ),
        Workload::new("ldpc_decode_z16", "32 blocks of graph 2, Z = 16, likewise", |backend| {
            ldpc_decode(backend, BaseGraph::Two, 16, 50, 32)
        }),
        Workload::new("ldpc_short_alone", "one such block", |backend| {
            ldpc_decode(backend, BaseGraph::Two, 16, 50, 1)
        }),
        Workload::new(
            "nr_encode",
            "134760 bits, 256QAM, G = 180224: encode and scramble",
            |backend| encode(backend, format(16)),
        ),
        Workload::new(
            "nr_decode",
            "the same block, LLRs to payload, 6 full iterations",
            |backend| decode(backend, format(16), six_full_iterations()),
        ),
        Workload::new("nr_decode_clean", "the same, stopping early on clean input", |backend| {
            decode(backend, format(16), DecoderOptions::default())
        }),
        Workload::new("nr_encode_tenfold", "nr_encode with 160 code blocks for 16", |backend| {
            encode(backend, format(160))
        }),
        Workload::new("nr_decode_tenfold", "nr_decode with 160 code blocks for 16", |backend| {
            decode(backend, format(160), six_full_iterations())
        }),
    ];
}

/// The largest code blocks, at rate 3/4.
fn format(blocks: usize) -> TransportFormat {
    TransportFormat::uplink(blocks * 8424 - 24, 768u32.into(), 8, blocks * 11_264)
}

fn six_full_iterations() -> DecoderOptions {
    DecoderOptions { iterations: 6, early_stop: false }
}

fn ldpc_decode(
    backend: Backend,
    graph: BaseGraph,
    z: usize,
    columns: usize,
    count: usize,
) -> Prepared {
    let (code, mut noise) = (LdpcCode::new(graph, z).expect(VALID), Noise::new(backend, 0, 0));
    let (qpsk, mut block) = (Modulation::from_qm(2).expect(VALID), vec![0; code.k() / 8]);
    let received = |_| {
        noise.fill_bytes(&mut block);
        let codeword = stages::ldpc_encode(backend, code, &block).expect(VALID);
        let mut symbols = vec![Symbol::ZERO; columns * z / 2];
        modulate(qpsk, &codeword[..columns * z / 8], &mut symbols).expect(VALID);
        noise.add_to(&mut symbols, 0.25);
        symbols.iter().flat_map(|symbol| [symbol.re, symbol.im]).collect()
    };
    let codewords: Vec<Vec<f32>> = (0..count).map(received).collect();
    let mut decoder = LdpcDecoder::new(backend, six_full_iterations());
    let run = move || {
        let codewords: Vec<_> = codewords.iter().map(Vec::as_slice).collect();
        black_box(decoder.decode_batch(code, 0, &codewords, None).expect(VALID).last());
    };
    (count * code.k(), Box::new(run))
}

fn random_payload(backend: Backend, format: &TransportFormat) -> Vec<u8> {
    let mut payload = vec![0; format.tbs / 8];
    Noise::new(backend, 0, 0).fill_bytes(&mut payload);
    payload
}

fn encode(backend: Backend, format: TransportFormat) -> Prepared {
    let (tbs, payload) = (format.tbs, random_payload(backend, &format));
    let mut transmitter = Transmitter::new(backend);
    let run = move || {
        transmitter.encode(tbs, format.code_rate_x1024, &payload).expect(VALID);
        black_box(transmitter.transmit(&format).expect(VALID));
    };
    (tbs, Box::new(run))
}

fn decode(backend: Backend, format: TransportFormat, options: DecoderOptions) -> Prepared {
    let (tbs, payload) = (format.tbs, random_payload(backend, &format));
    let mut transmitter = Transmitter::new(backend);
    transmitter.encode(tbs, format.code_rate_x1024, &payload).expect(VALID);
    let llrs = llr::from_bits(&Bits::from_slice(transmitter.transmit(&format).expect(VALID)), 8.0);
    let mut receiver = Receiver::new(backend, options);
    let run = move || {
        let decoded = receiver.receive(&format, &llrs).expect(VALID);
        assert!(decoded.crc_ok && decoded.payload == payload, "a clean block was not decoded");
    };
    (tbs, Box::new(run))
}
