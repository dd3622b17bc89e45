//! The SNR from which each of some blocks decodes.
//!
//! A block keeps its payload, fading and noise shape at every SNR, so it has such a threshold. Only
//! those near a wanted quantile need to be known closely, so most blocks are decoded once.

use crate::statistics::{HIGHEST_SNR_DB, LOWEST_SNR_DB};

/// SNRs are searched on a grid of this many ticks a dB.
pub(crate) const TICKS_PER_DB: f64 = 200.0;

/// The range searched, in ticks.
const LOWEST: i32 = (LOWEST_SNR_DB * TICKS_PER_DB) as i32;
const HIGHEST: i32 = (HIGHEST_SNR_DB * TICKS_PER_DB) as i32;

/// Blocks that find the waterfall before the first round.
const PILOT_BLOCKS: usize = 32;

/// The errors left at the order statistic whose expected error rate is nearest to `bler`.
pub(crate) fn errors_at_quantile(blocks: usize, bler: f64) -> usize {
    ((bler * (blocks + 1) as f64).round() as usize).clamp(1, blocks) - 1
}

fn to_ticks(db: f64) -> i32 {
    ((db * TICKS_PER_DB).round() as i32).clamp(LOWEST, HIGHEST)
}

fn to_db(ticks: i32) -> f64 {
    f64::from(ticks) / TICKS_PER_DB
}

/// The SNR one tick below.
pub(crate) fn just_below(db: f64) -> f64 {
    to_db(to_ticks(db) - 1)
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

    pub(crate) fn extend_to(&mut self, blocks: usize) {
        self.brackets.resize(blocks, Bracket { fails_at: i32::MIN, passes_at: i32::MAX });
    }

    /// The lowest SNR with at most `errors` errors: strides out from `guess_db`, then bisects.
    pub(crate) fn lowest_snr_with(&mut self, errors: usize, guess_db: f64) -> Option<f64> {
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

    /// The blocks that fail at `snr_db`.
    pub(crate) fn failures_at(&mut self, snr_db: f64) -> Vec<usize> {
        let snr = to_ticks(snr_db);
        self.errors_at(snr);
        (0..self.brackets.len()).filter(|&block| snr <= self.brackets[block].fails_at).collect()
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
