//! Many simulations as one piece of work that can be stopped, resumed and split.

mod file;
mod shard;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Mutex;
use std::time::Instant;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

pub use self::shard::Shard;
use crate::chain::Chain;
use crate::error::ensure_range;
use crate::{Effort, Error, Link, Point, RequiredSnr, Search};

/// The most jobs in a campaign.
const MAX_JOBS: usize = 100_000;

/// Another release may have another receiver, so its results can be read but not mixed with ours.
const SIMULATOR: &str = env!("CARGO_PKG_VERSION");

/// What to simulate. The same plan always gives the same results.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Plan {
    /// A heading for tables and plots.
    pub title: String,
    /// The source of all randomness.
    pub seed: u64,
    /// What to measure of each case.
    pub task: Task,
    /// The links to measure.
    pub cases: Vec<Case>,
}

/// A link with a name, such as `MCS 7`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Case {
    /// Its name in tables and plots.
    pub label: String,
    /// What is simulated.
    pub link: Link,
}

/// What to measure of a link.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Task {
    /// The required SNR. Each case is one job.
    Search(Search),
    /// A curve over SNRs chosen to cover the waterfall. Each case is one job.
    Sweep(Effort),
    /// A curve over the given SNRs in dB. Each SNR of each case is one job.
    Points(Effort, Vec<f64>),
}

/// A plan, or one shard of it, with the results so far.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Campaign {
    plan: Plan,
    shard: Shard,
    /// By job number.
    results: BTreeMap<usize, Outcome>,
    /// The release that found the results. A file holds it in its header.
    #[serde(skip)]
    simulator: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Outcome {
    Required(RequiredSnr),
    Curve(Vec<Point>),
}

/// News from a running campaign. It comes from any thread.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Progress {
    /// This many more jobs are about to be run.
    Queued(usize),
    /// This many more blocks have been simulated.
    Blocks(usize),
    /// One more job is finished.
    JobDone,
}

/// A receiver of [`Progress`].
pub type Observer<'a> = &'a (dyn Fn(Progress) + Sync);

impl Plan {
    /// Runs the whole plan on the current rayon pool.
    pub fn run(self, observer: Observer) -> Result<Campaign, Error> {
        let mut campaign = Campaign::new(self, Shard::WHOLE)?;
        campaign.run(None, observer)?;
        Ok(campaign)
    }

    fn validate(&self) -> Result<(), Error> {
        match &self.task {
            Task::Search(search) => search.validate()?,
            Task::Sweep(effort) => effort.validate()?,
            Task::Points(effort, snrs_db) => {
                effort.validate()?;
                snrs_db
                    .iter()
                    .try_for_each(|&db| ensure_range("an SNR in dB", db, -40.0..=60.0))?;
            }
        }
        ensure_range("the number of jobs", self.jobs(), 1..=MAX_JOBS)?;
        self.cases.iter().try_for_each(|case| match case.link.formats() {
            Err(error) if self.cases.len() > 1 => {
                Err(Error::Setting(format!("{}: {error}", case.label)))
            }
            other => other.map(drop),
        })
    }

    fn jobs_per_case(&self) -> usize {
        if let Task::Points(_, snrs_db) = &self.task { snrs_db.len() } else { 1 }
    }

    fn jobs(&self) -> usize {
        self.cases.len().saturating_mul(self.jobs_per_case())
    }

    fn run_job(&self, job: usize, observer: Observer) -> Result<Outcome, Error> {
        let link = &self.cases[job / self.jobs_per_case()].link;
        let chain = Chain::new(link, self.seed, observer)?;
        // Real codes need a dB or two more than Shannon's limit.
        let guess_db = (link.shannon_limit_db() + 2.0).clamp(-30.0, 40.0);
        Ok(match &self.task {
            Task::Search(search) => {
                let decodes = |db: f64, blocks: &[u64]| chain.decodes(db, blocks, link.rv.len());
                Outcome::Required(search.run(guess_db, decodes))
            }
            Task::Sweep(effort) => Outcome::Curve(effort.sweep(&chain, guess_db)),
            Task::Points(effort, snrs_db) => {
                Outcome::Curve(vec![effort.measure(&chain, snrs_db[job % snrs_db.len()])])
            }
        })
    }
}

impl Campaign {
    /// Checks the plan. Nothing is simulated yet.
    pub fn new(plan: Plan, shard: Shard) -> Result<Self, Error> {
        plan.validate()?;
        Ok(Self { plan, shard, results: BTreeMap::new(), simulator: SIMULATOR.into() })
    }

    /// What is simulated.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// How many of this shard's jobs are finished, and how many it has.
    pub fn jobs_done(&self) -> (usize, usize) {
        (self.results.len(), self.shard.jobs(self.plan.jobs()).count())
    }

    /// Runs the unfinished jobs on the current rayon pool, saving to `checkpoint` as they finish.
    pub fn run(&mut self, checkpoint: Option<&Path>, observer: Observer) -> Result<(), Error> {
        let save = |campaign: &Self| checkpoint.map_or(Ok(()), |path| campaign.save(path));
        // An unwritable path should show now, not after the first job.
        save(self)?;
        let plan = self.plan.clone();
        let open = |job: &usize| !self.results.contains_key(job);
        let open: Vec<usize> = self.shard.jobs(plan.jobs()).filter(open).collect();
        observer(Progress::Queued(open.len()));
        let shared = Mutex::new((&mut *self, Instant::now()));
        open.into_iter().par_bridge().try_for_each(|job| {
            let outcome = plan.run_job(job, observer)?;
            {
                let (campaign, next_save) = &mut *shared.lock().expect("no job panics");
                campaign.results.insert(job, outcome);
                let now = Instant::now();
                if now >= *next_save {
                    save(campaign)?;
                    // However short the jobs, saving takes at most a twentieth of the time.
                    *next_save = now + 20 * now.elapsed();
                }
            }
            observer(Progress::JobDone);
            Ok::<(), Error>(())
        })?;
        save(self)
    }

    /// Each finished search with its case, in the order of the plan.
    pub fn required_snrs(&self) -> Vec<(&Case, RequiredSnr)> {
        let required = |(&job, outcome): (&usize, &Outcome)| match outcome {
            Outcome::Required(required) => Some((&self.plan.cases[job], *required)),
            Outcome::Curve(_) => None,
        };
        self.results.iter().filter_map(required).collect()
    }

    /// Each case that has points of a curve, with those points, in the order of the plan.
    pub fn curves(&self) -> Vec<(&Case, Vec<Point>)> {
        let mut curves = BTreeMap::<usize, Vec<Point>>::new();
        for (job, outcome) in &self.results {
            if let Outcome::Curve(points) = outcome {
                curves.entry(job / self.plan.jobs_per_case()).or_default().extend(points);
            }
        }
        curves.into_iter().map(|(case, points)| (&self.plan.cases[case], points)).collect()
    }
}
