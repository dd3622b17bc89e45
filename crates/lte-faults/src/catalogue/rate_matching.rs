//! Faults in the circular buffer, in bit selection and in the split of G.

use std::ops::Range;

use lte_phy::rate_matching::{RateMatching, buffer_length, circular_buffer, rows};
use lte_phy::turbo::stream_length;
use lte_tables::SUBBLOCK_PERMUTATION;
use lte_vectors::cause::*;

use crate::chain::{BlockSize, end_to_end, turn_from};
use crate::fault::Fault;

pub(super) const FAULTS: &[Fault] = &[
    Fault::new("fillers-sent", FILLER_BITS, "Filler bits are sent as zeros", |parts| {
        parts.matching = |matching| matching.filler = 0;
    }),
    Fault::new(
        "fillers-null-in-d2",
        FILLER_BITS,
        "The first F bits of d2 are dropped too",
        |parts| {
            parts.buffer = Some(|BlockSize { k, filler }| {
                let is_kept = |position: &usize| position % stream_length(k) >= filler;
                circular_buffer(k, filler).map(|entry| entry.filter(is_kept)).collect()
            });
        },
    ),
    Fault::new("d2-not-shifted", SUBBLOCK_INTERLEAVER, "d2 is interleaved like d1", |parts| {
        parts.buffer = Some(|size| interlaced([0, 1, 2].map(|d| subblock(size, d, 0))));
    }),
    Fault::new("dummies-last", SUBBLOCK_INTERLEAVER, "The dummy bits follow the stream", |parts| {
        parts.buffer = Some(|size| {
            let dummies = 32 * rows(size.k) - stream_length(size.k);
            interlaced([0, 1, 2].map(|d| subblock(size, d, dummies + d / 2)))
        });
    }),
    Fault::new("parities-not-interlaced", SUBBLOCK_INTERLEAVER, "v2 follows all of v1", |parts| {
        parts.buffer = Some(|size| [0, 1, 2].map(|d| subblock(size, d, d / 2)).concat());
    }),
    Fault::new("rv-ignored", RV_IGNORED, "Every transmission is rv 0", |parts| {
        parts.matching = |matching| matching.rv = 0;
    }),
    Fault::new("rv-as-attempt", START_OFFSET, "rv counts along the sequence 0, 2, 3, 1", |parts| {
        parts.matching = |matching| matching.rv = [0, 2, 3, 1][matching.rv];
    }),
    Fault::new("rv0-first", NEEDS_RV0_FIRST, "Only rv 0 fills the circular buffer", |parts| {
        parts.needs_rv0_first = true;
    }),
    Fault::new("soft-buffer-limit-ignored", SOFT_BUFFER_LIMIT, "N_cb is always K_w", |parts| {
        parts.matching = |matching| matching.n_cb = buffer_length(matching.k);
    }),
    Fault::new("soft-buffer-not-shared", SOFT_BUFFER_LIMIT, "N_IR is not divided by C", |parts| {
        parts.buffer_share = |n_ir, _| n_ir;
    }),
    Fault::new(
        "uplink-buffer-limited",
        SOFT_BUFFER_LIMIT,
        "It has the N_IR of category 4",
        |parts| {
            parts.uplink_n_ir = Some(1_827_072 / 8);
        },
    ),
    Fault::new("k0-from-kw", START_OFFSET, "k0 is wrong only under a limited buffer", |parts| {
        parts.turn = Some(|matching, buffer| {
            let k0 = RateMatching { n_cb: buffer.len(), ..*matching }.start();
            turn_from(k0, &buffer[..matching.n_cb])
        });
    }),
    Fault::new("k0-rounded-down", START_OFFSET, "k0 takes the floor of N_cb / 8R", |parts| {
        parts.turn = Some(|&RateMatching { k, n_cb, rv, .. }, buffer| {
            turn_from(rows(k) * (2 * (n_cb / (8 * rows(k))) * rv + 2), &buffer[..n_cb])
        });
    }),
    Fault::new(
        "k0-without-nulls",
        START_OFFSET,
        "NULLs are dropped before k0 is counted",
        |parts| {
            parts.turn = Some(|matching, buffer| {
                let mut turn = turn_from(0, &buffer[..matching.n_cb]);
                let k0 = matching.start() % turn.len();
                turn.rotate_left(k0);
                turn
            });
        },
    ),
    Fault::new("repeats-not-sent", REPETITION, "After one turn, zeros are sent", |parts| {
        parts.sends_repeats = false;
    }),
    Fault::new("repeats-not-added", REPETITION, "A repeated bit replaces the first", |parts| {
        parts.adds_repeats = false;
    }),
    Fault::new(
        "remainder-in-last-block",
        SPLIT_OF_G,
        "E is floor(G / C), the last has the rest",
        |parts| {
            parts.lengths = |g, _, _, c| (0..c).map(|r| g / c + (r + 1) / c * (g % c)).collect();
        },
    ),
    Fault::new("gamma-from-g", SPLIT_OF_G, "gamma is G mod C, not G' mod C", |parts| {
        parts.lengths = |g, qm, layers, c| {
            let groups = g / (qm * layers);
            let share = |r| if r < c - g % c { groups / c } else { groups.div_ceil(c) };
            (0..c).map(|r| qm * layers * share(r)).collect()
        };
    }),
    Fault::new("longer-shares-first", SPLIT_OF_G, "The first gamma blocks get more", |parts| {
        parts.lengths = |g, qm, layers, c| {
            (0..c).rev().map(|r| qm * layers * ((g / (qm * layers) + r) / c)).collect()
        };
    }),
    Fault::new("split-ignores-layers", SPLIT_OF_G, "G is split in groups of Qm", |parts| {
        parts.lengths = |g, qm, _, c| (0..c).map(|r| qm * ((g / qm + r) / c)).collect();
    }),
    Fault::new("block-at-r-times-e", SPLIT_OF_G, "Block r is placed at r times its E", |parts| {
        parts.written_at = at_multiples;
        parts.read_at = at_multiples;
    }),
    Fault::new("first-long-share-read-short", SPLIT_OF_G, "Its last symbol is not read", |parts| {
        parts.read_at = |lengths| {
            let mut ranges = end_to_end(lengths);
            if let Some(range) = ranges.iter_mut().find(|range| range.len() > lengths[0]) {
                range.end = range.start + lengths[0];
            }
            ranges
        };
    }),
];

fn at_multiples(lengths: &[usize]) -> Vec<Range<usize>> {
    (0..).zip(lengths).map(|(r, e)| r * e..(r + 1) * e).collect()
}

/// Stream `d` through the sub-block interleaver, read `shift` places on.
fn subblock(BlockSize { k, filler }: BlockSize, d: usize, shift: usize) -> Vec<Option<usize>> {
    let (length, k_pi) = (stream_length(k), 32 * rows(k));
    let entry = |y: usize| {
        let index = ((y + shift) % k_pi).checked_sub(k_pi - length)?;
        (d == 2 || index >= filler).then_some(d * length + index)
    };
    let columns = SUBBLOCK_PERMUTATION.into_iter().map(usize::from);
    columns.flat_map(|column| (column..k_pi).step_by(32)).map(entry).collect()
}

fn interlaced([v0, v1, v2]: [Vec<Option<usize>>; 3]) -> Vec<Option<usize>> {
    v0.into_iter().chain(v1.into_iter().zip(v2).flat_map(<[_; 2]>::from)).collect()
}
