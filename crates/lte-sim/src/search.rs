//! The SNR at which the block error rate reaches a target.
//!
//! The required SNR is a quantile of the blocks' [thresholds](crate::thresholds), and two order
//! statistics bracket it with known confidence whatever the shape of the curve. Where errors are too
//! rare to count, they are [bred](crate::splitting).

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::chain::Chain;
use crate::channel::Channel;
use crate::error::{Error, ensure_range};
use crate::estimate::{Estimate, RUNS};
use crate::splitting::{self, Splitting};
use crate::statistics::binomial_bounds;
use crate::thresholds::{Decodes, TICKS_PER_DB, Thresholds, errors_at_quantile, just_below};

/// The lowest target, and the lowest that a million blocks can show by counting.
pub(crate) const LOWEST_BLER: f64 = 1e-6;
const LOWEST_COUNTED_BLER: f64 = 1e-4;

/// The first round expects this many errors, or successes if those are rarer.
const FIRST_ROUND_EVENTS: f64 = 20.0;

/// What to search for, and when to stop.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Search {
    /// The target block error rate.
    pub bler: f64,
    /// Stop when both ends of the 95% interval are this near to the estimate.
    pub precision_db: f64,
    /// Stop at this many blocks, however wide the interval.
    pub max_blocks: usize,
}

/// The result of a [`Search`]. An SNR is `None` if it is above 60 dB: there is an error floor.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct RequiredSnr {
    /// The estimate.
    pub snr_db: Option<f64>,
    /// The lower end of its 95% confidence interval.
    pub low_db: Option<f64>,
    /// The upper end.
    pub high_db: Option<f64>,
    /// The independent blocks behind it or, in subset simulation, the blocks decoded.
    pub blocks: usize,
}

impl RequiredSnr {
    /// The distance from the estimate to the farther end of the interval.
    pub fn margin_db(&self) -> Option<f64> {
        let margin = (self.high_db? - self.snr_db?).max(self.snr_db? - self.low_db?);
        Some((margin * TICKS_PER_DB).round() / TICKS_PER_DB)
    }
}

impl Search {
    /// A search for `bler` to within `precision_db`, with at most a million blocks.
    pub fn new(bler: f64, precision_db: f64) -> Self {
        Self { bler, precision_db, max_blocks: 1_000_000 }
    }

    /// The same to a precision that takes seconds in `channel`.
    pub fn usual(bler: f64, channel: &Channel) -> Self {
        // Fading spreads the waterfall some twenty times wider, and blocks go with its square.
        let precision_db = if channel.fading.is_some() { 0.25 } else { 0.05 };
        Self::new(bler, if bler < LOWEST_COUNTED_BLER { 4.0 * precision_db } else { precision_db })
    }

    /// Whether it uses subset simulation, as it does for a target below 0.0001 unless `max_blocks`
    /// are enough to count 20 errors.
    pub fn splits(&self) -> bool {
        self.bler < LOWEST_COUNTED_BLER && self.max_blocks < self.first_round()
    }

    pub(crate) fn validate(&self) -> Result<(), Error> {
        ensure_range("the target BLER", self.bler, LOWEST_BLER..=0.99)?;
        ensure_range("the precision in dB", self.precision_db, 0.01..=10.0)?;
        let fewest = if self.splits() { 300_000 } else { self.first_round() };
        ensure_range("the limit on blocks", self.max_blocks, fewest..=10_000_000)
    }

    pub(crate) fn first_round(&self) -> usize {
        (FIRST_ROUND_EVENTS / self.bler.min(1.0 - self.bler)).round() as usize
    }

    /// Searches by independent runs of subset simulation, whose spread gives the interval.
    pub(crate) fn split(&self, guess_db: f64, chain: &Chain) -> Result<RequiredSnr, Error> {
        let (mut size, largest) = (2 * splitting::LEAST_SIZE, splitting::largest_size(chain)?);
        let mut blocks = 0;
        loop {
            size = size.min(largest);
            let run = |run| Splitting::run(chain, self.bler, run, size, guess_db);
            let runs: Vec<_> = (0..RUNS).into_par_iter().map(run).collect();
            let cost: usize = runs.iter().map(|run| run.blocks).sum();
            blocks += cost;
            let Estimate { value, low, high } = splitting::pooled(&runs);
            let [snr_db, low_db, high_db] = [value, low, high]
                .map(|db| db.is_finite().then(|| (db * TICKS_PER_DB).round() / TICKS_PER_DB));
            let result = RequiredSnr { snr_db, low_db, high_db, blocks };
            let is_done = result.margin_db().is_none_or(|db| db <= self.precision_db);
            if is_done || size == largest || blocks + 3 * cost > self.max_blocks {
                return Ok(result);
            }
            size *= 3;
        }
    }

    /// Searches from `guess_db`. `decodes` tells which of some blocks get through at an SNR.
    pub(crate) fn run(&self, guess_db: f64, decodes: impl Decodes) -> RequiredSnr {
        let mut thresholds = Thresholds::new(decodes);
        let mut guess_db = thresholds.pilot(self.bler, guess_db).unwrap_or(guess_db);
        let mut blocks = self.first_round();
        loop {
            thresholds.extend_to(blocks);
            let (few, many) = binomial_bounds(blocks, self.bler);
            // The lower end goes first: it settles every block that passes there.
            let low_db = thresholds.lowest_snr_with(many, guess_db);
            guess_db = low_db.unwrap_or(guess_db);
            let result = RequiredSnr {
                snr_db: thresholds.lowest_snr_with(errors_at_quantile(blocks, self.bler), guess_db),
                high_db: thresholds.lowest_snr_with(few, guess_db),
                low_db: low_db.map(just_below),
                blocks,
            };
            let shortfall = result.margin_db().map_or(f64::INFINITY, |db| db / self.precision_db);
            if shortfall <= 1.0 || low_db.is_none() || blocks == self.max_blocks {
                return result;
            }
            let growth = (shortfall * shortfall).clamp(1.25, 3.0);
            blocks = ((blocks as f64 * growth) as usize).min(self.max_blocks);
        }
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::random::{Purpose, Stream};

    /// Blocks whose threshold is `threshold` of a uniform number.
    fn model(seed: u64, threshold: impl Fn(f64) -> f64) -> impl Decodes {
        move |snr_db: f64, blocks: &[u64]| {
            let uniform = |block| Stream::new(seed, block, Purpose::Fading).uniform();
            blocks.iter().map(|&block| snr_db >= threshold(uniform(block))).collect()
        }
    }

    /// Each `threshold` is the inverse of an error rate curve, so `threshold(bler)` is the truth.
    #[rstest]
    #[case::waterfall(|u: f64| 20.0 - 0.1 * (u / (1.0 - u)).ln(), 0.1, 0.05)]
    #[case::median(|u: f64| -3.0 - 0.3 * (u / (1.0 - u)).ln(), 0.5, 0.1)]
    #[case::rayleigh(|u: f64| 5.0 - 10.0 * (-(-u).ln_1p()).log10(), 0.1, 1.0)]
    fn the_interval_covers_the_truth_95_times_in_100(
        #[case] threshold: fn(f64) -> f64,
        #[case] bler: f64,
        #[case] precision_db: f64,
    ) {
        let (runs, truth) = (500, threshold(bler));
        let (mut covered, mut bias) = (0, 0.0);
        for seed in 0..runs {
            let found = Search::new(bler, precision_db).run(0.0, model(seed, threshold));
            assert!(found.margin_db().unwrap() <= precision_db);
            covered += u64::from((found.low_db.unwrap()..=found.high_db.unwrap()).contains(&truth));
            bias += (found.snr_db.unwrap() - truth) / runs as f64;
        }
        // 95% less two standard errors of this count.
        assert!(covered >= 465, "covered {covered} of {runs}");
        assert!(bias.abs() < precision_db / 6.0, "bias {bias}");
    }

    #[test]
    fn a_floor_above_the_target_has_no_required_snr() {
        let floor = model(1, |u| if u < 0.3 { f64::INFINITY } else { 10.0 });
        let found = Search::new(0.1, 0.05).run(0.0, floor);
        assert_eq!((found.snr_db, found.low_db, found.blocks), (None, None, 200));
    }

    #[test]
    fn the_block_limit_ends_a_search_and_the_interval_shows_it() {
        let search = Search { max_blocks: 300, ..Search::new(0.1, 0.01) };
        let found = search.run(0.0, model(1, |u| 20.0 * u));
        assert_eq!(found.blocks, 300);
        assert!(found.margin_db().unwrap() > 0.3);
    }
}
