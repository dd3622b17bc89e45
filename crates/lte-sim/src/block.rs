//! A transport block and the resources it is sent on.

use lte_phy::Constellation;
use lte_tables::{CRC_BITS, CodeBlocks, QPP};
use serde::{Deserialize, Serialize};

use crate::error::{Error, ensure_range};
use crate::nr::Nr;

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
    /// UL-SCH on SC-FDMA, which NR calls transform precoding, rather than a channel on OFDM. G must
    /// then fill whole SC-FDMA symbols.
    pub uplink: bool,
    /// What an NR block has in addition; `None` for LTE.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub nr: Option<Nr>,
}

impl Block {
    /// An LTE downlink block, as wide as it would be with 120 REs a PRB.
    pub fn new(tbs: usize, qm: usize, g: usize) -> Self {
        let prb = g.div_ceil(qm.max(1)).div_ceil(USUAL_RES).max(1);
        Self { tbs, qm, g, prb, uplink: false, nr: None }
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

    /// A block of this one's standard and modulation, with the nominal code rate `rate` on `prb` PRBs
    /// of `res` resource elements.
    pub fn at_rate(&self, rate: f64, prb: usize, res: usize) -> Result<Self, Error> {
        let Some(nr) = self.nr else { return Self::nominal(self.qm, rate, prb, res) };
        Nr::new(rate, nr.spacing_khz).block(self.qm, prb, res)
    }

    /// The subcarrier spacing.
    pub fn spacing_khz(&self) -> u16 {
        self.nr.map_or(15, |nr| nr.spacing_khz)
    }

    /// The slots, or LTE's subframes, in a millisecond.
    pub(crate) fn slots_per_ms(&self) -> usize {
        usize::from(self.spacing_khz() / 15)
    }

    /// The PRBs of the standard's widest carrier.
    pub(crate) fn max_prb(&self) -> usize {
        if self.nr.is_some() { nr_tables::MAX_PRB } else { lte_tables::MAX_PRB as usize }
    }

    /// Modulation symbols a transmission.
    pub fn symbols(&self) -> usize {
        self.g.checked_div(self.qm).unwrap_or(0)
    }

    /// Payload and all CRC bits over G, as 36.101 A.3.1 counts it.
    pub fn code_rate(&self) -> f64 {
        let bits =
            self.nr.map_or_else(|| bits_with_crcs(self.tbs), |nr| nr.bits_with_crcs(self.tbs));
        bits.map_or(f64::NAN, |bits| bits as f64 / self.g as f64)
    }

    /// Qm times the code rate, in bits a resource element.
    pub fn efficiency(&self) -> f64 {
        self.qm as f64 * self.code_rate()
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        let most = if self.nr.is_some() { nr_tables::MAX_TBS } else { MAX_TBS };
        ensure_range("the transport block size", self.tbs, 1..=most)?;
        ensure_range("G", self.g, 1..=MAX_G)?;
        ensure_range("the number of PRBs", self.prb, 1..=MAX_G)?;
        Constellation::from_qm(self.qm)?;
        let (g, row) = (self.g, SUBCARRIERS * self.prb * self.qm);
        if self.uplink && !g.is_multiple_of(row) {
            return Err(Error::Setting(format!(
                "G is {g}, but an uplink block must fill whole SC-FDMA symbols of {row} bits"
            )));
        }
        self.nr.map_or(Ok(()), Nr::validate)
    }
}

fn bits_with_crcs(tbs: usize) -> Result<u64, Error> {
    ensure_range("the transport block size", tbs, 1..=MAX_TBS)?;
    Ok(lte_tables::bits_with_crcs(tbs as u32))
}
