//! How the code blocks share the G channel bits (36.212 5.1.4.1.2) and are joined (5.1.5).

use crate::error::{ensure_multiple, ensure_range};
use crate::{AnyModulation, Bits, Error, MAX_G};

/// More code blocks than the largest accepted payload has.
const MAX_BLOCKS: usize = 2048;

/// E for each of `c` code blocks.
pub fn block_lengths(
    g: usize,
    modulation: impl AnyModulation,
    layers: usize,
    c: usize,
) -> Result<Vec<usize>, Error> {
    ensure_range("G", g, 1..=MAX_G)?;
    ensure_range("N_L", layers, 1..=4)?;
    ensure_range("C", c, 1..=MAX_BLOCKS)?;
    let unit = layers * modulation.into().qm();
    ensure_multiple("G", g, "Qm x N_L", unit)?;
    let g_prime = g / unit;
    let gamma = g_prime % c;
    Ok((0..c)
        .map(|r| unit * if r < c - gamma { g_prime / c } else { g_prime.div_ceil(c) })
        .collect())
}

/// The rate-matched blocks end to end.
pub fn concatenate(blocks: &[Bits]) -> Bits {
    let mut joined = Bits::new();
    for block in blocks {
        joined.extend_from_bitslice(block);
    }
    joined
}

/// Cuts the G received values into those of each of `c` code blocks.
pub fn split<T>(
    mut values: &[T],
    modulation: impl AnyModulation,
    layers: usize,
    c: usize,
) -> Result<Vec<&[T]>, Error> {
    let lengths = block_lengths(values.len(), modulation, layers, c)?;
    Ok(lengths.into_iter().filter_map(|e| values.split_off(..e)).collect())
}
