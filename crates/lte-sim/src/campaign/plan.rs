//! What a campaign simulates, and how that falls into jobs.

use serde::{Deserialize, Serialize};

use crate::chain::Chain;
use crate::curve::{Effort, Point};
use crate::error::{Error, ensure_range};
use crate::link::Link;
use crate::progress::Observer;
use crate::search::{RequiredSnr, Search};
use crate::statistics::{HIGHEST_SNR_DB, LOWEST_SNR_DB};

/// The most jobs in a campaign.
pub(super) const MAX_JOBS: usize = 100_000;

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

/// The result of one job.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Outcome {
    Required(RequiredSnr),
    Curve(Vec<Point>),
}

impl Plan {
    pub(super) fn validate(&self) -> Result<(), Error> {
        match &self.task {
            Task::Search(search) => search.validate()?,
            Task::Sweep(effort) => effort.validate()?,
            Task::Points(effort, snrs_db) => {
                effort.validate()?;
                snrs_db.iter().try_for_each(|&db| {
                    ensure_range("an SNR in dB", db, LOWEST_SNR_DB..=HIGHEST_SNR_DB)
                })?;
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

    pub(super) fn jobs_per_case(&self) -> usize {
        if let Task::Points(_, snrs_db) = &self.task { snrs_db.len() } else { 1 }
    }

    pub(super) fn jobs(&self) -> usize {
        self.cases.len().saturating_mul(self.jobs_per_case())
    }

    pub(super) fn run_job(&self, job: usize, observer: Observer) -> Result<Outcome, Error> {
        let link = &self.cases[job / self.jobs_per_case()].link;
        let chain = Chain::new(link, self.seed, observer)?;
        // Real codes need a dB or two more than Shannon's limit.
        let guess_db = (link.shannon_limit_db() + 2.0).clamp(-30.0, 40.0);
        Ok(match &self.task {
            Task::Search(search) if search.splits() => {
                Outcome::Required(search.split(guess_db, &chain)?)
            }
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

    /// The first thing in which this plan is not `other`.
    pub(super) fn difference(&self, other: &Self) -> Option<String> {
        let changed = self.cases.iter().zip(&other.cases).find(|(ours, theirs)| ours != theirs);
        if self.seed != other.seed {
            Some(format!("seed {}, not {}", self.seed, other.seed))
        } else if self.cases.len() != other.cases.len() {
            Some(format!("{} cases, not {}", self.cases.len(), other.cases.len()))
        } else if let Some((case, _)) = changed {
            Some(format!("its `{}` has another block, channel or receiver", case.label))
        } else if self.task != other.task {
            Some("another target, other SNRs or another stopping rule".into())
        } else {
            (self.title != other.title).then(|| format!("`{}`, not `{}`", self.title, other.title))
        }
    }
}
