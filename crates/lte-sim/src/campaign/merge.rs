//! Joining the shards of a campaign.

use std::collections::BTreeMap;
use std::path::Path;

use super::shard::Shard;
use super::state::Campaign;
use crate::error::Error;

/// Missing shards past this many are counted, not named.
const MAX_NAMED: usize = 50;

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
