//! Faults in the number, sizes and order of code blocks.

use lte_tables::{CodeBlocks, QPP};
use lte_vectors::cause::*;

use crate::chain::{BlockSize, block_sizes};
use crate::fault::Fault;

pub(super) const FAULTS: &[Fault] = &[
    Fault::new("k-plus-rounded-down", SEGMENTATION, "K+ is chosen for floor(B' / C)", |parts| {
        parts.sizes = |b, blocks| {
            let share = (b + blocks.c * blocks.crc_bits()) / blocks.c;
            match share == blocks.k_minus {
                true => vec![BlockSize { k: share, filler: 0 }; blocks.c],
                false => block_sizes(blocks),
            }
        };
    }),
    Fault::new(
        "segments-above-6120",
        SEGMENTATION,
        "One block holds 6120 bits, not 6144",
        |parts| {
            parts.sizes = |b, blocks| match b {
                6121..=6144 => {
                    let up_to_3136 = &QPP[..QPP.partition_point(|row| row.k <= 3136)];
                    block_sizes(CodeBlocks::new(b, up_to_3136).unwrap_or(blocks))
                }
                _ => block_sizes(blocks),
            };
        },
    ),
    Fault::new(
        "no-shorter-blocks",
        SEGMENTATION,
        "All blocks have K+, with more fillers",
        |parts| {
            parts.sizes = |_, blocks| {
                let filler = blocks.filler + blocks.c_minus * (blocks.k_plus - blocks.k_minus);
                block_sizes(CodeBlocks { c_minus: 0, filler: filler % blocks.k_plus, ..blocks })
            };
        },
    ),
    Fault::new("longer-blocks-first", BLOCK_ORDER, "The K+ blocks come first", |parts| {
        parts.sizes = |_, blocks| {
            let mut sizes = block_sizes(blocks);
            put_longer_first(&mut sizes);
            sizes
        };
    }),
    Fault::new(
        "receiver-longer-blocks-first",
        BLOCK_ORDER,
        "The receiver expects K+ first",
        |parts| {
            parts.expected_sizes = put_longer_first;
        },
    ),
];

fn put_longer_first(sizes: &mut [BlockSize]) {
    let filler = std::mem::take(&mut sizes[0].filler);
    sizes.reverse();
    sizes[0].filler = filler;
}
