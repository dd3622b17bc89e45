//! The CRCs of 38.212 5.1, on any number of bits.

use check_simd::bits;
use nr_phy::crc::Crc;

/// The parity bits of the first `length` bits of `bytes`; zero if they end with their own.
pub(crate) fn parity(crc: Crc, length: usize, bytes: &[u8]) -> u32 {
    let bytes = &bytes[..length.div_ceil(8)];
    if length.is_multiple_of(8) {
        return crc.parity_of_bytes(bytes);
    }
    // No size of 38.214 comes here. The register starts at zero, so zeros in front change nothing.
    let mut aligned = Vec::new();
    bits::append_delayed(&mut aligned, 8 * bytes.len() - length, bytes);
    crc.parity_of_bytes(&aligned)
}

/// Appends the parity bits of the first `length` bits of `bytes`.
pub(crate) fn push_parity(crc: Crc, length: usize, bytes: &[u8], writer: &mut bits::Writer) {
    writer.push(u64::from(parity(crc, length, bytes)) << (64 - crc.length()), crc.length());
}
