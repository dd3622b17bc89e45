//! Block error rate and throughput against SNR.

use serde::{Deserialize, Serialize};

use crate::block::Block;
use crate::chain::Chain;
use crate::error::{Error, ensure_range};
use crate::statistics::wilson_interval;
use crate::thresholds::Thresholds;

/// The most points of a curve that chooses its own SNRs.
const MAX_POINTS: usize = 80;

/// How long to run at each SNR.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Effort {
    /// Stop once this many blocks are in error.
    pub errors: u64,
    /// Stop at this many blocks.
    pub max_blocks: u64,
}

/// The counts at one SNR.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Point {
    /// Es/N0 at a receive antenna.
    pub snr_db: f64,
    /// Blocks sent.
    pub blocks: u64,
    /// Blocks still wrong after their last transmission.
    pub errors: u64,
    /// Blocks wrong after their first transmission.
    pub first_errors: u64,
    /// Transmissions of all blocks.
    pub transmissions: u64,
}

impl Point {
    /// The share of blocks that never got through.
    pub fn bler(&self) -> f64 {
        self.errors as f64 / self.blocks as f64
    }

    /// The 95% Wilson interval of [`bler`](Self::bler).
    pub fn bler_interval(&self) -> (f64, f64) {
        wilson_interval(self.errors, self.blocks)
    }

    /// Payload delivered in Mbit/s, with one transmission of `block` in every subframe or slot.
    pub fn throughput_mbps(&self, block: &Block) -> f64 {
        let kbps = (block.tbs * block.slots_per_ms()) as f64;
        (self.blocks - self.errors) as f64 * kbps / self.transmissions as f64 / 1000.0
    }

    /// Whether a run can have given these counts.
    pub(crate) fn is_consistent(&self) -> bool {
        self.blocks > 0
            && [self.errors, self.first_errors, self.blocks, self.transmissions].is_sorted()
    }
}

impl Effort {
    pub(crate) fn validate(&self) -> Result<(), Error> {
        ensure_range("the number of errors to wait for", self.errors, 1..=1_000_000_000)?;
        ensure_range("the limit on blocks", self.max_blocks, 1..=1_000_000_000)
    }

    /// Counts errors directly. The rounds depend on the counts alone, never on the threads.
    pub(crate) fn measure(&self, chain: &Chain, snr_db: f64) -> Point {
        let mut point = Point { snr_db, ..Point::default() };
        while point.errors < self.errors && point.blocks < self.max_blocks {
            let round = (point.blocks / 2).clamp(128, 8192).next_multiple_of(64);
            let blocks: Vec<u64> =
                (point.blocks..self.max_blocks.min(point.blocks + round)).collect();
            for needed in chain.send(snr_db, &blocks, chain.transmissions()) {
                point.blocks += 1;
                point.errors += u64::from(needed.is_none());
                point.first_errors += u64::from(needed != Some(1));
                point.transmissions += needed.unwrap_or(chain.transmissions()) as u64;
            }
        }
        point
    }

    /// A curve from where nearly every block is lost to where hardly a first transmission is.
    pub(crate) fn sweep(&self, chain: &Chain, guess_db: f64) -> Vec<Point> {
        let rough_snr = |transmissions: usize, bler: f64| {
            let decodes =
                |snr_db: f64, blocks: &[u64]| chain.decodes(snr_db, blocks, transmissions);
            Thresholds::new(decodes).pilot(bler, guess_db)
        };
        let start = rough_snr(chain.transmissions(), 0.9).unwrap_or(guess_db);
        let end = rough_snr(1, 0.1).unwrap_or(start + 20.0);
        let wanted = 100.0 * (end - start) / if chain.transmissions() > 1 { 24.0 } else { 5.0 };
        // Hundredths of a dB, so that the SNRs print as round numbers.
        let step = [5.0, 10.0, 20.0, 25.0, 50.0, 100.0].into_iter().find(|&step| step >= wanted);
        let step = step.unwrap_or(200.0);
        let first = (100.0 * start / step).floor() - 1.0;
        let mut points = Vec::new();
        for index in 0..MAX_POINTS {
            let point = self.measure(chain, (first + index as f64) * step / 100.0);
            points.push(point);
            let ran_out_of_errors = point.first_errors < 3 && point.blocks == self.max_blocks;
            if point.snr_db >= end && ran_out_of_errors || point.snr_db > end + 30.0 {
                break;
            }
        }
        points
    }
}
