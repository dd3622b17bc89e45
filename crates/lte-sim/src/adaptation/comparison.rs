//! A comparison of specs under link adaptation: its settings, and the order of its work.

use std::ops::Range;
use std::sync::Mutex;

use rayon::prelude::*;

use super::curve::Curve;
use super::ladder::{Ladder, Step};
use super::trials::{Counts, Rung, Trials};
use super::waterfall::Waterfall;
use crate::block::Block;
use crate::chain::Chain;
use crate::channel::Channel;
use crate::error::{Error, ensure_range};
use crate::estimate::RUNS;
use crate::link::Link;
use crate::progress::{Observer, Progress};
use crate::search::LOWEST_BLER;
use crate::statistics::{HIGHEST_SNR_DB, LOWEST_SNR_DB};

const MAX_LADDERS: usize = 16;
const MAX_SNRS: usize = 2000;

/// The trials of one job. More would fill memory, and fewer would not fill the decoder's lanes.
const JOB_TRIALS: u64 = 256;

/// Specs to compare with the first of them. The same settings always give the same results.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The specs, all on one allocation.
    pub ladders: Vec<Ladder>,
    /// The channel, HARQ and receiver. Its block and its bit swapping are not used.
    pub link: Link,
    /// The SNRs in dB. If empty, they are chosen to reach from below every step to above.
    pub snrs_db: Vec<f64>,
    /// The blocks offered at each SNR. They are split into ten independent runs, whose spread gives
    /// the intervals.
    pub blocks: u64,
    /// The age of the measurement behind a choice when the block is first sent.
    pub delay_ms: f64,
    /// The source of all randomness.
    pub seed: u64,
}

impl Comparison {
    /// 2000 blocks an SNR, each sent up to four times, and chosen on a fresh measurement.
    pub fn new(ladders: Vec<Ladder>, channel: Channel) -> Self {
        let first = ladders.first().and_then(|ladder| ladder.steps.first());
        let block = first.map_or(Block::new(0, 0, 0), |step| step.block);
        let link = Link { rv: vec![0, 2, 3, 1], ..Link::new(block, channel) };
        Self { ladders, link, snrs_db: Vec::new(), blocks: 2000, delay_ms: 0.0, seed: 1 }
    }

    /// The curve of each ladder, found on the current rayon pool.
    pub fn run(&self, observer: Observer) -> Result<Vec<Curve>, Error> {
        self.validate()?;
        let steps = || self.ladders.iter().flat_map(|ladder| &ladder.steps);
        let links = distinct(steps().map(|step| self.link_of(step)));
        let chain = |link| Chain::with_delay(link, self.delay_ms, self.seed, observer);
        let chains = links.iter().map(chain).collect::<Result<Vec<_>, Error>>()?;
        let rungs = self.rungs(&links, observer)?;
        let sinrs_db: Vec<Vec<f64>> =
            rungs.iter().map(|rungs| rungs.iter().map(median_threshold).collect()).collect();
        let snrs_db = self.grid(&sinrs_db.concat());
        let tallies =
            self.tally(&Trials { chains: &chains, ladders: &rungs, snrs_db: &snrs_db }, observer);
        let curve = |n: usize| {
            let (ladder, base) = (&self.ladders[n], (n > 0).then(|| &tallies[0][..]));
            Curve::new((ladder, &sinrs_db[n]), (&self.link.channel, &snrs_db), &tallies[n], base)
        };
        Ok((0..self.ladders.len()).map(curve).collect())
    }

    fn validate(&self) -> Result<(), Error> {
        ensure_range("the number of specs", self.ladders.len(), 1..=MAX_LADDERS)?;
        ensure_range("the number of SNRs", self.snrs_db.len(), 0..=MAX_SNRS)?;
        ensure_range("the number of blocks", self.blocks, 100..=10_000_000)?;
        ensure_range("the CQI delay in ms", self.delay_ms, 0.0..=100.0)?;
        for &snr_db in &self.snrs_db {
            ensure_range("an SNR in dB", snr_db, LOWEST_SNR_DB..=HIGHEST_SNR_DB)?;
        }
        let first = &self.ladders[0];
        let shape = |&Step { block, .. }: &Step| {
            (block.nr.map(|nr| nr.spacing_khz), block.uplink, block.prb, block.symbols())
        };
        for Ladder { name, steps, .. } in &self.ladders {
            ensure_range(&format!("the number of steps of {name}"), steps.len(), 1..=1024)?;
            if steps.iter().any(|step| shape(step) != shape(&first.steps[0])) {
                let problem = "are not for the same link and allocation in one standard";
                return Err(Error::Setting(format!("{} and {name} {problem}", first.name)));
            }
        }
        Ok(())
    }

    fn link_of(&self, step: &Step) -> Link {
        Link { block: step.block, bit_swap: step.bit_swap.clone(), ..self.link.clone() }
    }

    /// The steps of each ladder with their thresholds. Steps that share a block and a target share
    /// these too.
    fn rungs(&self, links: &[Link], observer: Observer) -> Result<Vec<Vec<Rung>>, Error> {
        let needs = |ladder: &Ladder| -> Vec<(usize, f64)> {
            let need = |step| (place(links, &self.link_of(step)), ladder.target_bler);
            ladder.steps.iter().map(need).collect()
        };
        for Ladder { name, target_bler, .. } in &self.ladders {
            ensure_range(&format!("the target BLER of {name}"), *target_bler, LOWEST_BLER..=0.99)?;
        }
        let jobs = distinct(self.ladders.iter().flat_map(needs));
        observer(Progress::Queued(jobs.len()));
        let measure = |&(chain, bler): &(usize, f64)| {
            let found = Waterfall::measure(&links[chain], bler, self.seed, observer);
            observer(Progress::JobDone);
            found
        };
        let found = jobs.par_iter().map(measure).collect::<Result<Vec<_>, Error>>()?;
        let rung = |(need, step): ((usize, f64), &Step)| Rung {
            chain: need.0,
            is_reported: step.cqi.is_some(),
            waterfalls: found[place(&jobs, &need)].clone(),
        };
        let rungs =
            |ladder: &Ladder| needs(ladder).into_iter().zip(&ladder.steps).map(rung).collect();
        Ok(self.ladders.iter().map(rungs).collect())
    }

    fn grid(&self, sinrs_db: &[f64]) -> Vec<f64> {
        let channel = &self.link.channel;
        if !self.snrs_db.is_empty() {
            let mut snrs_db = self.snrs_db.clone();
            snrs_db.sort_by(f64::total_cmp);
            snrs_db.dedup();
            return snrs_db;
        }
        let needed = || sinrs_db.iter().filter_map(|&db| channel.snr_for(db));
        let lowest = needed().reduce(f64::min).unwrap_or(0.0);
        let highest = needed().reduce(f64::max).unwrap_or(0.0);
        // In fading the top step is chosen 99 times in 100 only this far above its SNR in AWGN.
        let (step, below, above) = match channel.fading {
            Some(_) => (0.5, 4.0, 4.0 + 16.0 / channel.rx as f64),
            None => (0.25, 1.0, 2.0),
        };
        let from = (lowest - below).floor().max(LOWEST_SNR_DB);
        let to = (highest + above).ceil().min(HIGHEST_SNR_DB);
        (0..=((to - from) / step) as u32).map(|n| from + step * f64::from(n)).collect()
    }

    /// The counts by ladder, SNR and run.
    fn tally(&self, trials: &Trials, observer: Observer) -> Vec<Vec<[Counts; RUNS]>> {
        let start = |run: usize| self.blocks * run as u64 / RUNS as u64;
        let jobs_of = |run: usize| {
            let firsts = (start(run)..start(run + 1)).step_by(JOB_TRIALS as usize);
            firsts.map(move |first| (run, first..start(run + 1).min(first + JOB_TRIALS)))
        };
        let jobs: Vec<(usize, Range<u64>)> = (0..RUNS).flat_map(jobs_of).collect();
        observer(Progress::Queued(jobs.len()));
        let empty = vec![<[Counts; RUNS]>::default(); trials.snrs_db.len()];
        let tallies = Mutex::new(vec![empty; self.ladders.len()]);
        jobs.into_par_iter().for_each(|(run, numbers)| {
            let counts = trials.run(run, numbers);
            let mut tallies = tallies.lock().expect("no job panics");
            for (runs, counts) in tallies.iter_mut().flatten().zip(counts.iter().flatten()) {
                runs[run].add(counts);
            }
            observer(Progress::JobDone);
        });
        tallies.into_inner().expect("no job panics")
    }
}

fn median_threshold(rung: &Rung) -> f64 {
    let mut thresholds_db = rung.waterfalls.each_ref().map(Waterfall::threshold_db);
    thresholds_db.sort_by(f64::total_cmp);
    thresholds_db[RUNS / 2 - 1].midpoint(thresholds_db[RUNS / 2])
}

fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}

fn place<T: PartialEq>(items: &[T], item: &T) -> usize {
    items.iter().position(|other| other == item).expect("the list was made of these items")
}
