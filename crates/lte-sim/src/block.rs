//! A transport block and the resources it is sent on.

use lte_phy::{AnyFormat, Constellation};
use lte_tables::{CRC_BITS, CodeBlocks, QPP};
use serde::{Deserialize, Serialize};

use crate::error::{Error, ensure_range};

/// Subcarriers in a resource block.
pub(crate) const SUBCARRIERS: usize = 12;

/// OFDM symbols in a subframe with the normal cyclic prefix.
pub(crate) const SUBFRAME_SYMBOLS: usize = 14;

/// Data REs of a PRB pair with three control symbols and two ports (36.213 7.2.3).
pub(crate) const USUAL_RES: usize = 120;

const MAX_TBS: usize = 1 << 20;
const MAX_G: usize = 1 << 22;

/// A transport block and the resources it is sent on, on one layer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Block {
    /// Payload bits.
    pub tbs: usize,
    /// Bits a modulation symbol.
    pub qm: usize,
    /// Channel bits a transmission.
    pub g: usize,
    /// Width of the allocation. It decides how much of a fading channel the block sees.
    pub prb: usize,
    /// UL-SCH on SC-FDMA rather than DL-SCH on OFDM. G must then fill whole SC-FDMA symbols.
    pub uplink: bool,
}

impl Block {
    /// A downlink block, as wide as it would be with 120 REs a PRB.
    pub fn new(tbs: usize, qm: usize, g: usize) -> Self {
        let prb = g.div_ceil(qm.max(1)).div_ceil(USUAL_RES).max(1);
        Self { tbs, qm, g, prb, uplink: false }
    }

    /// A block of `tbs` bits on as many symbols as bring it nearest to the code rate `rate`.
    pub fn with_rate(tbs: usize, qm: usize, rate: f64) -> Result<Self, Error> {
        Constellation::from_qm(qm)?;
        ensure_range("the code rate", rate, 0.001..=1.0)?;
        let symbols = (bits_with_crcs(tbs)? as f64 / rate / qm as f64).round() as usize;
        Ok(Self::new(tbs, qm, symbols * qm))
    }

    /// A block of code rate `rate` on about `prb` x `res` resource elements: the nearest size that
    /// needs no filler bits, [stretched to that rate](Self::with_rate).
    pub fn nominal(qm: usize, rate: f64, prb: usize, res: usize) -> Result<Self, Error> {
        Constellation::from_qm(qm)?;
        ensure_range("the code rate", rate, 0.001..=1.0)?;
        ensure_range("the number of PRBs", prb, 1..=110)?;
        ensure_range("the number of REs a PRB", res, 1..=SUBCARRIERS * SUBFRAME_SYMBOLS)?;
        let bits = (rate * (qm * prb * res) as f64).round() as usize;
        let distance = |tbs: usize| {
            let blocks = CodeBlocks::new(tbs + CRC_BITS, &QPP[..])?;
            let regular = blocks.filler == 0 && blocks.c_minus == 0;
            regular.then_some(((blocks.c * blocks.k_plus).abs_diff(bits), tbs))
        };
        let sizes = (8..bits + bits / 16 + 64).step_by(8);
        let (_, tbs) = sizes.filter_map(distance).min().expect("16 bits need no filler");
        Ok(Self { prb, ..Self::with_rate(tbs, qm, rate)? })
    }

    /// Modulation symbols a transmission.
    pub fn symbols(&self) -> usize {
        self.g.checked_div(self.qm).unwrap_or(0)
    }

    /// Payload and all CRC bits over G, as 36.101 A.3.1 counts it.
    pub fn code_rate(&self) -> f64 {
        bits_with_crcs(self.tbs).map_or(f64::NAN, |bits| bits as f64 / self.g as f64)
    }

    /// Qm times the code rate, in bits a resource element.
    pub fn efficiency(&self) -> f64 {
        self.qm as f64 * self.code_rate()
    }

    /// The format of a first transmission.
    pub(crate) fn format(&self) -> Result<AnyFormat, Error> {
        ensure_range("the transport block size", self.tbs, 1..=MAX_TBS)?;
        ensure_range("G", self.g, 1..=MAX_G)?;
        ensure_range("the number of PRBs", self.prb, 1..=MAX_G)?;
        let mut format = Constellation::from_qm(self.qm)?.downlink(self.tbs, self.g);
        if self.uplink {
            let (g, row) = (self.g, SUBCARRIERS * self.prb * self.qm);
            if !g.is_multiple_of(row) {
                return Err(Error::Setting(format!(
                    "G is {g}, but an uplink block must fill whole SC-FDMA symbols of {row} bits"
                )));
            }
            format.link = lte_phy::Link::Uplink { n_symb: g / row };
        }
        format.validate()?;
        Ok(format)
    }
}

fn bits_with_crcs(tbs: usize) -> Result<u64, Error> {
    ensure_range("the transport block size", tbs, 1..=MAX_TBS)?;
    Ok(lte_tables::bits_with_crcs(tbs as u32))
}
