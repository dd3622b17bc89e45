//! Code rates that are evenly spaced in required SNR.

use serde::Serialize;

use crate::error::ensure_range;
use crate::{Block, Case, Error, Link, Observer, Plan, RequiredSnr, Search, Task};

/// Rates are tabulated over this denominator (36.213 7.2.3).
const RATE_UNIT: f64 = 1024.0;

/// The survey measures this many steps between the ends.
const SURVEY_STEPS: u32 = 16;

/// A request for table entries of one modulation, evenly spaced in required SNR.
#[derive(Clone, Debug)]
pub struct Design {
    /// The channel, receiver, modulation and width of every entry. Its TBS and G are not used.
    pub link: Link,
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
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct DesignedEntry {
    /// Code rate x 1024.
    pub rate: u32,
    /// The block that stands for it.
    pub block: Block,
    /// Where even spacing puts it.
    pub target_db: f64,
    /// What it needs, measured afresh with another seed.
    pub measured: RequiredSnr,
}

impl Design {
    /// Surveys required SNR against rate, interpolates, then measures the rates that it chose.
    pub fn run(&self, observer: Observer) -> Result<Vec<DesignedEntry>, Error> {
        let (first, last) = self.ends;
        ensure_range("the first code rate x 1024", first, 2..=1023)?;
        ensure_range("the last code rate x 1024", last, first + 1..=1024)?;
        ensure_range("the number of entries", self.entries, 2..=64.min(last - first + 1) as usize)?;

        // SNR is near linear in rate at high rates and in its logarithm at low ones.
        let ratio = f64::from(last) / f64::from(first);
        let nth = |n| f64::from(first) * libm::pow(ratio, f64::from(n) / f64::from(SURVEY_STEPS));
        let mut rates: Vec<u32> = (0..=SURVEY_STEPS).map(|n| nth(n).round() as u32).collect();
        rates.dedup();
        let mut survey = Vec::new();
        for (rate, (_, found)) in rates.iter().zip(self.measure(&rates, self.seed, observer)?) {
            let unreachable = || Error::Setting(format!("no SNR is enough for rate {rate}/1024"));
            survey.push((f64::from(*rate), found.snr_db.ok_or_else(unreachable)?));
        }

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
        let entry = |((rate, target_db), (block, measured))| DesignedEntry {
            rate,
            block,
            target_db,
            measured,
        };
        Ok(chosen.into_iter().zip(targets).zip(measured).map(entry).collect())
    }

    fn measure(
        &self,
        rates: &[u32],
        seed: u64,
        observer: Observer,
    ) -> Result<Vec<(Block, RequiredSnr)>, Error> {
        let Block { qm, prb, .. } = self.link.block;
        let case = |&rate: &u32| {
            let block = Block::nominal(qm, f64::from(rate) / RATE_UNIT, prb, self.res)?;
            Ok(Case { label: format!("rate {rate}"), link: Link { block, ..self.link.clone() } })
        };
        let cases = rates.iter().map(case).collect::<Result<_, Error>>()?;
        let plan = Plan { title: String::new(), seed, task: Task::Search(self.search), cases };
        let campaign = plan.run(observer)?;
        Ok(campaign.required_snrs().iter().map(|(case, found)| (case.link.block, *found)).collect())
    }
}

/// The rate at which the surveyed (rate, SNR) line first reaches `snr_db`.
fn rate_at(survey: &[(f64, f64)], snr_db: f64) -> f64 {
    let crossing = survey.windows(2).find(|pair| pair[0].1 <= snr_db && snr_db < pair[1].1);
    let Some(&[(r0, s0), (r1, s1)]) = crossing else { return survey[0].0 };
    r0 + (r1 - r0) * (snr_db - s0) / (s1 - s0)
}
