//! The throughput of a spec against SNR, and its gain over another.

use super::ladder::{Ladder, Step};
use super::trials::Counts;
use super::waterfall::LOWEST_COUNTED_BLER;
use crate::channel::Channel;
use crate::estimate::{Estimate, RUNS, Runs};

/// The throughput of one spec under link adaptation.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Curve {
    /// The name of the spec.
    pub name: String,
    /// The share of first transmissions that a chosen step may lose.
    pub target_bler: f64,
    /// The table's largest block in every subframe.
    pub peak_mbps: f64,
    /// Each step, with the SNR in dB from which it meets the target in AWGN; `None` if it never does.
    pub steps: Vec<(Step, Option<f64>)>,
    /// The results by rising SNR.
    pub samples: Vec<Sample>,
    /// The throughput averaged over those SNRs.
    pub mean_mbps: Estimate,
    /// How it compares with the first spec; `None` for that spec itself.
    pub gain: Option<Gain>,
    /// Which entries could not be used, and why.
    pub warnings: Vec<String>,
}

/// The results of one spec at one SNR.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// Es/N0 at a receive antenna.
    pub snr_db: f64,
    /// Payload delivered, counting retransmissions and subframes in which nothing could be sent.
    pub throughput_mbps: Estimate,
    /// Shannon's limit for the allocation in AWGN with as many antennas and as much EVM. Fading can
    /// only lower it.
    pub capacity_mbps: f64,
    /// The place in [`Curve::steps`] of the commonest choice; `None` if that was to send nothing.
    pub usual_step: Option<usize>,
    /// The share of the blocks sent whose first transmission failed; `None` if none was sent.
    pub first_bler: Option<f64>,
    /// The share that was still wrong after the last.
    pub bler: Option<f64>,
    /// The throughput less that of the first spec; `None` for that spec itself.
    pub gain_mbps: Option<Estimate>,
    /// The same in percent; also `None` where the first spec delivers next to nothing.
    pub gain_percent: Option<Estimate>,
}

/// A spec against the first. It is *ahead* or *behind* where the whole interval of its gain is.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gain {
    /// The gain in mean throughput, in percent.
    pub mean_percent: Option<Estimate>,
    /// The start of the last stretch of SNRs in which it is ahead, if it is never behind above that.
    /// An SNR at which it delivers no more than the first ends a stretch.
    pub from_db: Option<f64>,
    /// Its largest gain in percent, with the SNR; from `from_db` on, if there is one.
    pub most: Option<(f64, Estimate)>,
    /// Its largest loss, likewise, at any SNR.
    pub least: Option<(f64, Estimate)>,
}

/// The counts of one spec by SNR and run.
pub(super) type Tally = [[Counts; RUNS]];

impl Sample {
    /// Whether the spec surely delivers more here than the first.
    pub fn is_ahead(&self) -> bool {
        self.gain_mbps.is_some_and(|gain| gain.low > 0.0)
    }

    /// Whether it surely delivers less.
    pub fn is_behind(&self) -> bool {
        self.gain_mbps.is_some_and(|gain| gain.high < 0.0)
    }

    fn new(
        snr_db: f64,
        capacity_mbps: f64,
        runs: &[Counts; RUNS],
        base: Option<&[Counts; RUNS]>,
    ) -> Self {
        let mut total = Counts::default();
        runs.iter().for_each(|run| total.add(run));
        let blocks: u64 = total.sent.iter().sum();
        let share = |count: u64| (blocks > 0).then(|| count as f64 / blocks as f64);
        let usual = (0..total.sent.len()).max_by_key(|&step| total.sent[step]);
        let (own, base) = (throughputs(runs), base.map(throughputs));
        let throughput = Estimate::mean(own);
        Self {
            snr_db,
            throughput_mbps: Estimate { low: throughput.low.max(0.0), ..throughput },
            capacity_mbps,
            usual_step: usual.filter(|&step| total.sent[step] > total.idle),
            first_bler: share(total.first_errors),
            bler: share(total.errors),
            gain_mbps: base.map(|base| Estimate::difference(own, base)),
            gain_percent: base.and_then(|base| Estimate::percent(own, base)),
        }
    }
}

impl Curve {
    /// Whether the scheduler sent what the CQI stands for, and not the best MCS.
    pub fn follows_cqi(&self) -> bool {
        self.steps.iter().any(|(step, _)| step.cqi.is_some())
    }

    /// Whether the SNRs of its steps were found by subset simulation, and not by counting errors.
    pub fn splits(&self) -> bool {
        self.target_bler < LOWEST_COUNTED_BLER
    }

    /// `sinrs_db` is what each step needs, and `base` the tally of the first spec.
    pub(super) fn new(
        (ladder, sinrs_db): (&Ladder, &[f64]),
        (channel, snrs_db): (&Channel, &[f64]),
        tally: &Tally,
        base: Option<&Tally>,
    ) -> Self {
        let (mut steps, mut warnings) = (Vec::new(), ladder.warnings.clone());
        for (step, &sinr_db) in ladder.steps.iter().zip(sinrs_db) {
            let snr_db = channel.snr_for(sinr_db);
            if snr_db.is_none() {
                let why = match sinr_db.is_finite() {
                    true => format!("it needs an SINR of {sinr_db:.1} dB, which the EVM denies it"),
                    false => "its block has an error floor above the target".into(),
                };
                warnings.push(format!("{} is never chosen: {why}", step.label()));
            }
            steps.push((step.clone(), snr_db));
        }
        let slots = ladder.steps[0].block.slots_per_ms();
        let symbols = (ladder.steps[0].block.symbols() * slots) as f64;
        let sample = |(n, &snr_db): (usize, &f64)| {
            let capacity_mbps = symbols * channel.capacity(snr_db) / 1000.0;
            Sample::new(snr_db, capacity_mbps, &tally[n], base.map(|base| &base[n]))
        };
        let samples: Vec<Sample> = snrs_db.iter().enumerate().map(sample).collect();
        let mean_gain = |base| Estimate::percent(mean_throughputs(tally), mean_throughputs(base));
        Self {
            name: ladder.name.clone(),
            target_bler: ladder.target_bler,
            peak_mbps: (ladder.peak_tbs * slots) as f64 / 1000.0,
            steps,
            mean_mbps: Estimate::mean(mean_throughputs(tally)),
            gain: base.map(|base| Gain::new(&samples, mean_gain(base))),
            samples,
            warnings,
        }
    }
}

impl Gain {
    fn new(samples: &[Sample], mean_percent: Option<Estimate>) -> Self {
        let unbeaten = samples.iter().rposition(Sample::is_behind).map_or(0, |last| last + 1);
        let is_level = |sample: &Sample| sample.gain_mbps.is_some_and(|gain| gain.value <= 0.0);
        let end = (unbeaten..samples.len()).rfind(|&n| samples[n].is_ahead());
        let from = end.and_then(|end| {
            let start = samples[..end].iter().rposition(is_level).map_or(0, |level| level + 1);
            (start..=end).find(|&n| samples[n].is_ahead())
        });
        let percent = |sample: &Sample| Some((sample.snr_db, sample.gain_percent?));
        let ahead = samples[from.unwrap_or(0)..].iter().filter(|sample| sample.is_ahead());
        let behind = samples.iter().filter(|sample| sample.is_behind());
        // By the near end of the interval, so that a wild estimate is not taken for a large one.
        Self {
            mean_percent,
            from_db: from.map(|n| samples[n].snr_db),
            most: ahead.filter_map(percent).min_by(|a, b| b.1.low.total_cmp(&a.1.low)),
            least: behind.filter_map(percent).min_by(|a, b| a.1.high.total_cmp(&b.1.high)),
        }
    }
}

fn throughputs(runs: &[Counts; RUNS]) -> Runs {
    runs.each_ref().map(Counts::throughput_mbps)
}

fn mean_throughputs(tally: &Tally) -> Runs {
    let sum = |run: usize| tally.iter().map(|runs| runs[run].throughput_mbps()).sum::<f64>();
    std::array::from_fn(|run| sum(run) / tally.len() as f64)
}
