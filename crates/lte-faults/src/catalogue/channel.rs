//! Faults between the code blocks and the air: interleaving, scrambling and modulation.

use lte_phy::{Modulation, scrambling};
use lte_vectors::cause::*;
use lte_vectors::{Request, Response};

use crate::fault::Fault;

const BEFORE_THE_MAPPER: &str = "a block ends before the mapper and starts after the demapper";

pub(super) const FAULTS: &[Fault] = &[
    Fault::new(
        "uplink-not-interleaved",
        CHANNEL_INTERLEAVER,
        "UL-SCH is coded as DL-SCH",
        |parts| {
            parts.matrix = |[qm, ..], _| [qm, 1];
        },
    ),
    Fault::new("interleaver-ignores-layers", CHANNEL_INTERLEAVER, "A group has Qm bits", |parts| {
        parts.matrix = |[qm, _, n_symb], _| [qm, n_symb];
    }),
    Fault::new(
        "interleaver-ignores-srs",
        CHANNEL_INTERLEAVER,
        "It always has 12 columns",
        |parts| {
            parts.matrix = |[qm, layers, _], _| [qm * layers, 12];
        },
    ),
    Fault::new(
        "interleaver-transposed",
        CHANNEL_INTERLEAVER,
        "It is written by columns",
        |parts| {
            parts.matrix =
                |[qm, layers, n_symb], g| [qm * layers, (g / (qm * layers * n_symb)).max(1)];
        },
    ),
    Fault::new(
        "interleaver-lacks-256qam",
        CHANNEL_INTERLEAVER,
        "It sends zeros, as a success",
        |parts| {
            parts.largest_interleaved_qm = 6;
        },
    ),
    Fault::new("last-bits-unscrambled", SCRAMBLING, "Only whole bytes are scrambled", |parts| {
        parts.scrambled = |bits| bits - bits % 8;
    }),
    Fault::new("scrambler-crashes-when-short", NO_ANSWER, "It needs two whole bytes", |parts| {
        parts.scrambled = |bits| match bits {
            // Unlike a panic, this prints nothing among the report.
            ..16 => std::panic::resume_unwind(Box::new("a count of bytes went below zero")),
            _ => bits,
        };
    })
    .hidden("no allocation has so few bits"),
    Fault::new("codeword-as-offset", SCRAMBLING, "The sequence starts q bits in", |parts| {
        parts.sequence = |c_init, length| {
            let q = c_init >> 13 & 1;
            let bytes: Vec<u8> = scrambling::sequence_bytes(c_init).take(length + 1).collect();
            let shifted = |pair: &[u8]| (u16::from_be_bytes([pair[0], pair[1]]) >> (8 - q)) as u8;
            bytes.windows(2).map(shifted).collect()
        };
    }),
    Fault::new("seed-16-bits", SCRAMBLING, "c_init passes through a 16-bit variable", |parts| {
        parts.sequence =
            |c_init, length| scrambling::sequence_bytes(c_init & 0xFFFF).take(length).collect();
    }),
    Fault::new("seed-from-slot", SCRAMBLING, "c_init has n_s, not floor(n_s / 2)", |parts| {
        parts.misanswer.push(|request, response| {
            if let (Request::ScramblingSeed(r), Response::CInit(c_init)) = (request, response) {
                *c_init += 512 * u32::from(r.subframe);
            }
        });
    })
    .hidden("c_init is given"),
    Fault::new("bit-swap-ignored", BIT_SWAP, "A proposal's bit swap is left out", |parts| {
        parts.misread.push(|request| match request {
            Request::SwapBits(r) => r.order.sort_unstable(),
            Request::UnswapBits(r) => r.order.sort_unstable(),
            _ => {}
        });
    }),
    Fault::new(
        "one-1024qam-point",
        CONSTELLATION_POINT,
        "One point lies on its neighbour",
        |parts| {
            parts.misanswer.push(|request, response| {
                let unit = Modulation::Qam1024.norm() as f32;
                for symbol in symbols(request, response, 10) {
                    if symbol.map(|axis| (axis * unit).round()) == [-19.0, 7.0] {
                        symbol[1] = 5.0 / unit;
                    }
                }
            });
        },
    )
    .hidden(BEFORE_THE_MAPPER),
    Fault::new("16qam-axes-exchanged", CONSTELLATION_POINT, "The even bits give Q", |parts| {
        parts.misanswer.push(|request, response| {
            symbols(request, response, 4).iter_mut().for_each(|symbol| symbol.reverse());
        });
    })
    .hidden(BEFORE_THE_MAPPER),
    Fault::new("256qam-scale", NORMALISATION, "256QAM is divided by the root of 160", |parts| {
        parts.misanswer.push(|request, response| {
            let axes = symbols(request, response, 8).iter_mut().flatten();
            axes.for_each(|axis| *axis *= (170.0f32 / 160.0).sqrt());
        });
    })
    .hidden(BEFORE_THE_MAPPER),
    Fault::new("variance-as-deviation", NOISE_VARIANCE, "The variance is squared", |parts| {
        parts.misread.push(|request| {
            if let Request::Demap(r) = request {
                r.noise_variance *= r.noise_variance;
            }
        });
    })
    .hidden(BEFORE_THE_MAPPER),
    Fault::new("variance-per-axis", NOISE_VARIANCE, "It is taken as that of one axis", |parts| {
        parts.misread.push(|request| {
            if let Request::Demap(r) = request {
                r.noise_variance *= 2.0;
            }
        });
    })
    .hidden(BEFORE_THE_MAPPER),
    Fault::new("demapper-unscaled", UNSCALED_LLRS, "Its LLRs ignore the variance", |parts| {
        parts.misread.push(|request| {
            if let Request::Demap(r) = request {
                r.noise_variance = 1.0;
            }
        });
    })
    .hidden(BEFORE_THE_MAPPER),
    Fault::new(
        "demapper-saturates",
        LLR_SATURATION,
        "LLRs clip before they fill 8 bits",
        |parts| {
            parts.spoken.llr_width = Some(8);
            parts.declared.llr_width = Some(8);
            parts.misanswer.push(|request, response| {
                if let (Request::Demap(_), Response::Llr(llrs)) = (request, response) {
                    llrs.0.iter_mut().for_each(|llr| *llr = llr.clamp(-2.0, 2.0));
                }
            });
        },
    )
    .hidden(BEFORE_THE_MAPPER),
];

/// The mapper's output, if it has `qm` bits a symbol.
fn symbols<'a>(request: &Request, response: &'a mut Response, qm: usize) -> &'a mut [[f32; 2]] {
    match (request, response) {
        (Request::Modulate(r), Response::Symbols(symbols)) if r.qm == qm => symbols,
        _ => &mut [],
    }
}
