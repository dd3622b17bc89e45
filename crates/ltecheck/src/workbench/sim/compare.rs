//! `ltecheck sim compare`.

use lte_report::Adaptation;
use lte_sim::adaptation::{Choice, Comparison, Curve, Estimate, Sample, Step};
use lte_sim::{Block, Swap};
use miette::{IntoDiagnostic, Result, bail};
use serde_json::{Value, json};

use super::destination::{Destination, Format};
use super::link::LinkArgs;
use super::progress::RunArgs;
use super::table::{self, Record, record, rounded};
use super::task::{Snrs, parse_snrs};
use crate::{Verdict, output, specs};

/// More lines than this could not be told apart in a chart.
pub const MAX_SPECS: usize = 7;

/// Unless the user names the SNRs, the text shows them this far apart in AWGN and in fading.
const SHOWN_DB: [f64; 2] = [1.0, 2.0];

const EXAMPLES: &str = "\
Of the MCS entries that meet the table's target BLER, each block is sent with the one that promises
the most throughput, and with HARQ. All specs meet the same fades and noise.

Examples:
  ltecheck sim compare dl64 dl256
  ltecheck sim compare nr-256qam nr-1024qam --channel TDLA30-10 --rx 4
  ltecheck sim compare dl256 mine.toml --rx 2 -o gain.svg
  ltecheck sim compare dl256 dl1024 --channel EPA5 --rx 2 --evm 2.5 --cqi-delay 8 -o gain.json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("rv", |rv| rv.default_value("0,2,3,1")))]
pub struct Args {
    /// Built-in names or TOML files; each is compared with the first
    #[arg(required = true, value_name = "SPEC")]
    specs: Vec<String>,
    /// Width of the allocation
    #[arg(long, default_value_t = 6, value_name = "N")]
    prb: usize,
    /// Resource elements a PRB [default: as many as the top rows need, usually 136; uplink 144; NR 132]
    #[arg(long, value_name = "N")]
    res: Option<usize>,
    /// The SNRs in dB: FROM:TO:STEP or a list [default: from below the first entry to above the last]
    #[arg(long, value_parser = parse_snrs, allow_hyphen_values = true)]
    snr: Option<Snrs>,
    /// Blocks at each SNR; four times as many halve the intervals
    #[arg(long, default_value_t = 2000, value_name = "N")]
    blocks: u64,
    /// The share of first transmissions that may fail [default: each spec's target]
    #[arg(long, value_name = "P")]
    bler: Option<f64>,
    /// How old the measurement of the channel is when its block is sent
    #[arg(long, default_value_t = 0.0, value_name = "MS")]
    cqi_delay: f64,
    /// Choose the best of all MCS entries, which is the default
    #[arg(long)]
    every_mcs: bool,
    /// Send the MCS that the reported CQI stands for, to compare CQI tables
    #[arg(long, conflicts_with = "every_mcs")]
    by_cqi: bool,
    #[command(flatten)]
    link: LinkArgs,
    #[command(flatten)]
    run: RunArgs,
    #[command(flatten)]
    destination: Destination,
}

pub fn run(args: &Args) -> Result<Verdict> {
    let format = args.destination.prepare()?.unwrap_or(Format::Text);
    let comparison = comparison(args)?;
    let link = args.link.description(comparison.link.block.nr.is_some());
    let result = args.run.observe(|observer| Adaptation::run(&comparison, &link, observer))?;
    table::warn(result.warnings());
    let conclusions: String = result.conclusions().iter().map(|line| format!("{line}\n")).collect();
    args.destination.write(match format {
        Format::Text => {
            let step_db = SHOWN_DB[usize::from(comparison.link.channel.fading.is_some())];
            let table = text(&result.curves, args.snr.is_none().then_some(step_db));
            format!("Mbit/s under link adaptation: {}\n{table}\n{conclusions}", result.conditions)
        }
        Format::Csv => table::csv(&result.curves.iter().flat_map(records).collect::<Vec<_>>())?,
        Format::Json => json(&comparison, &result),
        Format::Svg => result.svg(),
    })?;
    if args.destination.is_file() {
        output::print(conclusions)?;
    }
    Ok(Verdict::Good)
}

fn comparison(args: &Args) -> Result<Comparison> {
    if args.specs.len() > MAX_SPECS {
        bail!("a comparison has at most {MAX_SPECS} specs, not {}", args.specs.len());
    }
    let specs = args.specs.iter().map(|name| specs::load_any(name)).collect::<Result<Vec<_>>>()?;
    let choice = if args.by_cqi { Choice::Cqi } else { Choice::EveryMcs };
    let khz = args.link.channel.spacing_khz(specs[0].as_lte().is_none())?;
    let ladders = lte_report::ladders(&Vec::from_iter(&specs), (args.prb, args.res), khz, choice);
    let mut comparison = Comparison::new(ladders.into_diagnostic()?, args.link.channel());
    comparison.link = args.link.link(comparison.link.block)?;
    for (ladder, spec) in comparison.ladders.iter_mut().zip(&specs) {
        ladder.target_bler = args.bler.unwrap_or(ladder.target_bler);
        // A spec's own swapping is part of what it proposes, and needs no flag.
        if comparison.link.bit_swap.is_some() && !lte_report::simulated(spec, khz).swaps_bits() {
            let swap = |step: &mut Step| step.bit_swap = Some(Swap::reversal(step.block.qm));
            ladder.steps.iter_mut().for_each(swap);
        }
    }
    comparison.snrs_db = args.snr.clone().map_or(Vec::new(), |snrs| snrs.0);
    (comparison.blocks, comparison.delay_ms) = (args.blocks, args.cqi_delay);
    comparison.seed = args.run.seed;
    Ok(comparison)
}

fn text(curves: &[Curve], step_db: Option<f64>) -> String {
    let mut headings = vec!["SNR dB", "Capacity", &curves[0].name];
    headings.extend(curves[1..].iter().flat_map(|curve| [curve.name.as_str(), "Gain"]));
    let grid = &curves[0].samples;
    let row = |n: usize| {
        let mut cells = vec![grid[n].snr_db.to_string(), format!("{:.3}", grid[n].capacity_mbps)];
        for sample in curves.iter().map(|curve| &curve.samples[n]) {
            cells.push(format!("{:.3}", sample.throughput_mbps.value));
            let gain = sample.gain_percent.map_or("-".into(), |gain| gain.as_gain());
            cells.extend(sample.gain_mbps.map(|_| gain));
        }
        cells
    };
    let is_shown =
        |&n: &usize| step_db.is_none_or(|step| grid[n].snr_db % step == 0.0) || n + 1 == grid.len();
    table::aligned(&headings, &(0..grid.len()).filter(is_shown).map(row).collect::<Vec<_>>())
}

/// The fields `NAME_UNIT`, `NAME_low_UNIT` and `NAME_high_UNIT`.
fn interval(name: &str, unit: &str, estimate: Option<Estimate>) -> Record {
    let values =
        [estimate.map(|it| it.value), estimate.map(|it| it.low), estimate.map(|it| it.high)];
    let field = |(end, value): (&str, Option<f64>)| {
        (format!("{name}{end}_{unit}"), json!(value.map(rounded)))
    };
    ["", "_low", "_high"].into_iter().zip(values).map(field).collect()
}

fn records(curve: &Curve) -> Vec<Record> {
    let of_sample = |sample: &Sample| {
        let step = sample.usual_step.map(|step| &curve.steps[step].0);
        let mut fields = record(json!({ "spec": curve.name, "snr_db": sample.snr_db }));
        fields.extend(interval("throughput", "mbps", Some(sample.throughput_mbps)));
        fields.extend(interval("gain", "mbps", sample.gain_mbps));
        fields.extend(interval("gain", "percent", sample.gain_percent));
        fields.extend(record(json!({
            "capacity_mbps": rounded(sample.capacity_mbps),
            "cqi": step.and_then(|step| step.cqi),
            "entry": step.map(|step| &step.entry),
            "first_bler": sample.first_bler.map(rounded),
            "bler": sample.bler.map(rounded),
        })));
        fields
    };
    curve.samples.iter().map(of_sample).collect()
}

fn json(comparison: &Comparison, result: &Adaptation) -> String {
    let step = |(step, snr_db): &(Step, Option<f64>)| {
        let Block { tbs, qm, g, .. } = step.block;
        let snr_db = snr_db.map(|db| (db * 100.0).round() / 100.0);
        json!({ "cqi": step.cqi, "entry": step.entry, "qm": qm, "tbs": tbs, "g": g, "awgn_snr_db": snr_db })
    };
    let spec = |(curve, conclusion): (&Curve, String)| {
        let gain = curve.gain.as_ref();
        let mut fields = record(json!({
            "name": curve.name,
            "conclusion": conclusion,
            "warnings": curve.warnings,
            "target_bler": curve.target_bler,
            "scheduler": if curve.follows_cqi() { "cqi" } else { "best-mcs" },
            "thresholds": if curve.splits() { "subset-simulation" } else { "count" },
            "peak_mbps": curve.peak_mbps,
            "gains_from_db": gain.and_then(|gain| gain.from_db),
        }));
        fields.extend(interval("mean", "mbps", Some(curve.mean_mbps)));
        fields.extend(interval("mean_gain", "percent", gain.and_then(|gain| gain.mean_percent)));
        fields.insert("steps".into(), curve.steps.iter().map(step).collect());
        fields.insert("results".into(), json!(records(curve)));
        Value::Object(fields)
    };
    let (link, block) = (&comparison.link, comparison.ladders[0].steps[0].block);
    let fields = json!({
        "settings": {
            "prb": block.prb,
            "res": block.symbols() / block.prb,
            "spacing_khz": block.spacing_khz(),
            "channel": link.channel,
            "rv": link.rv,
            "n_ir": link.n_ir,
            "receiver": link.receiver,
            "iterations": link.iterations,
            "cqi_delay_ms": comparison.delay_ms,
            "blocks": comparison.blocks,
            "seed": comparison.seed,
        },
        "specs": result.curves.iter().zip(result.conclusions()).map(spec).collect::<Value>(),
    });
    table::json("ltecheck-comparison", record(fields))
}
