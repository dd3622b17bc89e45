//! Sends blocks under link adaptation, and counts what becomes of them.
//!
//! A trial is one draw of payload, fading and noise, which every spec meets at every SNR. A block is
//! decoded once for all specs that choose it, and only at the SNRs that leave its fate in doubt.

use std::ops::Range;

use super::feedback::Measurement;
use super::waterfall::Waterfall;
use crate::chain::Chain;
use crate::estimate::RUNS;

/// The transmissions that a block needed; `None` if it was lost.
type Fate = Option<usize>;

/// A step of a ladder, ready to send.
pub(super) struct Rung {
    /// Its place among the chains.
    pub chain: usize,
    /// Whether it is sent because a CQI asks for it.
    pub is_reported: bool,
    /// What the scheduler of each run knows of it.
    pub waterfalls: [Waterfall; RUNS],
}

/// What became of some trials of one spec at one SNR.
#[derive(Clone, Debug, Default)]
pub(super) struct Counts {
    /// How often each step was sent.
    pub sent: Vec<u64>,
    /// The trials in which no step met the target. Each leaves one subframe empty.
    pub idle: u64,
    /// The bits delivered, times the slots in a millisecond.
    pub bits: u64,
    pub transmissions: u64,
    pub first_errors: u64,
    pub errors: u64,
}

impl Counts {
    pub fn add(&mut self, other: &Self) {
        self.sent.resize(other.sent.len(), 0);
        self.sent.iter_mut().zip(&other.sent).for_each(|(sum, more)| *sum += more);
        self.idle += other.idle;
        self.bits += other.bits;
        self.transmissions += other.transmissions;
        self.first_errors += other.first_errors;
        self.errors += other.errors;
    }

    pub fn throughput_mbps(&self) -> f64 {
        self.bits as f64 / (self.transmissions + self.idle) as f64 / 1000.0
    }
}

pub(super) struct Trials<'a> {
    /// One for each block that a ladder has. They differ in nothing that the channel depends on.
    pub chains: &'a [Chain<'a>],
    pub ladders: &'a [Vec<Rung>],
    /// Rising.
    pub snrs_db: &'a [f64],
}

/// The SNRs at which one trial sends one block, and its fate at each as far as it is known.
struct Visits {
    trial: u64,
    snrs: Vec<usize>,
    fates: Vec<Option<Fate>>,
}

impl Trials<'_> {
    /// The counts of each ladder at each SNR.
    pub fn run(&self, run: usize, trials: Range<u64>) -> Vec<Vec<Counts>> {
        let choices: Vec<_> = trials.clone().map(|trial| self.choose(run, trial)).collect();
        let empty = |rungs: &Vec<Rung>| Counts { sent: vec![0; rungs.len()], ..Counts::default() };
        let mut counts: Vec<_> =
            self.ladders.iter().map(|rungs| vec![empty(rungs); self.snrs_db.len()]).collect();
        for (snr, steps) in choices.iter().flat_map(|by_snr| by_snr.iter().enumerate()) {
            for (ladder, step) in counts.iter_mut().zip(steps) {
                match *step {
                    Some(step) => ladder[snr].sent[step] += 1,
                    None => ladder[snr].idle += 1,
                }
            }
        }
        for (index, chain) in self.chains.iter().enumerate() {
            let sends = |ladder: usize, steps: &[Option<usize>]| {
                steps[ladder].is_some_and(|step| self.ladders[ladder][step].chain == index)
            };
            let visits = |(trial, by_snr): (u64, &Vec<Vec<Option<usize>>>)| {
                let is_sent = |&snr: &usize| (0..counts.len()).any(|n| sends(n, &by_snr[snr]));
                let snrs: Vec<usize> = (0..by_snr.len()).filter(is_sent).collect();
                Visits { trial, fates: vec![None; snrs.len()], snrs }
            };
            let mut all: Vec<Visits> = trials.clone().zip(&choices).map(visits).collect();
            self.settle(chain, &mut all);
            let bits = (chain.block().tbs * chain.block().slots_per_ms()) as u64;
            for (visits, by_snr) in all.iter().zip(&choices) {
                for (&snr, fate) in visits.snrs.iter().zip(visits.fates.iter().flatten()) {
                    for ladder in (0..counts.len()).filter(|&ladder| sends(ladder, &by_snr[snr])) {
                        let counts = &mut counts[ladder][snr];
                        counts.bits += fate.map_or(0, |_| bits);
                        counts.transmissions += fate.unwrap_or(chain.transmissions()) as u64;
                        counts.first_errors += u64::from(*fate != Some(1));
                        counts.errors += u64::from(fate.is_none());
                    }
                }
            }
        }
        counts
    }

    /// At each SNR, the step that each ladder sends.
    fn choose(&self, run: usize, trial: u64) -> Vec<Vec<Option<usize>>> {
        let sinrs_db = self.chains[0].measure(trial);
        let at = |&snr_db: &f64| {
            let measurement = Measurement::new(sinrs_db(snr_db));
            self.ladders.iter().map(|rungs| self.best(rungs, run, &measurement)).collect()
        };
        self.snrs_db.iter().map(at).collect()
    }

    /// Of the steps that meet the target, the highest CQI (36.213 7.2.3), or else the one with the most
    /// bits to expect of a transmission. The largest may not be that, since it fails more often.
    fn best(&self, rungs: &[Rung], run: usize, measurement: &Measurement) -> Option<usize> {
        let (mut best, mut most) = (None, 0.0);
        for (step, rung) in rungs.iter().enumerate().rev() {
            let chain = &self.chains[rung.chain];
            let (tbs, qm) = (chain.block().tbs as f64, chain.block().qm);
            let bler = || rung.waterfalls[run].bler_at(measurement.effective_db(qm));
            let Some(bler) = (tbs > most).then(bler).flatten() else { continue };
            if rung.is_reported {
                return Some(step);
            }
            // A second transmission all but always succeeds.
            let bits =
                if chain.transmissions() > 1 { tbs / (1.0 + bler) } else { tbs * (1.0 - bler) };
            if bits > most {
                (best, most) = (Some(step), bits);
            }
        }
        best
    }

    /// Finds every fate. Each round sends one block for every trial, which fills the decoder's lanes.
    fn settle(&self, chain: &Chain, all: &mut [Visits]) {
        loop {
            let doubtful =
                |(n, visits): (usize, &mut Visits)| Some((n, deduce(&mut visits.fates)?));
            let probes: Vec<_> = all.iter_mut().enumerate().filter_map(doubtful).collect();
            if probes.is_empty() {
                return;
            }
            let attempt =
                |&(n, at): &(usize, usize)| (self.snrs_db[all[n].snrs[at]], all[n].trial.into());
            let attempts: Vec<_> = probes.iter().map(attempt).collect();
            for ((n, at), fate) in
                probes.into_iter().zip(chain.send_each(&attempts, chain.transmissions()))
            {
                all[n].fates[at] = Some(fate);
            }
        }
    }
}

/// Fills in what follows from the known fates, since a block never fares worse at a higher SNR, and
/// returns the place to try next.
fn deduce(fates: &mut [Option<Fate>]) -> Option<usize> {
    loop {
        let gap = fates.iter().position(Option::is_none)?;
        let Some(&below) = fates[..gap].last() else { return Some(0) };
        let end = (gap..fates.len()).find(|&at| fates[at].is_some()).unwrap_or(fates.len());
        if below != Some(Some(1)) && fates.get(end) != Some(&below) {
            return Some(if end == fates.len() { end - 1 } else { (gap + end) / 2 });
        }
        fates[gap..end].fill(below);
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case::good_at_once(vec![Some(1); 40], 1)]
    #[case::always_lost(vec![None; 40], 2)]
    #[case::improving([vec![None; 3], vec![Some(3); 20], vec![Some(2)], vec![Some(1); 16]].concat(), 13)]
    fn a_few_tries_give_every_fate(#[case] truth: Vec<Fate>, #[case] most: usize) {
        let (mut fates, mut tries) = (vec![None; truth.len()], 0);
        while let Some(at) = deduce(&mut fates) {
            (fates[at], tries) = (Some(truth[at]), tries + 1);
        }
        assert_eq!(fates.into_iter().flatten().collect::<Vec<_>>(), truth);
        assert!(tries <= most, "{tries}");
    }
}
