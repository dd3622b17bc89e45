//! Faults in the turbo encoder and in what the decoder takes the code to be.

use lte_phy::turbo::{self, stream_length, tail_positions};
use lte_tables::QPP;
use lte_vectors::cause::*;
use lte_vectors::{BitString, Refusal, Reply};

use crate::chain::plain_turbo::{self, TAPS, Taps};
use crate::chain::sound_encoder;
use crate::fault::Fault;

pub(super) const FAULTS: &[Fault] = &[
    Fault::new("tail-order", TAIL_ORDER, "The tail fills d0, then d1, then d2", |parts| {
        parts.misplaced = |k| {
            let place = |n: usize| n / 4 * stream_length(k) + k + n % 4;
            (0..).zip(tail_positions(k)).map(|(n, origin)| [place(n), origin]).collect()
        };
    }),
    Fault::new("tail-unused", TAIL_ORDER, "The decoder does not read the tail", |parts| {
        parts.load = |k, llrs| tail_positions(k).into_iter().for_each(|i| llrs[i] = 0.0);
    }),
    Fault::new("parity-streams-swapped", STREAM_ORDER, "d1 and d2 change places", |parts| {
        parts.misplaced = |k| {
            let d = stream_length(k);
            (d..2 * d).flat_map(|i| [[i, i + d], [i + d, i]]).collect()
        };
    }),
    Fault::new("tail-beyond-the-buffer", TAIL_ORDER, "A buffer of 3 x 6144 has no tail", |parts| {
        parts.load = |k, llrs| {
            // What lies behind the buffer is read in its place.
            for (n, i) in tail_positions(k).into_iter().enumerate().filter(|_| k == 6144) {
                llrs[i] = if n % 3 == 0 { -100.0 } else { 100.0 };
            }
        };
    }),
    Fault::new("second-parity-read-late", STREAM_ORDER, "d2 is read one place late", |parts| {
        parts.load = |k, llrs| llrs[2 * stream_length(k)..].rotate_left(1);
    }),
    Fault::new("first-block-stale-state", FIRST_REQUEST, "Start-up leaves state 7", |parts| {
        parts.first_encoder = Some(|block| {
            let (bits, pi) = (block.to_unpacked(), turbo::interleaver(block.len())?);
            let interleaved: Vec<u8> = pi.into_iter().map(|i| bits[i]).collect();
            Ok(plain_turbo::encode(TAPS, 7, [&bits, &interleaved]))
        });
    }),
    Fault::new("qpp-one-pair", TURBO_INTERLEAVER, "f1 for K = 2560 is 93, not 39", |parts| {
        parts.encoder = |block| match block.len() {
            2560 => Ok(encode(TAPS, block, &qpp(2560, 93, 80))),
            _ => sound_encoder(block),
        };
        parts.decoder = |size, llrs| {
            (size.k == 2560).then(|| plain_turbo::decode(size, llrs, &qpp(2560, 93, 80)))
        };
    }),
    Fault::new(
        "qpp-one-pair-in-decoder",
        TURBO_INTERLEAVER,
        "Its f2 for K = 1056 is doubled",
        |parts| {
            parts.decoder = |size, llrs| {
                (size.k == 1056).then(|| plain_turbo::decode(size, llrs, &qpp(1056, 17, 132)))
            };
        },
    ),
    Fault::new("qpp-overflows", TURBO_INTERLEAVER, "The encoder has 32 bits for f2 i i", |parts| {
        parts.encoder = |block| {
            let row = QPP[QPP.partition_point(|row| usize::from(row.k) < block.len())];
            let [k, f1, f2] = [row.k, row.f1, row.f2].map(u32::from);
            let index = |i: u32| (f2.wrapping_mul(i * i).wrapping_add(f1 * i) % k) as usize;
            Ok(encode(TAPS, block, &(0..k).map(index).collect::<Vec<_>>()))
        };
    }),
    Fault::new(
        "interleaver-drops-last-bytes",
        BLOCK_ALIGNMENT,
        "It moves 32 bits at a time",
        |parts| {
            parts.encoder = drop_last_bytes;
        },
    ),
    Fault::new(
        "polynomials-exchanged",
        TURBO_TRELLIS,
        "Feedback and parity change taps",
        |parts| {
            parts.encoder = |block| {
                let taps = Taps { feedback: TAPS.parity, parity: TAPS.feedback };
                Ok(encode(taps, block, &turbo::interleaver(block.len())?))
            };
        },
    ),
    Fault::new(
        "encoder-buffer-too-small",
        ERROR_RETURNED,
        "The encoder gives up at K = 6144",
        |parts| {
            parts.encoder = |block| match block.len() {
                6144 => Err(Refusal::Error("index 6144 is out of bounds".into())),
                _ => sound_encoder(block),
            };
        },
    ),
    Fault::new(
        "window-overlap",
        SHORT_BLOCKS,
        "Below K = 256 a window overwrites the next",
        |parts| {
            parts.load = |k, llrs| {
                for stream in llrs.chunks_mut(stream_length(k)).filter(|_| k < 256) {
                    stream.copy_within(..k / 8, k / 2);
                }
            };
        },
    ),
    Fault::new("infinite-llrs", EXTREME_LLRS, "An infinite LLR makes the metrics NaN", |parts| {
        parts.decoder = |size, llrs| {
            let has_infinity = llrs.iter().fold(false, |any, llr| any | llr.is_infinite());
            let pi = has_infinity.then(|| turbo::interleaver(size.k))?.ok()?;
            Some(plain_turbo::decode(size, llrs, &pi))
        };
    }),
    Fault::new("large-llrs-wrap", EXTREME_LLRS, "LLRs are cast to 16 bits unclipped", |parts| {
        parts.load = |_, llrs| {
            llrs.iter_mut().for_each(|llr| *llr = f32::from((8.0 * *llr) as i32 as i16));
        };
    }),
];

fn qpp(k: usize, f1: usize, f2: usize) -> Vec<usize> {
    (0..k).map(|i| (f1 + f2 * i) % k * i % k).collect()
}

fn encode(taps: Taps, block: &BitString, pi: &[usize]) -> BitString {
    let bits = block.to_unpacked();
    plain_turbo::encode(taps, 0, [&bits, &pi.iter().map(|&i| bits[i]).collect::<Vec<_>>()])
}

fn drop_last_bytes(block: &BitString) -> Reply<BitString> {
    let k = block.len();
    if k.is_multiple_of(32) {
        return sound_encoder(block);
    }
    let bits = block.to_unpacked();
    let mut interleaved: Vec<u8> = turbo::interleaver(k)?.into_iter().map(|i| bits[i]).collect();
    interleaved[k - k % 32..].fill(0);
    Ok(plain_turbo::encode(TAPS, 0, [&bits, &interleaved]))
}
