//! The SNR at which the block error rate reaches a target.
//!
//! A block keeps its payload, fading and noise shape at every SNR, so it has a threshold above
//! which it decodes. The required SNR is a quantile of those thresholds, and two order statistics
//! bracket it with known confidence whatever the shape of the curve. Only thresholds near the
//! quantile need to be known closely, so most blocks are decoded once.

use serde::{Deserialize, Serialize};

use crate::error::{Error, ensure_range};
use crate::statistics::{HIGHEST_SNR_DB, LOWEST_SNR_DB, binomial_bounds};

/// SNRs are searched on a grid of this many ticks a dB.
const TICKS_PER_DB: f64 = 200.0;

/// The range searched, in ticks.
const LOWEST: i32 = (LOWEST_SNR_DB * TICKS_PER_DB) as i32;
const HIGHEST: i32 = (HIGHEST_SNR_DB * TICKS_PER_DB) as i32;

/// The first round expects this many errors, or successes if those are rarer.
const FIRST_ROUND_EVENTS: f64 = 20.0;

/// Blocks that find the waterfall before the first round.
const PILOT_BLOCKS: usize = 32;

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
    /// The independent blocks behind it.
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

    pub(crate) fn validate(&self) -> Result<(), Error> {
        ensure_range("the target BLER", self.bler, 0.0001..=0.99)?;
        ensure_range("the precision in dB", self.precision_db, 0.01..=10.0)?;
        ensure_range("the limit on blocks", self.max_blocks, self.first_round()..=10_000_000)
    }

    fn first_round(&self) -> usize {
        (FIRST_ROUND_EVENTS / self.bler.min(1.0 - self.bler)).round() as usize
    }

    /// The estimate from the first round alone, whatever its precision.
    pub(crate) fn estimate(&self, guess_db: f64, decodes: impl Decodes) -> Option<f64> {
        let (mut thresholds, blocks) = (Thresholds::new(decodes), self.first_round());
        thresholds.extend_to(blocks);
        thresholds.lowest_snr_with(errors_at_quantile(blocks, self.bler), guess_db)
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
                low_db: low_db.map(|db| to_db(to_ticks(db) - 1)),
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

/// The errors left at the order statistic whose expected error rate is nearest to `bler`.
fn errors_at_quantile(blocks: usize, bler: f64) -> usize {
    ((bler * (blocks + 1) as f64).round() as usize).clamp(1, blocks) - 1
}

fn to_ticks(db: f64) -> i32 {
    ((db * TICKS_PER_DB).round() as i32).clamp(LOWEST, HIGHEST)
}

fn to_db(ticks: i32) -> f64 {
    f64::from(ticks) / TICKS_PER_DB
}

/// Given an SNR in dB and block numbers, whether each block gets through.
pub(crate) trait Decodes: FnMut(f64, &[u64]) -> Vec<bool> {}
impl<F: FnMut(f64, &[u64]) -> Vec<bool>> Decodes for F {}

/// What is known of one block's threshold, in ticks.
#[derive(Clone, Copy)]
struct Bracket {
    fails_at: i32,
    passes_at: i32,
}

/// The thresholds of blocks 0, 1, ..., each known as closely as has been needed.
pub(crate) struct Thresholds<F> {
    decodes: F,
    brackets: Vec<Bracket>,
}

impl<F: Decodes> Thresholds<F> {
    pub(crate) fn new(decodes: F) -> Self {
        Self { decodes, brackets: Vec::new() }
    }

    /// A rough SNR for `bler`, from a few blocks.
    pub(crate) fn pilot(&mut self, bler: f64, guess_db: f64) -> Option<f64> {
        self.extend_to(PILOT_BLOCKS);
        self.lowest_snr_with(errors_at_quantile(PILOT_BLOCKS, bler), guess_db)
    }

    fn extend_to(&mut self, blocks: usize) {
        self.brackets.resize(blocks, Bracket { fails_at: i32::MIN, passes_at: i32::MAX });
    }

    /// The lowest SNR with at most `errors` errors: strides out from `guess_db`, then bisects.
    fn lowest_snr_with(&mut self, errors: usize, guess_db: f64) -> Option<f64> {
        let (mut bad, mut good) = (LOWEST - 1, HIGHEST + 1);
        let (mut probe, mut stride) = (to_ticks(guess_db), to_ticks(0.1));
        while good - bad > 1 {
            if self.errors_at(probe) <= errors {
                good = probe;
            } else {
                bad = probe;
            }
            probe = match (bad >= LOWEST, good <= HIGHEST) {
                (true, true) => bad.midpoint(good),
                (true, false) => (bad + stride).min(HIGHEST),
                (false, _) => (good - stride).max(LOWEST),
            };
            stride = (2 * stride).min(to_ticks(4.0));
        }
        (good <= HIGHEST).then(|| to_db(good))
    }

    fn errors_at(&mut self, snr: i32) -> usize {
        let open = |(block, bracket): (u64, &Bracket)| {
            (bracket.fails_at < snr && snr < bracket.passes_at).then_some(block)
        };
        let open: Vec<u64> = (0..).zip(&self.brackets).filter_map(open).collect();
        for (&block, passed) in open.iter().zip((self.decodes)(to_db(snr), &open)) {
            let bracket = &mut self.brackets[block as usize];
            *if passed { &mut bracket.passes_at } else { &mut bracket.fails_at } = snr;
        }
        self.brackets.iter().filter(|bracket| snr <= bracket.fails_at).count()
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
