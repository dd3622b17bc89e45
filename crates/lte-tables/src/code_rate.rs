//! Channel bits and the effective code rate (36.213 7.1.7, 36.101 A.3.1).

use crate::{CRC_BITS, MAX_PRB, Ratio};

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

/// What takes resource elements from an FDD PDSCH with the normal cyclic prefix and cell-specific
/// reference signals only (36.211 6.4, 6.6, 6.10.1, 6.11).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PdschGrid {
    /// OFDM symbols of the control region, 1 to 4.
    pub control_symbols: u8,
    /// Antenna ports with reference signals: 1, 2 or 4.
    pub crs_ports: u8,
    /// What the allocation meets in the centre 72 subcarriers.
    pub centre: Centre,
}

/// The signals in the centre 72 subcarriers that an allocation covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Centre {
    /// None: the allocation avoids the centre, or the subframe is neither 0 nor 5.
    Clear,
    /// The synchronisation signals of subframe 5.
    Sync,
    /// The synchronisation signals and PBCH of subframe 0.
    SyncAndPbch,
}

impl PdschGrid {
    /// G of a block. `None` if no such grid or allocation exists.
    pub fn channel_bits(&self, n_prb: u32, qm: u8, layers: u8) -> Option<u32> {
        let centre_prbs = if self.centre == Centre::Clear { 1 } else { 6 };
        if !(1..=4).contains(&self.control_symbols) || !(centre_prbs..=MAX_PRB).contains(&n_prb) {
            return None;
        }
        let (crs, pbch) = match self.crs_ports {
            1 => (6, 276),
            2 => (12, 264),
            // Ports 2 and 3 use symbol 1, which a one-symbol control region leaves to the PDSCH.
            4 if self.control_symbols == 1 => (20, 240),
            4 => (16, 240),
            _ => return None,
        };
        let centre = match self.centre {
            Centre::Clear => 0,
            Centre::Sync => 144,
            Centre::SyncAndPbch => 144 + pbch,
        };
        let per_prb = 12 * (14 - u32::from(self.control_symbols)) - crs;
        Some((per_prb * n_prb - centre) * u32::from(qm) * u32::from(layers))
    }
}
