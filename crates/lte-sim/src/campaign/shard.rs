//! Splitting a campaign over machines, and joining it again.

use std::collections::BTreeMap;
use std::fmt;
use std::path::Path;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{Campaign, MAX_JOBS};
use crate::Error;

/// Missing shards past this many are counted, not named.
const MAX_NAMED: usize = 50;

/// One of N parts of a campaign, written `2/8` and counted from 1. It has every Nth job, so that
/// the slow end of a table is spread over all parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Shard {
    number: usize,
    count: usize,
}

impl Shard {
    /// The campaign unsplit: `1/1`.
    pub const WHOLE: Self = Self { number: 1, count: 1 };

    pub(super) fn owns(self, job: usize) -> bool {
        job % self.count == self.number - 1
    }

    pub(super) fn jobs(self, total: usize) -> impl Iterator<Item = usize> {
        (0..total).filter(move |&job| self.owns(job))
    }
}

impl Campaign {
    /// Joins the campaign files of all shards, in any order, into exactly the unsplit result.
    ///
    /// The error names every shard that is missing, doubled, unfinished, unreadable or foreign.
    pub fn merge(paths: &[impl AsRef<Path>]) -> Result<Self, Error> {
        let (mut faults, mut parts) = (Vec::new(), Vec::new());
        for path in paths {
            match Self::load(path.as_ref()) {
                Ok(part) => parts.push((path.as_ref().display().to_string(), part)),
                Err(error) => faults.push(error.to_string()),
            }
        }
        let Some((first_name, first)) = parts.first() else {
            faults.extend(paths.is_empty().then(|| "no file was given".into()));
            return Err(Error::Shards(faults));
        };
        let count = first.shard.count;
        let mut holders = BTreeMap::<usize, Vec<&str>>::new();
        let mut results = BTreeMap::new();
        for (name, part) in &parts {
            let (shard, (done, total)) = (part.shard, part.jobs_done());
            if let Some(difference) = part.plan.difference(&first.plan) {
                faults
                    .push(format!("{name} is of another campaign than {first_name}: {difference}"));
            } else if part.simulator != first.simulator {
                let [this, that] = [&part.simulator, &first.simulator];
                faults.push(format!("{name} is of release {this}, but {first_name} of {that}"));
            } else if shard.count != count {
                faults.push(format!("{name} is shard {shard}, but {first_name} is one of {count}"));
            } else {
                if done < total {
                    faults.push(format!(
                        "shard {shard} is unfinished: {name} has {done} of {total} jobs"
                    ));
                }
                holders.entry(shard.number).or_default().push(name);
                results.extend(part.results.clone());
            }
        }
        faults.extend(missing_and_doubled(&holders, count));
        if !faults.is_empty() {
            return Err(Error::Shards(faults));
        }
        let (plan, simulator) = (first.plan.clone(), first.simulator.clone());
        Ok(Self { plan, shard: Shard::WHOLE, results, simulator })
    }
}

fn missing_and_doubled(holders: &BTreeMap<usize, Vec<&str>>, count: usize) -> Vec<String> {
    let doubled = holders.iter().filter(|(_, names)| names.len() > 1);
    let mut faults: Vec<String> = doubled
        .map(|(number, names)| format!("shard {number}/{count} is doubled: {}", names.join(", ")))
        .collect();
    let missing = (1..=count).filter(|number| !holders.contains_key(number));
    faults.extend(missing.take(MAX_NAMED).map(|n| format!("shard {n}/{count} is missing")));
    if count - holders.len() > MAX_NAMED {
        faults.push(format!("{} more shards are missing", count - holders.len() - MAX_NAMED));
    }
    faults
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.count)
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let parse = |(number, count): (&str, &str)| {
            let (number, count) = (number.parse().ok()?, count.parse().ok()?);
            [1, number, count, MAX_JOBS].is_sorted().then_some(Self { number, count })
        };
        text.split_once('/').and_then(parse).ok_or_else(|| {
            Error::Setting(format!("`{text}` is not a shard I/N with 1 <= I <= N <= {MAX_JOBS}"))
        })
    }
}

impl TryFrom<String> for Shard {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        text.parse()
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}
