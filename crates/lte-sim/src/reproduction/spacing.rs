//! `dl256-three-reserved` Tables 4 and 6: even spacing in efficiency against even spacing in SNR.

use super::bench::{Bench, extremes, worst};
use super::printed::{SpacingTable, TABLE_4, TABLE_6};
use super::study::Cell::{Count, Db, Difference, Empty, Text};
use super::study::{Claim, Figure, Series, Study};
use crate::block::Block;
use crate::channel::Channel;
use crate::design::Design;
use crate::error::Error;
use crate::link::Link;

/// The TBS and rate of the one block that disagrees. Punctured this far, the code of K = 3008 has
/// an error floor that reaches 10% BLER, with log-MAP too. The printed SNR shows no sign of it.
const WEAK_BLOCK: (usize, u16) = (2984, 948);

/// A printed point with ours. Each pair of values is (printed, ours).
struct Compared {
    table: &'static str,
    prb: usize,
    rate: u16,
    tbs: usize,
    snr_db: (f64, f64),
    /// From the entry before.
    step_db: Option<(f64, f64)>,
}

fn compare(bench: &Bench, table: &SpacingTable) -> Result<Vec<Compared>, Error> {
    let (mut links, mut points) = (Vec::new(), Vec::new());
    for (prb, entries) in table.allocations {
        for (rate, (tbs, printed)) in table.rates.into_iter().zip(entries) {
            let block = Block::with_rate(tbs, 8, f64::from(rate) / 1024.0)?;
            links.push(Link::new(block, Channel::awgn(2)));
            points.push((prb, rate, tbs, printed));
        }
    }
    let ours = bench.required(bench.awgn_search(), &links)?;
    let compared = |n: usize| {
        let (prb, rate, tbs, printed) = points[n];
        let step_db =
            (rate != table.rates[0]).then(|| (printed - points[n - 1].3, ours[n] - ours[n - 1]));
        Compared { table: table.name, prb, rate, tbs, snr_db: (printed, ours[n]), step_db }
    };
    Ok((0..points.len()).map(compared).collect())
}

/// The three steps of a table as (printed, ours), averaged over 4, 5 and 6 PRBs.
fn mean_steps(points: &[Compared]) -> [(f64, f64); 3] {
    let add = |sum: (f64, f64), step: (f64, f64)| (sum.0 + step.0 / 3.0, sum.1 + step.1 / 3.0);
    let allocations = || points.chunks(4).skip(1);
    [1, 2, 3].map(|n| allocations().filter_map(|four| four[n].step_db).fold((0.0, 0.0), add))
}

/// The largest differences from the printed SNRs and from the printed steps.
fn misses<'a>(points: impl Iterator<Item = &'a Compared> + Clone) -> (f64, f64) {
    let miss = |(printed, ours): (f64, f64)| ours - printed;
    let steps = points.clone().filter_map(|point| point.step_db);
    (worst(points.map(|point| miss(point.snr_db))), worst(steps.map(miss)))
}

/// Whether the sizes next to the weak one need what is printed for it.
fn neighbours_claim(bench: &Bench, printed_db: f64) -> Result<Claim, Error> {
    let (tbs, rate) = (WEAK_BLOCK.0, f64::from(WEAK_BLOCK.1) / 1024.0);
    let link = |tbs| Block::with_rate(tbs, 8, rate).map(|block| Link::new(block, Channel::awgn(2)));
    let ours = bench.required(bench.awgn_search(), &[link(tbs - 64)?, link(tbs + 64)?])?;
    Ok(Claim::gate(
        "The next sizes below and above 2984 bits come within 0.5 dB of its printed SNR at rate 948",
        ours.iter().all(|db| (db - printed_db).abs() <= 0.5),
        format!("{:.2} and {:.2} dB against {printed_db:.2} dB", ours[0], ours[1]),
    ))
}

pub(super) fn study(bench: &Bench) -> Result<Study, Error> {
    let tables = [compare(bench, &TABLE_4)?, compare(bench, &TABLE_6)?];
    let points = || tables.iter().flatten();
    let row = |point: &Compared| {
        let against = |(printed, ours)| [Db(printed), Db(ours), Difference(ours - printed)];
        let entry = [
            Text(point.table.into()),
            Count(point.prb),
            Count(point.rate.into()),
            Count(point.tbs),
        ];
        let steps = point.step_db.map_or([Empty, Empty, Empty], against);
        [&entry[..], &against(point.snr_db), &steps].concat()
    };
    let all = misses(points());
    let sound = misses(points().filter(|point| (point.tbs, point.rate) != WEAK_BLOCK));
    let largest = |db: f64| format!("largest difference {db:+.2} dB");
    let steps = [mean_steps(&tables[0]), mean_steps(&tables[1])];
    let spread = steps.map(|steps| {
        let (least, most) = extremes(steps.map(|(_, ours)| ours));
        most - least
    });
    let lines = [TABLE_4.name, TABLE_6.name].into_iter().zip(steps).flat_map(|(name, steps)| {
        let cqis = || [13.0, 14.0, 15.0].into_iter();
        [
            Series::ours(format!("{name}, ours"), cqis().zip(steps.map(|step| step.1))),
            Series::quoted(format!("{name}, printed"), cqis().zip(steps.map(|step| step.0))),
        ]
    });
    Ok(Study {
        title: "dl256-three-reserved Tables 4 and 6: spacing in efficiency or in SNR",
        conditions: "256QAM, AWGN, 1x2, the printed sizes. Assumed: G = (TBS + 24) / rate, since \
                     the tables give one size and allocation two SNRs, and 2984 bits do not fit \
                     in 3 PRBs.",
        columns: [
            &["Table", "PRBs", "Rate x 1024", "TBS", "Printed", "Ours", "Difference"][..],
            &["Printed step", "Our step", "Step difference"],
        ]
        .concat(),
        rows: points().map(row).collect(),
        claims: vec![
            Claim::remark("All 32 points agree within 0.5 dB", all.0.abs() <= 0.5, largest(all.0)),
            Claim::remark("All 24 steps agree within 0.25 dB", all.1.abs() <= 0.25, largest(all.1)),
            Claim::gate(
                "The 30 points other than 2984 bits at rate 948 agree within 0.5 dB",
                sound.0.abs() <= 0.5,
                largest(sound.0),
            ),
            Claim::gate(
                "Their 22 steps agree within 0.25 dB",
                sound.1.abs() <= 0.25,
                largest(sound.1),
            ),
            neighbours_claim(bench, tables[0][3].snr_db.0)?,
            Claim::gate(
                "At 4 to 6 PRBs the steps of Table 6 are more even than those of Table 4",
                spread[1] < spread[0],
                format!("mean steps span {:.2} dB against {:.2} dB", spread[1], spread[0]),
            ),
        ],
        figure: Figure {
            x_label: "CQI",
            y_label: "SNR step (dB), mean of 4 to 6 PRBs",
            series: lines.collect(),
        },
        ..Study::default()
    })
}

pub(super) fn design_study(bench: &Bench) -> Result<Study, Error> {
    let (mut rows, mut series, mut misses) = (Vec::new(), Vec::new(), Vec::new());
    for (name, widths) in [("3 to 6", vec![3, 4, 5, 6]), ("4", vec![4])] {
        let link = Link::new(Block::new(0, 8, 0), Channel::awgn(2));
        let (search, seed) = (bench.awgn_search(), bench.seed);
        let design = Design { link, widths, res: 120, ends: (711, 948), entries: 4, search, seed };
        let (mut points, mut miss) = (Vec::new(), 0);
        for (entry, printed) in design.run(bench.observer)?.into_iter().zip(TABLE_6.rates) {
            let step = points.last().map_or(Empty, |(_, before)| Db(entry.measured_db - before));
            let rates = [Count(printed.into()), Count(entry.rate as usize)];
            rows.push([&[Text(name.into())], &rates[..], &[Db(entry.measured_db), step]].concat());
            miss = miss.max(entry.rate.abs_diff(printed.into()));
            points.push((f64::from(entry.rate), entry.measured_db));
        }
        misses.push(miss);
        series.push(Series::ours(format!("Ours, {name} PRBs"), points.into_iter()));
    }
    let (_, printed) = TABLE_6.allocations[1];
    let printed = TABLE_6.rates.map(f64::from).into_iter().zip(printed.map(|(_, db)| db));
    series.push(Series::quoted("Printed, 4 PRBs", printed));
    let claim = |statement, miss: u32| {
        Claim::remark(statement, miss <= 5, format!("largest difference {miss} units"))
    };
    Ok(Study {
        title: "dl256-three-reserved Table 5: rates designed by SNR",
        conditions: "Four 256QAM entries from rate 711 to 948, AWGN, 1x2. Assumed: the sizes that \
                     fit 120 REs a PRB, also at rate 948, where the document takes larger ones. \
                     One unit of rate is about 0.02 dB.",
        columns: vec!["PRBs", "Printed rate", "Our rate", "Our SNR", "Our step"],
        rows,
        claims: vec![
            claim("The median over 3 to 6 PRBs gives 797 and 882, within 5 units", misses[0]),
            claim("So do 4 PRBs alone", misses[1]),
        ],
        figure: Figure { x_label: "Code rate x 1024", y_label: "Required SNR (dB)", series },
        ..Study::default()
    })
}
