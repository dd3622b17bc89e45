//! Code block segmentation (36.212 5.1.2).

use lte_phy::segmentation;
use lte_tables::CRC_BITS;
use lte_vectors::request::{Desegment, Segment};
use lte_vectors::{Reply, Response, Step};

use super::{Collection, random_bits};

/// Payload sizes at the edges of the procedure, each with what it catches.
pub const EDGES: [(usize, &str); 15] = [
    (1, "the smallest payload"),
    (8, "filler bits left out, misplaced or sent"),
    (16, "a filler where none is needed"),
    (101, "a payload that is not whole bytes"),
    (488, "a wrong K where its step changes"),
    (496, "a wrong K where its step changes"),
    (6120, "a split, or a CRC24B, for the largest single block"),
    (6121, "no split for the smallest payload that needs one"),
    (6200, "a wrong or missing CRC24B, or one left in the output"),
    (6208, "filler bits in a block with a CRC24B"),
    (6392, "the longer blocks put first"),
    (12_216, "C taken from 6144 in place of 6120"),
    (12_224, "C taken from 6144 in place of 6120"),
    (12_961, "filler bits together with two block sizes"),
    (49_304, "B'/C rounded down when choosing K+"),
];

pub fn add(all: &mut Collection) -> Reply<()> {
    for (tbs, catches) in EDGES {
        let bits = random_bits(&format!("segmentation {tbs}"), tbs + CRC_BITS);
        let blocks = segmentation::segment(&bits)?.into_iter().map(Into::into).collect();
        all.answered(
            format!("segmentation/segment/a{tbs:05}"),
            catches,
            [Segment { bits: bits.clone() }],
        )?;
        let step = Step::new(Desegment { b: bits.len(), blocks }, Response::Bits(bits));
        all.push(format!("segmentation/desegment/a{tbs:05}"), catches, vec![step]);
    }
    Ok(())
}
