//! The work that `ltecheck bench` times.

use std::hint::black_box;
use std::time::{Duration, Instant};

use lte_phy::modulation::Symbol;
use lte_phy::{Bits, Modulation, TransportFormat, llr};

use crate::stages::{self, TurboDecoder};
use crate::{Backend, DecoderOptions, Noise, Receiver, Transmitter, demap, modulate};

const VALID: &str = "a workload has valid parameters";

/// The bits that one run handles, and the run.
type Prepared = (usize, Box<dyn FnMut()>);

/// A fixed piece of work for one thread.
#[derive(Clone, Copy, Debug)]
pub struct Workload {
    /// A name in snake case.
    pub name: &'static str,
    /// What is done, for people.
    pub description: &'static str,
    prepare: fn(Backend) -> Prepared,
}

impl Workload {
    /// Every workload.
    pub const ALL: &[Self] = &[
        Self {
            name: "turbo_decode",
            description: "one block of K = 6144, 6 full iterations",
            prepare: |backend| turbo_decode(backend, 6144, 1),
        },
        Self {
            name: "turbo_decode_k1024",
            description: "32 blocks of K = 1024, 6 full iterations",
            prepare: |backend| turbo_decode(backend, 1024, 32),
        },
        Self {
            name: "turbo_decode_k40",
            description: "32 blocks of K = 40, 6 full iterations",
            prepare: |backend| turbo_decode(backend, 40, 32),
        },
        Self {
            name: "short_alone",
            description: "one block of K = 184, 6 full iterations",
            prepare: |backend| turbo_decode(backend, 184, 1),
        },
        Self {
            name: "tb_encode",
            description: "97896 bits, 256QAM, G = 120000: encode and scramble",
            prepare: |backend| encode(backend, format(1), false),
        },
        Self {
            name: "tb_encode_map",
            description: "the same, and map to symbols",
            prepare: |backend| encode(backend, format(1), true),
        },
        Self {
            name: "tb_decode",
            description: "the same block, LLRs to payload, 6 full iterations",
            prepare: |backend| decode(backend, format(1), six_full_iterations()),
        },
        Self {
            name: "tb_decode_clean",
            description: "the same, stopping early on clean input",
            prepare: |backend| decode(backend, format(1), DecoderOptions::default()),
        },
        Self {
            name: "tb_encode_tenfold",
            description: "tb_encode with 160 code blocks for 16",
            prepare: |backend| encode(backend, format(10), false),
        },
        Self {
            name: "tb_decode_tenfold",
            description: "tb_decode with 160 code blocks for 16",
            prepare: |backend| decode(backend, format(10), six_full_iterations()),
        },
        Self {
            name: "long_rv0",
            description: "6120 bits at code rate 1/2, LLRs to payload, 6 full iterations",
            prepare: |backend| decode(backend, long_block(0, 12_288), six_full_iterations()),
        },
        Self {
            name: "long_rv1",
            description: "the same from rv 1 alone",
            prepare: |backend| decode(backend, long_block(1, 12_288), six_full_iterations()),
        },
        Self {
            name: "long_rv2",
            description: "the same from rv 2 alone",
            prepare: |backend| decode(backend, long_block(2, 12_288), six_full_iterations()),
        },
        Self {
            name: "long_high_rate",
            description: "long_rv0 at code rate 0.96",
            prepare: |backend| decode(backend, long_block(0, 6400), six_full_iterations()),
        },
        Self {
            name: "noise",
            description: "Gaussian noise on 256QAM symbols, in channel bits",
            prepare: noise,
        },
        Self {
            name: "demap",
            description: "max-log LLRs of 256QAM symbols, in channel bits",
            prepare: |backend| demapping(backend, Modulation::Qam256),
        },
        Self {
            name: "demap_64qam",
            description: "the same for 64QAM",
            prepare: |backend| demapping(backend, Modulation::Qam64),
        },
        Self {
            name: "demap_16qam",
            description: "the same for 16QAM",
            prepare: |backend| demapping(backend, Modulation::Qam16),
        },
        Self {
            name: "demap_qpsk",
            description: "the same for QPSK",
            prepare: |backend| demapping(backend, Modulation::Qpsk),
        },
    ];

    /// Makes the input. Returns the bits that one run handles, and the run.
    pub fn prepare(&self, backend: Backend) -> (usize, impl FnMut() + use<>) {
        (self.prepare)(backend)
    }

    /// Mbit/s in the fastest of as many rounds of 20 ms as fit in `duration`, and at least one.
    pub fn measure(&self, backend: Backend, duration: Duration) -> f64 {
        let (bits, mut run) = self.prepare(backend);
        let (start, mut best) = (Instant::now(), 0.0);
        loop {
            let (round, mut runs) = (Instant::now(), 0);
            while round.elapsed() < Duration::from_millis(20) {
                run();
                runs += 1;
            }
            best = f64::max(best, (runs * bits) as f64 / round.elapsed().as_secs_f64() / 1e6);
            if start.elapsed() >= duration {
                return best;
            }
        }
    }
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
