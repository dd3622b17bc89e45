//! The proposals' SNR results, simulated again and set against what they print.
//!
//! The documents leave out their receivers and some allocations. Each [`Study`] states what is
//! assumed in their place. Nothing is fitted.

mod dl1024;
mod legacy;
mod peers;
mod printed;
mod spacing;
mod study;
mod switching;
mod uplink;

pub use self::study::{Cell, Claim, Figure, Series, Study};
use crate::{Case, Error, Link, Observer, Plan, Search, Task};

/// Every required SNR here is for this block error rate.
const BLER: f64 = 0.1;

type Runner = fn(&Bench) -> Result<Study, Error>;

const STUDIES: [(&str, Runner); 8] = [
    ("peers", peers::study),
    ("legacy", legacy::study),
    ("spacing", spacing::study),
    ("design", spacing::design_study),
    ("switching", switching::study),
    ("uplink", uplink::study),
    ("1024qam", dl1024::modulation_study),
    ("bit-swap", dl1024::bit_swap_study),
];

/// The name of each study.
pub fn names() -> impl Iterator<Item = &'static str> {
    STUDIES.iter().map(|(name, _)| *name)
}

/// Runs the study `name`. A `quick` run has intervals about 2.5 times as wide.
pub fn run(name: &str, quick: bool, seed: u64, observer: Observer) -> Result<Study, Error> {
    let unknown = || {
        let known = names().collect::<Vec<_>>().join(", ");
        Error::Setting(format!("there is no study `{name}`; there are {known}"))
    };
    let (name, runner) = STUDIES.iter().find(|(known, _)| *known == name).ok_or_else(unknown)?;
    Ok(Study { name, ..runner(&Bench { quick, seed, observer })? })
}

/// How a study's simulations are run.
struct Bench<'a> {
    quick: bool,
    seed: u64,
    observer: Observer<'a>,
}

impl Bench<'_> {
    fn awgn_search(&self) -> Search {
        // An ordinary waterfall needs a tenth of the limit; an error floor would need far more.
        let (precision_db, max_blocks) = if self.quick { (0.05, 2000) } else { (0.02, 20_000) };
        Search { max_blocks, ..Search::new(BLER, precision_db) }
    }

    /// The required SNR of each link; infinite where there is none.
    fn required(&self, search: Search, links: &[Link]) -> Result<Vec<f64>, Error> {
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
fn worst(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(f64::NAN)
}

/// The least and the greatest value.
fn extremes(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let widen = |(low, high): (f64, f64), value: f64| (low.min(value), high.max(value));
    values.into_iter().fold((f64::INFINITY, f64::NEG_INFINITY), widen)
}
