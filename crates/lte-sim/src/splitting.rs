//! The SNR of an error rate too low to count, by subset simulation (Au and Beck, 2001).
//!
//! The SNR is raised until only a fifth of some blocks fail. Those few are bred into a full set again
//! by a Markov chain, which nudges their noise and fading and keeps a nudge only if the block still
//! fails. The set then stands for the worst fifth of all blocks, the next for the worst 25th, and so
//! on. Every block goes through the real receiver, so no shape is assumed for the curve.

use crate::chain::{Chain, Draw};
use crate::error::Error;
use crate::thresholds::{Thresholds, errors_at_quantile, just_below};

/// The fewest blocks in a set.
pub(crate) const LEAST_SIZE: usize = 200;

/// The share of a set that is bred into the next.
const KEPT: f64 = 0.2;

/// The share of nudges kept at which a chain moves fastest.
const BEST_ACCEPTANCE: f64 = 0.4;

/// Blocks with one threshold stay together, so a level may keep more than its share, but not for ever.
const MAX_LEVELS: usize = 40;

/// The noise and fading of one set.
const MAX_BYTES: usize = 256 << 20;

/// The most blocks of `chain` that a set can hold.
pub(crate) fn largest_size(chain: &Chain) -> Result<usize, Error> {
    let size = MAX_BYTES / chain.draw_bytes();
    let too_long = || Error::Setting("the block has too many symbols for so low a BLER".into());
    (size >= LEAST_SIZE).then_some(size).ok_or_else(too_long)
}

/// One run.
pub(crate) struct Splitting<'a> {
    chain: &'a Chain<'a>,
    /// The next block number that nothing has used.
    number: u64,
    /// The amplitude of fresh noise in a nudge, from 0 to 1.
    step: f64,
    decoded: usize,
}

impl<'a> Splitting<'a> {
    /// The SNR for `bler` from sets of `size` blocks, and the number of blocks decoded.
    pub fn run(
        chain: &'a Chain<'a>,
        bler: f64,
        run: usize,
        size: usize,
        guess_db: f64,
    ) -> (Option<f64>, usize) {
        let mut this = Self { chain, number: (run as u64 + 1) << 32, step: 0.6, decoded: 0 };
        (this.climb(bler, size, guess_db), this.decoded)
    }

    fn climb(&mut self, bler: f64, size: usize, mut guess_db: f64) -> Option<f64> {
        let mut set: Vec<Draw> = (0..size).map(|_| Draw::from(self.fresh_number())).collect();
        // The share of all blocks that the set stands for, and the SNR at which those fail.
        let (mut share, mut level_db) = (1.0, None);
        for _ in 0..MAX_LEVELS {
            let mut thresholds = Thresholds::new(|snr_db: f64, places: &[u64]| {
                self.decodes(snr_db, places.iter().map(|&place| set[place as usize].clone()))
            });
            thresholds.extend_to(size);
            if bler >= KEPT * share {
                let errors = errors_at_quantile(size, bler / share);
                return thresholds.lowest_snr_with(errors, guess_db);
            }
            let passed_db = thresholds.lowest_snr_with(errors_at_quantile(size, KEPT), guess_db)?;
            let next_db = just_below(passed_db);
            let failures = thresholds.failures_at(next_db);
            if failures.is_empty() {
                return Some(passed_db);
            }
            share *= failures.len() as f64 / size as f64;
            set = self.breed(failures.iter().map(|&at| set[at].clone()).collect(), next_db, size);
            guess_db = next_db + level_db.map_or(0.2, |before: f64| 0.8 * (next_db - before));
            level_db = Some(next_db);
        }
        level_db
    }

    /// `size` blocks that fail at `snr_db`, from a few that do.
    fn breed(&mut self, mut parents: Vec<Draw>, snr_db: f64, size: usize) -> Vec<Draw> {
        let mut set = Vec::new();
        while set.len() < size {
            let mut nudge = |parent| {
                let fresh = self.fresh_number();
                self.chain.nudge(parent, fresh, self.step as f32)
            };
            let children: Vec<Draw> = parents.iter().map(&mut nudge).collect();
            let passes = self.decodes(snr_db, children.iter().cloned());
            let kept = passes.iter().filter(|&&passed| !passed).count() as f64;
            for ((parent, child), passed) in parents.iter_mut().zip(children).zip(passes) {
                if !passed {
                    *parent = child;
                }
            }
            let surplus = kept / parents.len() as f64 - BEST_ACCEPTANCE;
            self.step = (self.step * libm::exp(surplus)).clamp(1e-4, 1.0);
            set.extend(parents.iter().take(size - set.len()).cloned());
        }
        set
    }

    fn decodes(&mut self, snr_db: f64, draws: impl Iterator<Item = Draw>) -> Vec<bool> {
        let attempts: Vec<(f64, Draw)> = draws.map(|draw| (snr_db, draw)).collect();
        self.decoded += attempts.len();
        let fates = self.chain.send_each(&attempts, self.chain.transmissions());
        fates.iter().map(Option::is_some).collect()
    }

    fn fresh_number(&mut self) -> u64 {
        self.number += 1;
        self.number
    }
}
