//! What the 256QAM proposals gain under link adaptation.

use lte_tables::Tables;
use lte_tables::builtin::{
    DL64, DL256, DL256_FOUR_RESERVED, DL256_THREE_RESERVED, UL64, UL256, UL256_REUSE_TBS,
};

use super::bench::{BLER, Bench, extremes};
use super::printed::LEGACY;
use super::study::Cell::{self, Db, Empty, Mbps, Text};
use super::study::{Claim, Figure, Series, Study};
use crate::adaptation::{Choice, Comparison, Curve, Estimate, Ladder, design_res};
use crate::channel::Channel;
use crate::error::Error;

/// The table shows the SNRs that are multiples of this.
const SHOWN_DB: f64 = 2.0;

/// The step in SNR between two CQIs that the documents print.
const CQI_STEP_DB: f64 = 1.89;

fn compare(bench: &Bench, specs: &[Tables], prb: usize) -> Result<Vec<Curve>, Error> {
    let by = Choice::EveryMcs;
    let res = design_res(specs.iter().copied()).unwrap_or_default();
    let ladders = specs.iter().map(|tables| Ladder::new(tables, prb, res, by, BLER));
    let mut comparison = Comparison::new(ladders.collect::<Result<_, _>>()?, Channel::awgn(2));
    (comparison.seed, comparison.blocks) = (bench.seed, if bench.quick { 300 } else { 2000 });
    comparison.run(bench.observer)
}

pub(super) fn downlink_study(bench: &Bench) -> Result<Study, Error> {
    let specs = [DL64, DL256, DL256_THREE_RESERVED, DL256_FOUR_RESERVED];
    let curves = compare(bench, &specs, 6)?;
    let gains = || curves.iter().filter_map(|curve| curve.gain.as_ref());
    let (first, last) = extremes(gains().map(|gain| gain.from_db.unwrap_or(f64::INFINITY)));
    let switching_db = LEGACY[LEGACY.len() - 1].4;
    let start = |curve: &Curve| curve.steps[0].1.unwrap_or(f64::INFINITY);
    let (lowest, highest) = extremes(curves.iter().map(start));
    let losses = gains().filter_map(|gain| gain.least);
    let loss = losses.min_by(|a, b| a.1.value.total_cmp(&b.1.value));
    let loss = loss.map_or(String::new(), |(db, loss)| {
        format!("; the wider steps cost up to {:.0}%, at {db} dB", -loss.value)
    });
    let layouts = compare(bench, &[specs[3], specs[2]], 6)?;
    let finer = layouts[1].gain.as_ref().and_then(|gain| gain.mean_percent);
    let means: Vec<String> = gains().map(|gain| shown(gain.mean_percent)).collect();
    let mut study = outline(&curves);
    study.claims.extend([
        Claim::remark(
            "The 256QAM tables gain from where the 64QAM table ends, 16.6 dB, within a CQI step",
            [first, last].iter().all(|db| (db - switching_db).abs() <= CQI_STEP_DB),
            if first == last {
                format!("from {first} dB")
            } else {
                format!("from {first} to {last} dB")
            },
        ),
        Claim::remark(
            "Averaged over the range, each gives more than the 64QAM table",
            gains().all(|gain| gain.mean_percent.is_some_and(|mean| mean.low > 0.0)),
            format!("mean gains of {}", means.join(", ")),
        ),
        Claim::remark(
            "With fewer QPSK entries the range starts as low, within 0.1 dB",
            highest - lowest <= 0.1,
            format!("at {highest:.1} dB{loss}"),
        ),
        Claim::remark(
            "Three implicit entries give more throughput than four",
            finer.is_some_and(|gain| gain.low > 0.0),
            format!("a mean gain of {}", shown(finer)),
        ),
    ]);
    Ok(Study {
        title: "The downlink 256QAM tables under link adaptation",
        conditions: "The documents argue from required SNRs, and simulate no throughput. Assumed: \
                     AWGN, 1x2, 6 PRBs of 136 REs, the best MCS within 10% BLER and up to four \
                     transmissions. Throughputs are in Mbit/s, and each gain is over dl64.",
        ..with_heads(study, &specs)
    })
}

pub(super) fn uplink_study(bench: &Bench) -> Result<Study, Error> {
    let specs = [UL64, UL256_REUSE_TBS, UL256];
    let curves = compare(bench, &specs, 10)?;
    let top = curves[1].samples.last().and_then(|sample| sample.gain_percent);
    let from = curves[1].gain.as_ref().and_then(|gain| gain.from_db).unwrap_or(f64::INFINITY);
    let mut study = outline(&curves);
    study.claims.push(Claim::remark(
        "ul256-reuse-tbs raises the peak rate by 33%, within a point",
        top.is_some_and(|gain| (gain.value - 33.0).abs() <= 1.0),
        format!("by {}, and it gains from {from} dB", shown(top)),
    ));
    Ok(Study {
        title: "ul256-reuse-tbs: the uplink under link adaptation",
        conditions: "The document simulates nothing. Assumed: AWGN, 1x2, 10 PRBs of 144 REs, the \
                     best MCS within 10% BLER and up to four transmissions. Throughputs are in \
                     Mbit/s, and each gain is over ul64.",
        ..with_heads(study, &specs)
    })
}

/// The table, the figure and the gates of any comparison.
fn outline(curves: &[Curve]) -> Study {
    let grid = &curves[0].samples;
    let row = |n: usize| {
        let cells = |curve: &Curve| {
            let sample = &curve.samples[n];
            let gain = sample.gain_percent.map_or(Empty, |gain| Text(gain.as_gain()));
            [Mbps(sample.throughput_mbps.value)].into_iter().chain(sample.gain_mbps.map(|_| gain))
        };
        let lead = [Db(grid[n].snr_db), Mbps(grid[n].capacity_mbps)];
        lead.into_iter().chain(curves.iter().flat_map(cells)).collect::<Vec<Cell>>()
    };
    let is_shown = |&n: &usize| grid[n].snr_db % SHOWN_DB == 0.0;
    let samples = curves.iter().flat_map(|curve| &curve.samples);
    let (_, fullest) = extremes(samples.map(|at| at.throughput_mbps.value / at.capacity_mbps));
    let end = |curve: &Curve| curve.samples[grid.len() - 1].throughput_mbps.value / curve.peak_mbps;
    let (lowest_end, _) = extremes(curves.iter().map(end));
    let line = |curve: &Curve| {
        Series::ours(
            &curve.name,
            curve.samples.iter().map(|at| (at.snr_db, at.throughput_mbps.value)),
        )
    };
    let mut series: Vec<Series> = curves.iter().map(line).collect();
    series.push(Series::quoted("Capacity", grid.iter().map(|at| (at.snr_db, at.capacity_mbps))));
    Study {
        rows: (0..grid.len()).filter(is_shown).map(row).collect(),
        claims: vec![
            Claim::gate(
                "Every curve stays under capacity",
                fullest < 1.0,
                format!("at most {:.0}% of it", 100.0 * fullest),
            ),
            Claim::gate(
                "Every curve ends at its table's peak rate, within 1%",
                lowest_end >= 0.99,
                format!("at least {:.1}% of it", 100.0 * lowest_end),
            ),
        ],
        figure: Figure {
            x_label: "Es/N0 at a receive antenna (dB)",
            y_label: "Throughput (Mbit/s)",
            series,
        },
        ..Study::default()
    }
}

fn with_heads(study: Study, specs: &[Tables<'static>]) -> Study {
    let others = specs[1..].iter().flat_map(|tables| [tables.name, "Gain"]);
    Study {
        columns: ["SNR", "Capacity", specs[0].name].into_iter().chain(others).collect(),
        ..study
    }
}

fn shown(gain: Option<Estimate>) -> String {
    gain.map_or("nothing".into(), |gain| gain.as_gain())
}
