//! How an operation on several code blocks lays out its input and its output.

use std::ops::Range;

use lte_phy::{BitSlice, Bits};

use crate::verification::{Difference, compare};
use check_suite::bbdev::Data;

/// bbdev counts code blocks in a byte.
const MAX_BLOCKS: usize = 255;

/// The numbers of the code blocks in an operation on a transport block; never none.
pub(super) fn numbers(data: &Data) -> Result<Range<usize>, String> {
    let (c, first) = (data.number_or("c", 1)?, data.number_or("r", 0)?);
    if first >= c || c > MAX_BLOCKS {
        return Err(format!("`c` is {c}, but must be above `r` and at most {MAX_BLOCKS}"));
    }
    Ok(first..c)
}

/// Cuts `input` into blocks of so many bytes. A transport block may come in parts, so the input
/// may end after any of them.
pub(super) fn shares(
    input: &[u8],
    lengths: impl Iterator<Item = usize> + Clone,
) -> Result<Vec<&[u8]>, String> {
    let mut rest = input;
    let shares: Vec<_> = lengths.clone().map_while(|length| rest.split_off(..length)).collect();
    if shares.is_empty() || !rest.is_empty() {
        let (given, wanted) = (input.len(), lengths.sum::<usize>());
        return Err(format!("the input has {given} bytes, but the parameters call for {wanted}"));
    }
    Ok(shares)
}

/// Devices join blocks bit to bit, or start each on a byte; the length tells which, if they differ.
pub(super) fn compare_blocks(key: &str, theirs: &[u8], ours: &[Bits]) -> Difference {
    let attempt = |unit: usize| {
        let (mut rest, mut joined) = (BitSlice::from_slice(theirs), Bits::new());
        let span = |block: &Bits| block.len().next_multiple_of(unit);
        if ours.iter().map(span).sum::<usize>().div_ceil(8) != theirs.len() {
            return None;
        }
        for block in ours {
            joined.extend_from_bitslice(&rest[..block.len()]);
            rest = &rest[span(block)..];
        }
        Some(compare(key, &joined, &ours.iter().flatten().collect::<Bits>()))
    };
    [1, 8].into_iter().filter_map(attempt).min_by_key(Option::is_some).unwrap_or_else(|| {
        let wanted = ours.iter().map(Bits::len).sum::<usize>().div_ceil(8);
        Some(format!("`{key}` has {} bytes, the reference {wanted}", theirs.len()))
    })
}
