//! Code block segmentation and code block CRC attachment (38.212 5.2.2).
//!
//! [`CodeBlocks`] has the sizes. A filler bit is written as 0, which is how it is coded.

use check_signal::bits::{from_unpacked, to_unpacked};
use check_signal::crc::Crc;
use check_signal::{BitSlice, Bits};
use nr_tables::error::ensure_length;
use nr_tables::{BaseGraph, CodeBlocks, Error};

/// The C blocks of K bits: each has its share of `bits`, a CRC if there are several, then filler.
pub fn segment(bits: &BitSlice, graph: BaseGraph) -> Result<Vec<Bits>, Error> {
    let sizes = CodeBlocks::new(bits.len(), graph)?;
    let block = |share: &BitSlice| {
        let mut block = if sizes.c > 1 { Crc::Crc24B.attach(share) } else { share.to_bitvec() };
        block.resize(sizes.code.k(), false);
        block
    };
    Ok(bits.chunks(sizes.b / sizes.c).map(block).collect())
}

/// The B bits that `blocks` of K bits hold, and whether every block's own CRC is right.
pub fn desegment(blocks: &[Bits], sizes: &CodeBlocks) -> Result<(Bits, bool), Error> {
    ensure_length("blocks", blocks.len(), sizes.c)?;
    let (mut b, mut crcs_ok) = (Vec::with_capacity(sizes.b), true);
    for block in blocks {
        ensure_length("a code block", block.len(), sizes.code.k())?;
        crcs_ok &= sizes.c == 1 || Crc::Crc24B.check(&block[..sizes.k_prime]);
        b.extend(to_unpacked(&block[..sizes.k_prime - sizes.crc_bits()]));
    }
    Ok((from_unpacked(&b), crcs_ok))
}
