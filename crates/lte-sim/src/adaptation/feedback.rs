//! What the UE makes of the channel: the SINR of an AWGN channel that is as good.

use std::cell::OnceCell;

use super::information::{MODULATIONS, bits_carried, sinr_carrying};

/// The channel of one block at one SNR, as the UE measures it.
pub(super) struct Measurement {
    sinrs_db: Vec<f64>,
    /// For each modulation, once it has been needed.
    effective_db: [OnceCell<f64>; MODULATIONS],
}

impl Measurement {
    pub fn new(sinrs_db: Vec<f64>) -> Self {
        Self { sinrs_db, effective_db: Default::default() }
    }

    /// The SINR at which AWGN carries as much with `qm`.
    pub fn effective_db(&self, qm: usize) -> f64 {
        *self.effective_db[qm / 2 - 1].get_or_init(|| {
            let sinrs_db = || self.sinrs_db.iter().copied();
            let sum: f64 = sinrs_db().map(|db| bits_carried(qm, db)).sum();
            // Where the modulation is full, what it carries no longer tells the SINR.
            sinr_carrying(qm, sum / self.sinrs_db.len() as f64)
                .max(sinrs_db().fold(f64::INFINITY, f64::min))
                .min(sinrs_db().fold(f64::NEG_INFINITY, f64::max))
        })
    }
}
