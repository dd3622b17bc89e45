//! The SNR of an error rate too low to count, by subset simulation (Au and Beck, 2001).
//!
//! The SNR is raised until only a fifth of some blocks fail. Those few are bred into a full set again
//! by a Markov chain, which nudges their noise and fading and keeps a nudge only if the block still
//! fails. The set then stands for the worst fifth of all blocks, the next for the worst 25th, and so
//! on. Every block goes through the real receiver, so no shape is assumed for the curve.

use crate::chain::{Chain, Draw};
use crate::error::Error;
use crate::estimate::{Estimate, RUNS, Runs};
use crate::thresholds::{Thresholds, errors_at_quantile, just_below};

/// The fewest blocks in a set.
pub(crate) const LEAST_SIZE: usize = 200;

/// The share of a set that is bred into the next.
const KEPT: f64 = 0.2;

/// The share of nudges kept at which a chain moves fastest.
const BEST_ACCEPTANCE: f64 = 0.3;

/// The nudges between two blocks of a set. With fewer they are so alike that most runs miss the worst.
const NUDGES: usize = 3;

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

/// What one run finds.
#[derive(Clone, Copy)]
pub(crate) struct Found {
    /// `None` if no SNR is enough.
    pub snr_db: Option<f64>,
    /// How many dB the run took for a fall of the error rate by e, over its last two decades.
    db_per_fold: f64,
    /// The blocks decoded.
    pub blocks: usize,
}

/// The SNR at which the mean of the runs' error rates is the target. Most runs miss a rare kind of
/// error and a few overrate it, so the mean of their SNRs would be too low.
pub(crate) fn pooled(runs: &[Found]) -> Estimate {
    let snrs_db: Runs = std::array::from_fn(|run| runs[run].snr_db.unwrap_or(f64::INFINITY));
    let scale = runs.iter().map(|run| run.db_per_fold).sum::<f64>() / RUNS as f64;
    let (plain, scale) = (Estimate::mean(snrs_db), scale.max(0.01));
    let rates = snrs_db.iter().map(|db| libm::exp((db - plain.value) / scale));
    let shift = scale * libm::log(rates.sum::<f64>() / RUNS as f64);
    Estimate { value: plain.value + shift, low: plain.low + shift, high: plain.high + shift }
}

/// One run.
pub(crate) struct Splitting<'a> {
    chain: &'a Chain<'a>,
    /// The next block number that nothing has used.
    number: u64,
    /// The amplitude of fresh noise in a nudge, from 0 to 1.
    step: f64,
    decoded: usize,
    /// The SNR of each level, and the share of all blocks that fail there.
    levels: Vec<(f64, f64)>,
}

impl<'a> Splitting<'a> {
    /// The SNR for `bler` from sets of `size` blocks.
    pub fn run(chain: &'a Chain<'a>, bler: f64, run: usize, size: usize, guess_db: f64) -> Found {
        let mut this = Self {
            chain,
            number: (run as u64 + 1) << 32,
            step: 0.6,
            decoded: 0,
            levels: Vec::new(),
        };
        let snr_db = this.climb(bler, size, guess_db);
        let start = this.levels.iter().rfind(|(_, share)| *share > 50.0 * bler).zip(snr_db);
        let db_per_fold =
            start.map_or(0.0, |((from, share), to)| (to - from) / libm::log(share / bler));
        Found { snr_db, db_per_fold, blocks: this.decoded }
    }

    fn climb(&mut self, bler: f64, size: usize, mut guess_db: f64) -> Option<f64> {
        let mut set: Vec<Draw> = (0..size).map(|_| Draw::from(self.fresh_number())).collect();
        for _ in 0..MAX_LEVELS {
            let mut thresholds = Thresholds::new(|snr_db: f64, places: &[u64]| {
                self.decodes(snr_db, places.iter().map(|&place| set[place as usize].clone()))
            });
            thresholds.extend_to(size);
            let passed_db = thresholds.lowest_snr_with(errors_at_quantile(size, KEPT), guess_db)?;
            let (level_db, before) = (just_below(passed_db), self.levels.last().copied());
            let failures = self.failures(level_db, &set);
            if failures.is_empty() {
                return Some(passed_db);
            }
            let mut share = failures.len() as f64 / size as f64;
            set = self.breed(failures, level_db, size);
            guess_db = level_db + 0.2;
            if let Some((before_db, above)) = before {
                // A decoder may fail on a block that it got right at a lower SNR. By Bayes' rule,
                // the level is larger by the share of such blocks in it.
                share *= above * size as f64 / self.failures(before_db, &set).len().max(1) as f64;
                if share <= bler {
                    let way = libm::log(above / bler) / libm::log(above / share);
                    return Some(before_db + way * (level_db - before_db));
                }
                guess_db = level_db + 0.8 * (level_db - before_db);
            }
            self.levels.push((level_db, share));
        }
        None
    }

    fn failures(&mut self, snr_db: f64, set: &[Draw]) -> Vec<Draw> {
        let passes = self.decodes(snr_db, set.iter().cloned());
        set.iter().zip(passes).filter(|(_, passed)| !passed).map(|(draw, _)| draw.clone()).collect()
    }

    /// `size` blocks that fail at `snr_db`, from a few that do.
    fn breed(&mut self, mut parents: Vec<Draw>, snr_db: f64, size: usize) -> Vec<Draw> {
        let mut set = Vec::new();
        for round in 1..=NUDGES * size.div_ceil(parents.len()) {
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
            if round.is_multiple_of(NUDGES) {
                set.extend(parents.iter().take(size - set.len()).cloned());
            }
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
