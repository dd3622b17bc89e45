//! Running the jobs of a campaign.

use std::path::Path;
use std::sync::Mutex;
use std::time::Instant;

use rayon::prelude::*;

use super::plan::Plan;
use super::shard::Shard;
use super::state::Campaign;
use crate::error::Error;
use crate::progress::{Observer, Progress};

impl Plan {
    /// Runs the whole plan on the current rayon pool.
    pub fn run(self, observer: Observer) -> Result<Campaign, Error> {
        let mut campaign = Campaign::new(self, Shard::WHOLE)?;
        campaign.run(None, observer)?;
        Ok(campaign)
    }
}

impl Campaign {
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
}
