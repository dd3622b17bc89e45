//! What the studies share: how their simulations are run, and how results are summed up.

use crate::campaign::{Case, Plan, Task};
use crate::error::Error;
use crate::link::Link;
use crate::progress::Observer;
use crate::search::Search;

/// Every required SNR here is for this block error rate.
pub(super) const BLER: f64 = 0.1;

/// How a study's simulations are run.
pub(super) struct Bench<'a> {
    pub quick: bool,
    pub seed: u64,
    pub observer: Observer<'a>,
}

impl Bench<'_> {
    pub fn awgn_search(&self) -> Search {
        // An ordinary waterfall needs a tenth of the limit; an error floor would need far more.
        let (precision_db, max_blocks) = if self.quick { (0.05, 2000) } else { (0.02, 20_000) };
        Search { max_blocks, ..Search::new(BLER, precision_db) }
    }

    /// The required SNR of each link; infinite where there is none.
    pub fn required(&self, search: Search, links: &[Link]) -> Result<Vec<f64>, Error> {
        let case = |link: &Link| Case { label: String::new(), link: link.clone() };
        let cases = links.iter().map(case).collect();
        let plan =
            Plan { title: String::new(), seed: self.seed, task: Task::Search(search), cases };
        let campaign = plan.run(self.observer)?;
        let found = campaign.required_snrs();
        Ok(found.iter().map(|(_, found)| found.snr_db.unwrap_or(f64::INFINITY)).collect())
    }
}

/// The value farthest from zero.
pub(super) fn worst(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(f64::NAN)
}

/// The least and the greatest value.
pub(super) fn extremes(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let widen = |(low, high): (f64, f64), value: f64| (low.min(value), high.max(value));
    values.into_iter().fold((f64::INFINITY, f64::NEG_INFINITY), widen)
}
