//! The parity check matrix H, a row of the base graph at a time.

use nr_tables::{Circulant, LdpcCode};

/// The rows of a base graph that every transmission needs. Each later row adds one column of
/// parity bits that is in no other row.
pub const CORE_ROWS: usize = 4;

/// The blocks of each row of H.
pub fn rows(code: LdpcCode) -> Vec<Vec<Circulant>> {
    let mut rows = vec![Vec::new(); code.graph().rows()];
    code.circulants().for_each(|block| rows[block.row].push(block));
    rows
}

/// The Z sums modulo 2 that `blocks` of H take of `word`, which has a byte for each bit.
pub(super) fn parity_sums<'a>(
    blocks: impl IntoIterator<Item = &'a Circulant>,
    word: &[u8],
    z: usize,
) -> Vec<u8> {
    let mut sums = vec![0; z];
    for block in blocks {
        let (wrapped, first) = word[block.column * z..][..z].split_at(block.shift);
        let (early, late) = sums.split_at_mut(first.len());
        early.iter_mut().zip(first).for_each(|(sum, bit)| *sum ^= bit);
        late.iter_mut().zip(wrapped).for_each(|(sum, bit)| *sum ^= bit);
    }
    sums
}
