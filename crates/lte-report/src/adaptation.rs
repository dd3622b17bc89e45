//! Specs compared under link adaptation: their ladders, the chart and the conclusion.

use lte_sim::adaptation::{Choice, Comparison, Curve, Estimate, Gain, Ladder, Sample};
use lte_sim::{AnyTables, Block, Error};
use lte_spec::AnySpec;

use crate::assumptions::assumptions;
use crate::charts::SNR_LABEL;
use crate::plot::{Chart, Line, Panel};

/// The tables of `spec`, to be simulated. Only NR's heed the subcarrier spacing.
pub fn simulated(spec: &AnySpec, spacing_khz: u16) -> AnyTables<'_> {
    match spec {
        AnySpec::Lte(spec) => AnyTables::Lte(spec.tables()),
        AnySpec::Nr(spec) => AnyTables::Nr(spec.tables(), spacing_khz),
    }
}

/// The ladders of `specs` on `prb` PRBs of `res` REs, by default as many as their top rows need.
/// Each has its spec's target BLER.
pub fn ladders(
    specs: &[&AnySpec],
    (prb, res): (usize, Option<usize>),
    spacing_khz: u16,
    choice: Choice,
) -> Result<Vec<Ladder>, Error> {
    let res =
        res.or(specs.iter().filter_map(|spec| simulated(spec, spacing_khz).design_res()).max());
    let ladder = |(n, spec): (usize, &&AnySpec)| {
        // Where no spec has an entry, there is nothing to send on any number of REs.
        let (tables, res) = (simulated(spec, spacing_khz), res.unwrap_or(120));
        let mut ladder = Ladder::of(&tables, prb, res, choice, spec.target_bler())?;
        // Files in two folders can have one name.
        if specs[..n].iter().any(|earlier| earlier.name() == spec.name()) {
            ladder.name += &format!(" ({})", n + 1);
        }
        Ok(ladder)
    };
    specs.iter().enumerate().map(ladder).collect()
}

/// The width of a block's allocation in words, with NR's subcarrier spacing.
pub fn width(block: &Block) -> String {
    let spacing = block.nr.map(|nr| format!(" at {} kHz", nr.spacing_khz));
    format!("N_PRB {}{}", block.prb, spacing.unwrap_or_default())
}

/// A finished comparison, ready to be shown.
#[derive(Clone, Debug)]
pub struct Adaptation {
    /// The allocation, the channel and how blocks are chosen, in a few words.
    pub conditions: String,
    /// The table of simulation assumptions: each parameter with its value.
    pub assumptions: Vec<(&'static str, String)>,
    /// The curve of each spec. The others are compared with the first.
    pub curves: Vec<Curve>,
}

impl Adaptation {
    /// Runs `comparison`. `link` describes its channel, HARQ and receiver.
    pub fn run(
        comparison: &Comparison,
        link: &str,
        observer: lte_sim::Observer,
    ) -> Result<Self, Error> {
        let curves = comparison.run(observer)?;
        let (step, _) = &curves[0].steps[0];
        let res = step.block.symbols() / step.block.prb;
        let choice = each(&curves, |curve| {
            let scheduler = if curve.follows_cqi() { "MCS of the CQI" } else { "best MCS" };
            let method = if curve.splits() { " by subset simulation" } else { "" };
            format!("{scheduler} within BLER {}{method}", curve.target_bler)
        });
        let mut conditions = format!("{}, {res} REs, {link}, {choice}", width(&step.block));
        if comparison.delay_ms > 0.0 {
            conditions += &format!(", {} ms old", comparison.delay_ms);
        }
        Ok(Self { conditions, assumptions: assumptions(comparison, &curves), curves })
    }

    /// Throughput against SNR and, below it, each gain with its interval, as an SVG document.
    pub fn svg(&self) -> String {
        self.chart().svg()
    }

    /// A few sentences on each spec and, if there are several, one on which is best.
    pub fn conclusions(&self) -> Vec<String> {
        let conclusion = |curve: &Curve| match &curve.gain {
            Some(gain) => against(curve, gain, &self.curves[0].name),
            None => format!("{} {}", curve.name, extent(curve)),
        };
        self.curves.iter().map(conclusion).chain(self.best()).collect()
    }

    /// The specs that no other surely beats in mean throughput.
    fn best(&self) -> Option<String> {
        let [first, _, ..] = &self.curves[..] else { return None };
        // Gains are paired, and so known more closely than the means themselves.
        let bounds = |curve: &Curve| {
            let gain = curve.gain.as_ref().and_then(|gain| gain.mean_percent);
            gain.map_or((0.0, 0.0), |gain| (gain.low, gain.high))
        };
        let surely_reached = self.curves.iter().map(|curve| bounds(curve).0).fold(0.0, f64::max);
        let unbeaten = self.curves.iter().filter(|curve| bounds(curve).1 >= surely_reached);
        let names: Vec<&str> = unbeaten.map(|curve| curve.name.as_str()).collect();
        let best = match names.split_last()? {
            (only, []) => format!("{only} delivers"),
            (last, others) => format!("{} and {last} tie for", others.join(", ")),
        };
        (first.mean_mbps.low > 0.0).then(|| format!("Averaged over these SNRs, {best} the most."))
    }

    /// What could not be used of each spec.
    pub fn warnings(&self) -> Vec<String> {
        let named = |curve: &Curve| -> Vec<String> {
            curve.warnings.iter().map(|warning| format!("{}: {warning}", curve.name)).collect()
        };
        self.curves.iter().flat_map(named).collect()
    }

    pub(crate) fn chart(&self) -> Chart {
        let line = |n: usize, value: fn(&Sample) -> Option<Estimate>| {
            let Curve { name, samples, .. } = &self.curves[n];
            let known: Vec<_> =
                samples.iter().filter_map(|at| Some((at.snr_db, value(at)?))).collect();
            let highs = known.iter().map(|(db, estimate)| (*db, estimate.high));
            let band = highs.chain(known.iter().rev().map(|(db, estimate)| (*db, estimate.low)));
            let points = known.iter().map(|(db, estimate)| (*db, estimate.value)).collect();
            Line { band: band.collect(), ..Line::among(name, (n, self.curves.len()), points) }
        };
        let mut lines: Vec<Line> =
            (0..self.curves.len()).map(|n| line(n, |at| Some(at.throughput_mbps))).collect();
        let (grid, peaks) = (&self.curves[0].samples, self.curves.iter().map(|c| c.peak_mbps));
        // Capacity has no end, and would flatten the rest.
        let ceiling = 1.15 * peaks.fold(0.0, f64::max);
        let limit = grid.iter().map(|at| (at.snr_db, at.capacity_mbps));
        lines.push(Line::guide("Capacity in AWGN", limit.filter(|at| at.1 <= ceiling).collect()));
        let title = format!("Link adaptation: {}", self.conditions);
        let mut chart = Chart::new(title, SNR_LABEL, Panel::new("Throughput (Mbit/s)", lines));
        if self.curves.len() > 1 {
            let zero = Line::guide("", grid.iter().map(|at| (at.snr_db, 0.0)).collect());
            let gains = (1..self.curves.len()).map(|n| line(n, |at| at.gain_percent));
            chart
                .panels
                .push(Panel::new("Gain, 95% band (%)", [zero].into_iter().chain(gains).collect()));
        }
        chart
    }
}

/// What `describe` says of each curve, once if it is the same of all.
pub(crate) fn each(curves: &[Curve], describe: impl Fn(&Curve) -> String) -> String {
    let mut texts: Vec<String> = curves.iter().map(describe).collect();
    if texts.iter().all(|text| *text == texts[0]) {
        texts.truncate(1);
    }
    texts.join(" / ")
}

/// What a spec reaches by itself.
fn extent(curve: &Curve) -> String {
    let (first, last) = (&curve.samples[0], &curve.samples[curve.samples.len() - 1]);
    format!(
        "averages {:.3} Mbit/s from {} to {} dB, and {}",
        curve.mean_mbps.value,
        first.snr_db,
        last.snr_db,
        end(curve)
    )
}

fn end(curve: &Curve) -> String {
    let [last, peak] =
        [curve.samples[curve.samples.len() - 1].throughput_mbps.value, curve.peak_mbps]
            .map(|mbps| format!("{mbps:.3}"));
    match last == peak {
        true => format!("ends at its peak of {peak} Mbit/s."),
        false => format!("ends at {last} of its peak of {peak} Mbit/s."),
    }
}

fn against(curve: &Curve, gain: &Gain, base: &str) -> String {
    let name = &curve.name;
    let count = |test: fn(&Sample) -> bool| curve.samples.iter().filter(|at| test(at)).count();
    let (ahead, behind, all) =
        (count(Sample::is_ahead), count(Sample::is_behind), curve.samples.len());
    let extreme = |extreme: Option<(f64, Estimate)>| {
        extreme.map_or(String::new(), |(db, gain)| format!(", most at {db} dB: {}", gain.as_gain()))
    };
    let (most, least) = (extreme(gain.most), extreme(gain.least));
    let last_ahead = curve.samples.iter().rfind(|at| at.is_ahead()).map(|at| at.snr_db);
    let gains = match gain.from_db.zip(last_ahead) {
        Some((from, _)) if curve.samples[all - 1].is_ahead() => {
            format!("gains on {base} from {from} dB up{most}")
        }
        Some((from, to)) if from < to => {
            format!("gains on {base} between {from} and {to} dB{most}")
        }
        _ if ahead > 0 => format!("is ahead of {base} at {ahead} of {all} SNRs{most}"),
        _ if behind > 0 => format!("is nowhere ahead of {base}"),
        _ => format!("cannot be told from {base} at any of these SNRs"),
    };
    let is_stretch = |&from: &f64| curve.samples[all - 1].is_ahead() || Some(from) < last_ahead;
    let earlier = gain.from_db.filter(is_stretch).map_or(0, |from| {
        curve.samples.iter().filter(|at| at.is_ahead() && at.snr_db < from).count()
    });
    let gains = match earlier {
        0 => gains,
        _ => format!("{gains}, and is ahead at {earlier} of the SNRs below that"),
    };
    let losses = match behind {
        0 => String::new(),
        _ => format!(" It is behind at {behind} of {all} SNRs{least}."),
    };
    let mean =
        gain.mean_percent.map(|mean| format!("changes the mean by {}, and ", mean.as_gain()));
    format!("{name} {gains}.{losses} It {}{}", mean.unwrap_or_default(), end(curve))
}
