//! Picking bits by position, which is all that the interleavers and rate matching do.
//!
//! This works on bytes: a [`BitSlice`] is slow bit by bit, and the golden digests take
//! two billion bits.

use crate::{BitSlice, Bits};

/// The bits of `source` at `positions`.
pub(crate) fn gather(source: &BitSlice, positions: impl Iterator<Item = usize>) -> Bits {
    pack(positions.map(reader(source)))
}

/// The function from a position to that bit of `source`.
pub(crate) fn reader(source: &BitSlice) -> impl Fn(usize) -> bool + use<> {
    let mut source = source.to_bitvec();
    source.force_align();
    let bytes = source.into_vec();
    move |position| bytes[position / 8] << (position % 8) >= 0x80
}

/// Collects `bits`, a byte at a time.
pub(crate) fn pack(bits: impl Iterator<Item = bool>) -> Bits {
    let mut bytes = Vec::new();
    let (length, last) = bits.fold((0, 0u8), |(length, byte), bit| {
        let byte = byte << 1 | u8::from(bit);
        if length % 8 == 7 {
            bytes.push(byte);
        }
        (length + 1, byte)
    });
    if length % 8 > 0 {
        bytes.push(last << (8 - length % 8));
    }
    let mut packed = Bits::from_vec(bytes);
    packed.truncate(length);
    packed
}
