//! The work that `ltecheck bench` times.

use std::hint::black_box;

use check_simd::workload::{Chain, Prepared};
use check_simd::{Backend, Noise};
use lte_phy::modulation::Symbol;
use lte_phy::{Bits, Modulation, TransportFormat, llr};

use crate::stages::{self, TurboDecoder};
use crate::{DecoderOptions, Receiver, Transmitter, demap, modulate};

const VALID: &str = "a workload has valid parameters";

/// A fixed piece of work for one thread. `Workload::ALL` lists them.
pub type Workload = check_simd::workload::Workload<Lte>;

/// Marks the workloads of this chain.
#[derive(Clone, Copy, Debug)]
pub struct Lte;

impl Chain for Lte {
    const WORKLOADS: &[Workload] = &[
        Workload::new("turbo_decode", "one block of K = 6144, 6 full iterations", |backend| {
            turbo_decode(backend, 6144, 1)
        }),
        Workload::new(
            "turbo_decode_k1024",
            "32 blocks of K = 1024, 6 full iterations",
            |backend| turbo_decode(backend, 1024, 32),
        ),
        Workload::new("turbo_decode_k40", "32 blocks of K = 40, 6 full iterations", |backend| {
            turbo_decode(backend, 40, 32)
        }),
        Workload::new("short_alone", "one block of K = 184, 6 full iterations", |backend| {
            turbo_decode(backend, 184, 1)
        }),
        Workload::new(
            "tb_encode",
            "97896 bits, 256QAM, G = 120000: encode and scramble",
            |backend| encode(backend, format(1), false),
        ),
        Workload::new("tb_encode_map", "the same, and map to symbols", |backend| {
            encode(backend, format(1), true)
        }),
        Workload::new(
            "tb_decode",
            "the same block, LLRs to payload, 6 full iterations",
            |backend| decode(backend, format(1), six_full_iterations()),
        ),
        Workload::new("tb_decode_clean", "the same, stopping early on clean input", |backend| {
            decode(backend, format(1), DecoderOptions::default())
        }),
        Workload::new("tb_encode_tenfold", "tb_encode with 160 code blocks for 16", |backend| {
            encode(backend, format(10), false)
        }),
        Workload::new("tb_decode_tenfold", "tb_decode with 160 code blocks for 16", |backend| {
            decode(backend, format(10), six_full_iterations())
        }),
        Workload::new(
            "long_rv0",
            "6120 bits at code rate 1/2, LLRs to payload, 6 full iterations",
            |backend| decode(backend, long_block(0, 12_288), six_full_iterations()),
        ),
        Workload::new("long_rv1", "the same from rv 1 alone", |backend| {
            decode(backend, long_block(1, 12_288), six_full_iterations())
        }),
        Workload::new("long_rv2", "the same from rv 2 alone", |backend| {
            decode(backend, long_block(2, 12_288), six_full_iterations())
        }),
        Workload::new("long_high_rate", "long_rv0 at code rate 0.96", |backend| {
            decode(backend, long_block(0, 6400), six_full_iterations())
        }),
        Workload::new("noise", "Gaussian noise on 256QAM symbols, in channel bits", noise),
        Workload::new("demap", "max-log LLRs of 256QAM symbols, in channel bits", |backend| {
            demapping(backend, Modulation::Qam256)
        }),
        Workload::new("demap_64qam", "the same for 64QAM", |backend| {
            demapping(backend, Modulation::Qam64)
        }),
        Workload::new("demap_16qam", "the same for 16QAM", |backend| {
            demapping(backend, Modulation::Qam16)
        }),
        Workload::new("demap_qpsk", "the same for QPSK", |backend| {
            demapping(backend, Modulation::Qpsk)
        }),
    ];
}

fn format(times: usize) -> TransportFormat {
    TransportFormat::downlink(times * 97_920 - 24, Modulation::Qam256, times * 120_000)
}

/// The largest payload of one code block.
fn long_block(rv: usize, g: usize) -> TransportFormat {
    TransportFormat { rv, ..TransportFormat::downlink(6120, Modulation::Qpsk, g) }
}

fn six_full_iterations() -> DecoderOptions {
    DecoderOptions { iterations: 6, early_stop: false, ..DecoderOptions::default() }
}

fn random_bytes(backend: Backend, length: usize) -> Vec<u8> {
    let mut bytes = vec![0; length];
    Noise::new(backend, 0, 0).fill_bytes(&mut bytes);
    bytes
}

fn turbo_decode(backend: Backend, k: usize, count: usize) -> Prepared {
    let (mut noise, mut llrs) = (Noise::new(backend, 0, 1), Vec::new());
    for block in random_bytes(backend, count * k / 8).chunks(k / 8) {
        let codeword = stages::turbo_encode(backend, block).expect(VALID);
        let mut symbols = vec![Symbol::ZERO; 3 * (k + 4) / 2];
        modulate(Modulation::Qpsk, &codeword, &mut symbols).expect(VALID);
        noise.add_to(&mut symbols, 0.5);
        llrs.extend(symbols.iter().flat_map(|symbol| [symbol.re, symbol.im]));
    }
    let mut decoder = TurboDecoder::new(backend, six_full_iterations());
    let run = move || {
        black_box(decoder.decode_batch(k, 0, &llrs, None).expect(VALID).last());
    };
    (count * k, Box::new(run))
}

fn encode(backend: Backend, format: TransportFormat, map: bool) -> Prepared {
    let payload = random_bytes(backend, format.tbs / 8);
    let mut symbols = vec![Symbol::ZERO; format.g / format.modulation.qm()];
    let mut transmitter = Transmitter::new(backend);
    let run = move || {
        transmitter.encode(format.tbs, &payload).expect(VALID);
        let sent = black_box(transmitter.transmit(&format).expect(VALID));
        if map {
            modulate(format.modulation, sent, black_box(&mut symbols)).expect(VALID);
        }
    };
    (format.tbs, Box::new(run))
}

fn decode(backend: Backend, format: TransportFormat, options: DecoderOptions) -> Prepared {
    let payload = random_bytes(backend, format.tbs / 8);
    let mut transmitter = Transmitter::new(backend);
    transmitter.encode(format.tbs, &payload).expect(VALID);
    let llrs = llr::from_bits(&Bits::from_slice(transmitter.transmit(&format).expect(VALID)), 8.0);
    let mut receiver = Receiver::new(backend, options);
    let run = move || {
        let decoded = receiver.receive(&format, &llrs).expect(VALID);
        assert!(decoded.crc_ok && decoded.payload == payload, "a clean block was not decoded");
    };
    (format.tbs, Box::new(run))
}

fn noise(backend: Backend) -> Prepared {
    let (mut noise, mut symbols) = (Noise::new(backend, 0, 0), vec![Symbol::ZERO; 15_000]);
    (8 * symbols.len(), Box::new(move || noise.add_to(black_box(&mut symbols), 0.01)))
}

fn demapping(backend: Backend, modulation: Modulation) -> Prepared {
    let (mut symbols, mut llrs) = (vec![Symbol::ZERO; 15_000], vec![0.0; 15_000 * modulation.qm()]);
    Noise::new(backend, 0, 0).add_to(&mut symbols, 1.0);
    let bits = llrs.len();
    let run = move || {
        demap(backend, modulation, &symbols, &[0.01], black_box(&mut llrs)).expect(VALID);
    };
    (bits, Box::new(run))
}
