//! Code block segmentation and its inverse (36.212 5.1.2).
//!
//! Filler bits are NULL in the standard. Here they are zeros, counted by [`CodeBlocks::filler`].

pub use lte_tables::CodeBlocks;
use lte_tables::{CRC_BITS, QPP};

use crate::crc::Crc;
use crate::error::{ensure_length, ensure_range};
use crate::{BitSlice, Bits, Error, MAX_TBS};

/// The number and sizes of the code blocks for `b` bits.
pub fn code_blocks(b: usize) -> Result<CodeBlocks, Error> {
    ensure_range("B", b, 1..=MAX_TBS + CRC_BITS)?;
    CodeBlocks::new(b, &QPP).ok_or(Error::BlockSize(b))
}

/// Cuts a transport block with its CRC into code blocks.
pub fn segment(bits: &BitSlice) -> Result<Vec<Bits>, Error> {
    let blocks = code_blocks(bits.len())?;
    let mut rest = bits;
    let block = |r| {
        let data;
        (data, rest) = rest.split_at(blocks.size(r) - blocks.filler_in(r) - blocks.crc_bits());
        let mut block = Bits::repeat(false, blocks.filler_in(r));
        block.extend_from_bitslice(data);
        if blocks.c > 1 { Crc::B.attach(&block) } else { block }
    };
    Ok((0..blocks.c).map(block).collect())
}

/// Joins code blocks into the `b` bits they were cut from, without fillers and code block CRCs.
pub fn desegment(b: usize, received: &[Bits]) -> Result<Bits, Error> {
    let blocks = code_blocks(b)?;
    ensure_length("the list of code blocks", received.len(), blocks.c)?;
    let mut bits = Bits::with_capacity(b);
    for (r, block) in received.iter().enumerate() {
        ensure_length("a code block", block.len(), blocks.size(r))?;
        bits.extend_from_bitslice(&block[blocks.filler_in(r)..block.len() - blocks.crc_bits()]);
    }
    Ok(bits)
}
