//! Each code block's share of the G bits (38.212 5.4.2.1), and their concatenation (5.5).

use check_signal::Bits;
use check_signal::bits::{from_unpacked, to_unpacked};
use nr_tables::error::{ensure_length, ensure_multiple, ensure_qm, ensure_range};
use nr_tables::{Error, MAX_LAYERS};

use crate::rate_matching::MAX_G;

/// More code blocks than the largest payload has.
pub const MAX_BLOCKS: usize = 2048;

/// E for each of `c` blocks. It is 0 for `blocks_not_sent`, which count from 0 and ascend.
pub fn block_lengths(
    g: usize,
    qm: usize,
    layers: usize,
    c: usize,
    blocks_not_sent: &[usize],
) -> Result<Vec<usize>, Error> {
    ensure_qm(qm)?;
    ensure_range("layers", layers, 1..=MAX_LAYERS)?;
    ensure_range("g", g, 1..=MAX_G)?;
    ensure_multiple("g", g, "layers x qm", layers * qm)?;
    ensure_range("c", c, 1..=MAX_BLOCKS)?;
    let field = "blocks_not_sent";
    blocks_not_sent.iter().try_for_each(|&r| ensure_range(field, r, 0..=c - 1))?;
    if !blocks_not_sent.is_sorted_by(|a, b| a < b) {
        return Err(Error::Rule { field, rule: "must ascend, with each block once" });
    }
    let c_prime = c - blocks_not_sent.len();
    if c_prime == 0 {
        return Err(Error::Rule { field, rule: "must leave a code block to send" });
    }

    let (unit, symbols) = (layers * qm, g / (layers * qm));
    let mut j = 0;
    let length = |r| {
        if blocks_not_sent.contains(&r) {
            return 0;
        }
        let is_short = j < c_prime - symbols % c_prime;
        j += 1;
        unit * if is_short { symbols / c_prime } else { symbols.div_ceil(c_prime) }
    };
    Ok((0..c).map(length).collect())
}

/// The `blocks` end to end.
pub fn concatenate(blocks: &[Bits]) -> Bits {
    from_unpacked(&blocks.iter().map(|block| to_unpacked(block)).collect::<Vec<_>>().concat())
}

/// Cuts the G `values` into blocks of these `lengths`.
pub fn split<'a, T>(mut values: &'a [T], lengths: &[usize]) -> Result<Vec<&'a [T]>, Error> {
    ensure_length("llr", values.len(), lengths.iter().fold(0, |g, &e| e.saturating_add(g)))?;
    Ok(lengths.iter().filter_map(|&e| values.split_off(..e)).collect())
}
