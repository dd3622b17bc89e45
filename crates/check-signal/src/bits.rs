//! Runs of bits, and quick ways in and out of them.
//!
//! These work on bytes: a [`BitSlice`] is slow bit by bit, and the golden digests take billions.

/// Bits, the first in the top bit of the first byte.
pub type Bits = bitvec::vec::BitVec<u8, bitvec::order::Msb0>;

/// A borrowed run of [`Bits`].
pub type BitSlice = bitvec::slice::BitSlice<u8, bitvec::order::Msb0>;

/// Multiplying by this makes eight copies of a number, nine places apart. That moves bit 7 - j of a
/// byte to the top of byte j, and the low bit of byte j to bit 7 - j of the top byte.
const NINE_APART: u64 = 0x8040_2010_0804_0201;

/// The bytes that hold `bits`, with zeros to fill the last.
pub fn to_bytes(bits: &BitSlice) -> Vec<u8> {
    let mut bits = bits.to_bitvec();
    bits.force_align();
    bits.set_uninitialized(false);
    bits.into_vec()
}

/// The first `length` bits of `bytes`.
pub fn from_bytes(bytes: Vec<u8>, length: usize) -> Bits {
    let mut bits = Bits::from_vec(bytes);
    bits.truncate(length);
    bits
}

/// Each bit in a byte of its own, as 0 or 1.
pub fn to_unpacked(bits: &BitSlice) -> Vec<u8> {
    let spread = |byte| (u64::from(byte).wrapping_mul(NINE_APART) >> 7) & 0x0101_0101_0101_0101;
    let eights: Vec<_> = to_bytes(bits).into_iter().map(|it| spread(it).to_le_bytes()).collect();
    let mut unpacked = eights.into_flattened();
    unpacked.truncate(bits.len());
    unpacked
}

/// The inverse of [`to_unpacked`]. Every byte must be 0 or 1.
pub fn from_unpacked(unpacked: &[u8]) -> Bits {
    let join = |eight: &[u8; 8]| (u64::from_le_bytes(*eight).wrapping_mul(NINE_APART) >> 56) as u8;
    let (eights, rest) = unpacked.as_chunks();
    let last = std::array::from_fn(|place| rest.get(place).copied().unwrap_or(0));
    from_bytes(eights.iter().chain([&last]).map(join).collect(), unpacked.len())
}

/// The bits of `source` at `positions`.
pub fn gather(source: &BitSlice, positions: impl Iterator<Item = usize>) -> Bits {
    pack(positions.map(reader(source)))
}

/// The function from a position to that bit of `source`.
#[inline]
pub fn reader(source: &BitSlice) -> impl Fn(usize) -> bool + use<> {
    let bytes = to_bytes(source);
    move |position| bytes[position / 8] << (position % 8) >= 0x80
}

/// Collects `bits`, a byte at a time.
pub fn pack(bits: impl Iterator<Item = bool>) -> Bits {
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
    from_bytes(bytes, length)
}
