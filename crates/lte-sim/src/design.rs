//! Code rates that are evenly spaced in required SNR.

use crate::campaign::{Case, Plan, Task};
use crate::error::{Error, ensure_range};
use crate::link::Link;
use crate::progress::Observer;
use crate::search::{RequiredSnr, Search};

/// Rates are tabulated over this denominator (36.213 7.2.3).
const RATE_UNIT: f64 = 1024.0;

/// The survey measures this many steps between the ends.
const SURVEY_STEPS: u32 = 12;

/// A request for table entries of one modulation, evenly spaced in required SNR.
#[derive(Clone, Debug)]
pub struct Design {
    /// The channel, receiver, standard and modulation of every entry. The rest of its block is not used.
    pub link: Link,
    /// Widths in PRBs. A rate's SNR is the median over them, since some block sizes puncture badly
    /// at high rates and would skew the result.
    pub widths: Vec<usize>,
    /// Resource elements a PRB.
    pub res: usize,
    /// The code rates x 1024 of the first entry and of the last.
    pub ends: (u32, u32),
    /// The number of entries, both ends included.
    pub entries: usize,
    /// How each required SNR is found.
    pub search: Search,
    /// The source of all randomness.
    pub seed: u64,
}

/// One entry of a [`Design`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DesignedEntry {
    /// Code rate x 1024.
    pub rate: u32,
    /// Where even spacing puts it.
    pub target_db: f64,
    /// What it needs, measured afresh with another seed.
    pub measured_db: f64,
}

impl Design {
    /// Surveys required SNR against rate, interpolates, then measures the rates that it chose.
    pub fn run(&self, observer: Observer) -> Result<Vec<DesignedEntry>, Error> {
        let (first, last) = self.ends;
        ensure_range("the first code rate x 1024", first, 2..=1023)?;
        ensure_range("the last code rate x 1024", last, first + 1..=1024)?;
        ensure_range("the number of entries", self.entries, 2..=64.min(last - first + 1) as usize)?;
        ensure_range("the number of widths", self.widths.len(), 1..=110)?;

        // SNR is near linear in rate at high rates and in its logarithm at low ones.
        let ratio = f64::from(last) / f64::from(first);
        let nth = |n| f64::from(first) * libm::pow(ratio, f64::from(n) / f64::from(SURVEY_STEPS));
        let mut rates: Vec<u32> = (0..=SURVEY_STEPS).map(|n| nth(n).round() as u32).collect();
        rates.dedup();
        let snrs_db = self.measure(&rates, self.seed, observer)?;
        let survey: Vec<(f64, f64)> = rates.into_iter().map(f64::from).zip(snrs_db).collect();

        let (low_db, high_db) = (survey[0].1, survey[survey.len() - 1].1);
        let step_db = (high_db - low_db) / (self.entries - 1) as f64;
        let targets: Vec<f64> = (0..self.entries).map(|n| low_db + step_db * n as f64).collect();
        let mut chosen = vec![first];
        for (n, &target_db) in targets.iter().enumerate().skip(1) {
            // However noisy the survey, the rates rise and the last one is the given end.
            let room = last - (self.entries - 1 - n) as u32;
            let rate = if room == last { last } else { rate_at(&survey, target_db).round() as u32 };
            chosen.push(rate.clamp(chosen[n - 1] + 1, room));
        }

        let measured = self.measure(&chosen, self.seed.wrapping_add(1), observer)?;
        let entry =
            |((rate, target_db), measured_db)| DesignedEntry { rate, target_db, measured_db };
        Ok(chosen.into_iter().zip(targets).zip(measured).map(entry).collect())
    }

    /// The median required SNR of each rate.
    fn measure(&self, rates: &[u32], seed: u64, observer: Observer) -> Result<Vec<f64>, Error> {
        let mut cases = Vec::new();
        for &rate in rates {
            for &prb in &self.widths {
                let block = self.link.block.at_rate(f64::from(rate) / RATE_UNIT, prb, self.res)?;
                cases.push(Case {
                    label: format!("rate {rate}"),
                    link: Link { block, ..self.link.clone() },
                });
            }
        }
        let plan = Plan { title: String::new(), seed, task: Task::Search(self.search), cases };
        let campaign = plan.run(observer)?;
        let results = campaign.required_snrs();
        let of_rate = |(rate, results): (&u32, &[(&Case, RequiredSnr)])| {
            let db = median(
                results.iter().map(|(_, found)| found.snr_db.unwrap_or(f64::INFINITY)).collect(),
            );
            let unreachable = || Error::Setting(format!("no SNR is enough for rate {rate}/1024"));
            db.is_finite().then_some(db).ok_or_else(unreachable)
        };
        rates.iter().zip(results.chunks(self.widths.len())).map(of_rate).collect()
    }
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}

/// The rate at which the surveyed (rate, SNR) line first reaches `snr_db`.
fn rate_at(survey: &[(f64, f64)], snr_db: f64) -> f64 {
    let crossing = survey.windows(2).find(|pair| pair[0].1 <= snr_db && snr_db < pair[1].1);
    let Some(&[(r0, s0), (r1, s1)]) = crossing else { return survey[0].0 };
    r0 + (r1 - r0) * (snr_db - s0) / (s1 - s0)
}
