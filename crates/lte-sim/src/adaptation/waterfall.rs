//! What the scheduler knows of a block: how its error rate falls with the SINR in AWGN.

use crate::chain::Chain;
use crate::channel::Channel;
use crate::error::Error;
use crate::estimate::RUNS;
use crate::link::Link;
use crate::progress::Observer;
use crate::search::Search;
use crate::splitting::{self, Splitting};
use crate::thresholds::{Thresholds, errors_at_quantile};

/// Below this target, breeding errors takes fewer blocks than waiting for them.
pub(super) const LOWEST_COUNTED_BLER: f64 = 0.003;

/// The error rate is also measured this many dB above the target's SINR.
const OFFSETS_DB: [f64; 11] = [0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.6, 0.8, 1.2, 2.0, 3.0];

/// The error rate of a first transmission by rising SINR in dB, from the target on. It is empty if
/// no SINR reaches the target.
#[derive(Clone, Default)]
pub(super) struct Waterfall(Vec<(f64, f64)>);

impl Waterfall {
    /// The waterfall of `link` below `bler` for each run. Each measures it on blocks of its own, so
    /// that the spread of the runs includes the scheduler's doubt about it.
    pub fn measure(
        link: &Link,
        bler: f64,
        seed: u64,
        observer: Observer,
    ) -> Result<[Self; RUNS], Error> {
        let link = Link { channel: Channel::awgn(1), rv: vec![0], ..link.clone() };
        let chain = Chain::new(&link, seed, observer)?;
        let mut guess_db = link.shannon_limit_db() + 3.0;
        let decodes = |snr_db: f64, blocks: &[u64]| chain.decodes(snr_db, blocks, 1);
        guess_db = Thresholds::new(decodes).pilot(bler, guess_db).unwrap_or(guess_db);
        if bler < LOWEST_COUNTED_BLER {
            splitting::largest_size(&chain)?;
            return Ok(std::array::from_fn(|run| {
                let found = Splitting::run(&chain, bler, run, splitting::LEAST_SIZE, guess_db);
                Self(Vec::from_iter(found.snr_db.map(|db| (db, bler))))
            }));
        }
        Ok(std::array::from_fn(|run| {
            let counted = Self::count(&chain, bler, run, guess_db);
            guess_db = counted.0.first().map_or(guess_db, |&(db, _)| db);
            counted
        }))
    }

    fn count(chain: &Chain, bler: f64, run: usize, guess_db: f64) -> Self {
        let mut thresholds = Thresholds::new(|snr_db: f64, blocks: &[u64]| {
            // Far from the numbers of the blocks that are then sent.
            let own: Vec<u64> = blocks.iter().map(|block| (run as u64 + 1) << 32 | block).collect();
            chain.decodes(snr_db, &own, 1)
        });
        let blocks = Search::new(bler, 1.0).first_round();
        thresholds.extend_to(blocks);
        let found = thresholds.lowest_snr_with(errors_at_quantile(blocks, bler), guess_db);
        let Some(start_db) = found else { return Self::default() };
        let point = |offset_db: f64| {
            let failures = thresholds.failures_at(start_db + offset_db).len();
            (start_db + offset_db, failures as f64 / blocks as f64)
        };
        Self([(start_db, bler)].into_iter().chain(OFFSETS_DB.map(point)).collect())
    }

    /// The SINR from which the target is met.
    pub fn threshold_db(&self) -> f64 {
        self.0.first().map_or(f64::INFINITY, |&(db, _)| db)
    }

    /// The error rate at `sinr_db`, if that meets the target.
    pub fn bler_at(&self, sinr_db: f64) -> Option<f64> {
        let (below, above) = self.0.split_at(self.0.partition_point(|&(db, _)| db <= sinr_db));
        let &(db, bler) = below.last()?;
        let slope = above.first().map_or(0.0, |next| (next.1 - bler) / (next.0 - db));
        Some(bler + slope * (sinr_db - db))
    }
}
