//! A plan with its results so far.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::plan::{Case, Outcome, Plan};
use super::shard::Shard;
use crate::curve::Point;
use crate::error::Error;
use crate::search::RequiredSnr;

/// Another release may have another receiver, so its results can be read but not mixed with ours.
pub(super) const SIMULATOR: &str = env!("CARGO_PKG_VERSION");

/// A plan, or one shard of it, with the results so far.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Campaign {
    pub(super) plan: Plan,
    pub(super) shard: Shard,
    /// By job number.
    pub(super) results: BTreeMap<usize, Outcome>,
    /// The release that found the results. A file holds it in its header.
    #[serde(skip)]
    pub(super) simulator: String,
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
