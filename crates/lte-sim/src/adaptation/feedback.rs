//! What the UE makes of the channel: which blocks would meet the target BLER.

use std::cell::OnceCell;

use super::estimate::Runs;
use super::information::{MODULATIONS, bits_carried};
use crate::chain::Chain;
use crate::channel::Channel;
use crate::error::Error;
use crate::link::Link;
use crate::progress::Observer;
use crate::search::{Search, Thresholds};

/// For each run, the SINR in dB at which the first transmission of `link` has the error
/// rate `bler` in AWGN; infinite if there is none. Each run measures it on blocks of its own, so
/// that the spread of the runs includes the UE's doubt about it.
pub(super) fn calibrate(
    link: &Link,
    bler: f64,
    seed: u64,
    observer: Observer,
) -> Result<Runs, Error> {
    let link = Link { channel: Channel::awgn(1), rv: vec![0], ..link.clone() };
    let (search, mut guess_db) = (Search::new(bler, 1.0), link.shannon_limit_db() + 3.0);
    let chain = Chain::new(&link, seed, observer)?;
    let threshold = |run: usize| {
        let decodes = |snr_db: f64, blocks: &[u64]| {
            // Far from the numbers of the blocks that are then sent.
            let own: Vec<u64> = blocks.iter().map(|block| (run as u64 + 1) << 32 | block).collect();
            chain.decodes(snr_db, &own, 1)
        };
        if run == 0 {
            guess_db = Thresholds::new(decodes).pilot(bler, guess_db).unwrap_or(guess_db);
        }
        let found = search.estimate(guess_db, decodes);
        guess_db = found.unwrap_or(guess_db);
        found.unwrap_or(f64::INFINITY)
    };
    Ok(std::array::from_fn(threshold))
}

/// The channel of one block at one SNR, as the UE measures it.
pub(super) struct Measurement {
    sinrs_db: Vec<f64>,
    /// The mean of [`bits_carried`] for each modulation, once it has been needed.
    carried: [OnceCell<f64>; MODULATIONS],
}

impl Measurement {
    pub fn new(sinrs_db: Vec<f64>) -> Self {
        Self { sinrs_db, carried: Default::default() }
    }

    /// Whether it carries as much with `qm` as an AWGN channel of `threshold_db` does.
    pub fn supports(&self, qm: usize, threshold_db: f64) -> bool {
        let enough = self.sinrs_db.iter().filter(|&&db| db >= threshold_db).count();
        if enough == 0 || enough == self.sinrs_db.len() {
            return enough > 0;
        }
        let sum = || self.sinrs_db.iter().map(|&db| bits_carried(qm, db)).sum::<f64>();
        let mean = self.carried[qm / 2 - 1].get_or_init(|| sum() / self.sinrs_db.len() as f64);
        *mean >= bits_carried(qm, threshold_db)
    }
}
