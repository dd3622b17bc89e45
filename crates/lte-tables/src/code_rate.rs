//! Channel bits and the effective code rate (36.213 7.1.7, 36.101 A.3.1).

use crate::{CRC_BITS, Ratio};

/// Z, the largest code block (36.212 5.1.2).
const MAX_BLOCK: u64 = 6144;

/// The bits of a transport block with its own CRC and those of its code blocks.
pub fn bits_with_crcs(tbs: u32) -> u64 {
    let crc = CRC_BITS as u64;
    let b = u64::from(tbs) + crc;
    if b <= MAX_BLOCK { b } else { b + crc * b.div_ceil(MAX_BLOCK - crc) }
}

/// The effective code rate of `tbs` bits in `g` channel bits, every CRC counted. `None` if `g` is 0.
pub fn code_rate(tbs: u32, g: u32) -> Option<Ratio> {
    (g > 0).then(|| Ratio::new(bits_with_crcs(tbs), g.into()))
}

/// G of a PUSCH without control information (36.212 5.2.2.6). It has 12 data symbols with the
/// normal cyclic prefix and 10 with the extended one, less one for SRS.
pub fn pusch_channel_bits(n_prb: u32, data_symbols: u8, qm: u8, layers: u8) -> u32 {
    (12 * u32::from(data_symbols) * u32::from(qm) * u32::from(layers)).saturating_mul(n_prb)
}
