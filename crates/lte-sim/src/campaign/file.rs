//! The campaign file: a plan, its shard and the results so far, as JSON.

use std::path::Path;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::plan::{Outcome, Plan, Task};
use super::shard::Shard;
use super::state::{Campaign, SIMULATOR};
use crate::curve::Point;
use crate::error::Error;

const FORMAT: &str = "ltecheck-campaign";
const VERSION: u64 = 1;
const MAX_BYTES: u64 = 64 << 20;

/// The part that every version shares.
#[derive(Deserialize)]
struct Header {
    format: Option<String>,
    version: Option<u64>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored<C> {
    format: String,
    version: u64,
    simulator: String,
    /// Of `campaign` as compact JSON.
    sha256: String,
    campaign: C,
}

impl Campaign {
    /// Continues from the file at `path` if there is one. A file of another plan or shard is
    /// refused, and so is never overwritten.
    pub fn resume(plan: Plan, shard: Shard, path: &Path) -> Result<Self, Error> {
        let fresh = Self::new(plan, shard)?;
        // Batch systems and `mktemp` leave empty files, which hold nothing to lose.
        if path.metadata().map_or(true, |file| file.len() == 0) {
            return Ok(fresh);
        }
        let stored = Self::load(path)?;
        let (done, total) = stored.jobs_done();
        let problem = if let Some(difference) = stored.plan.difference(&fresh.plan) {
            format!("it holds another campaign ({difference}); remove it or name another file")
        } else if stored.shard != shard {
            format!("it holds shard {}, not {shard}", stored.shard)
        } else if stored.simulator != SIMULATOR && done < total {
            format!("it was begun by release {}, which must finish it", stored.simulator)
        } else {
            return Ok(stored);
        };
        Err(Error::Campaign { name: path.display().to_string(), problem })
    }

    pub(super) fn load(path: &Path) -> Result<Self, Error> {
        parse(&check_files::read_text(path, MAX_BYTES)?)
            .map_err(|problem| Error::Campaign { name: path.display().to_string(), problem })
    }

    /// Replaces the file at `path` in one step.
    pub fn save(&self, path: &Path) -> Result<(), Error> {
        let stored = Stored {
            format: FORMAT.into(),
            version: VERSION,
            simulator: self.simulator.clone(),
            sha256: self.digest(),
            campaign: self,
        };
        let json = serde_json::to_string_pretty(&stored).expect("a campaign is plain data") + "\n";
        if json.len() as u64 > MAX_BYTES {
            let problem = format!("it would be larger than the limit of {MAX_BYTES} bytes");
            return Err(Error::Campaign { name: path.display().to_string(), problem });
        }
        Ok(check_files::write(path, json.as_bytes())?)
    }

    fn digest(&self) -> String {
        hex::encode(Sha256::digest(serde_json::to_vec(self).expect("a campaign is plain data")))
    }

    fn results_fit_the_plan(&self) -> bool {
        self.results.iter().all(|(&job, outcome)| {
            let kind_fits = match outcome {
                Outcome::Required(_) => matches!(self.plan.task, Task::Search(_)),
                Outcome::Curve(points) => {
                    !matches!(self.plan.task, Task::Search(_))
                        && points.iter().all(Point::is_consistent)
                }
            };
            kind_fits && job < self.plan.jobs() && self.shard.owns(job)
        })
    }
}

fn parse(text: &str) -> Result<Campaign, String> {
    let header: Header = serde_json::from_str(text)
        .map_err(|cause| format!("it is damaged or not a campaign file: {cause}"))?;
    match (header.format.as_deref(), header.version) {
        (Some(FORMAT), Some(VERSION)) => {}
        (Some(FORMAT), Some(version)) if version > VERSION => {
            return Err(format!(
                "it has format version {version}, but this program knows only {VERSION}; upgrade it"
            ));
        }
        _ => return Err("it is not a campaign file, which `ltecheck sim --state` writes".into()),
    }
    let Stored::<Campaign> { simulator, sha256, campaign, .. } =
        serde_json::from_str(text).map_err(|cause| format!("it is damaged: {cause}"))?;
    if campaign.digest() != sha256 {
        return Err("it is damaged: its contents do not match its checksum".into());
    }
    campaign.plan.validate().map_err(|cause| format!("it is damaged: {cause}"))?;
    if !campaign.results_fit_the_plan() {
        return Err("it is damaged: its results do not fit its plan".into());
    }
    Ok(Campaign { simulator, ..campaign })
}
