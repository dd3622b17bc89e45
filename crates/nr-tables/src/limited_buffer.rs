//! TBS_LBRM, the size that limits the circular buffer (38.212 5.4.2.1).

use crate::error::ensure_range;
use crate::generated::{LBRM_RATE, LBRM_WIDTHS};
use crate::{Error, Grant, MAX_LAYERS, MAX_PRB};

/// A row of 38.212 Table 5.4.2.1-1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LbrmWidth {
    /// The narrowest bandwidth part that it is for, in PRBs.
    pub from: usize,
    /// n_PRB,LBRM.
    pub n_prb: usize,
}

/// The configuration that limits the buffer. The grant plays no part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LimitedBuffer {
    /// The PRBs of the widest configured bandwidth part.
    pub max_prb: usize,
    /// The highest modulation order of the configured MCS tables. It is 8 for a UE that has
    /// 1024QAM on two layers only and is configured with more.
    pub qm: usize,
    /// The most layers that are configured, up to 8. One block has at most four of them.
    pub layers: usize,
}

/// n_PRB,LBRM for a widest bandwidth part of `max_prb` PRBs.
pub fn n_prb_lbrm(max_prb: usize) -> Result<usize, Error> {
    let row = LBRM_WIDTHS.iter().rfind(|row| (row.from..=MAX_PRB).contains(&max_prb));
    let error = Error::OutOfRange { field: "max_prb", value: max_prb, min: 1, max: MAX_PRB };
    row.map(|row| row.n_prb).ok_or(error)
}

impl LimitedBuffer {
    /// TBS_LBRM.
    pub fn tbs_lbrm(&self) -> Result<usize, Error> {
        if !matches!(self.qm, 6 | 8 | 10 | 12) {
            let rule = "the highest order of an MCS table is 6, 8 or 10, or 12 for 4096QAM";
            return Err(Error::value("qm", self.qm, rule));
        }
        ensure_range("layers", self.layers, 1..=2 * MAX_LAYERS)?;
        let (n_prb, layers) = (n_prb_lbrm(self.max_prb)?, self.layers.min(MAX_LAYERS));
        Ok(Grant { n_prb, layers, ..Grant::new(self.qm, LBRM_RATE) }.size()?.tbs)
    }
}
