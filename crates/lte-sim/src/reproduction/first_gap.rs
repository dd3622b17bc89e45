//! `dl256-three-reserved` Tables 4 and 6: the step from the last 64QAM CQI to the first with 256QAM.

use super::bench::{Bench, worst};
use super::printed::{FIRST_GAPS_DB, TABLE_6};
use super::study::Cell::{Count, Db, Difference};
use super::study::{Claim, Figure, Series, Study};
use crate::block::Block;
use crate::channel::Channel;
use crate::error::Error;
use crate::link::Link;

pub(super) fn study(bench: &Bench) -> Result<Study, Error> {
    let mut links = Vec::new();
    for (prb, [(tbs, _), ..]) in TABLE_6.allocations {
        let below = Block::nominal(6, 873.0 / 1024.0, prb, 120)?;
        let above = Block::with_rate(tbs, 8, f64::from(TABLE_6.rates[0]) / 1024.0)?;
        links.extend([below, above].map(|block| Link::new(block, Channel::awgn(2))));
    }
    let ours = bench.required(bench.awgn_search(), &links)?;
    let gaps: Vec<f64> = ours.chunks(2).map(|db| db[1] - db[0]).collect();
    let widths = TABLE_6.allocations.map(|(prb, _)| prb);
    let row = |n: usize| {
        let (printed, snrs) = (FIRST_GAPS_DB[n], [Db(ours[2 * n]), Db(ours[2 * n + 1])]);
        let steps = [Db(printed), Db(gaps[n]), Difference(gaps[n] - printed)];
        [&[Count(widths[n])][..], &snrs, &steps].concat()
    };
    let miss = worst(gaps.iter().zip(FIRST_GAPS_DB).map(|(ours, printed)| ours - printed));
    let xs = || widths.into_iter().map(|prb| prb as f64);
    Ok(Study {
        title: "dl256-three-reserved Tables 4 and 6: the first SNR gap",
        conditions: "AWGN, 1x2. The gap runs from CQI 11, 64QAM at rate 873, to CQI 12, 256QAM at \
                     rate 711. The tables give no block for CQI 11. Assumed: the nearest size \
                     without filler bits for 120 REs a PRB.",
        columns: vec!["PRBs", "CQI 11", "CQI 12", "Printed gap", "Our gap", "Difference"],
        rows: (0..widths.len()).map(row).collect(),
        claims: vec![Claim::remark(
            "All 4 gaps agree within 0.25 dB",
            miss.abs() <= 0.25,
            format!("largest difference {miss:+.2} dB"),
        )],
        figure: Figure {
            x_label: "PRBs",
            y_label: "Step from CQI 11 to CQI 12 (dB)",
            series: vec![
                Series::ours("Ours", xs().zip(gaps.iter().copied())),
                Series::quoted("Printed", xs().zip(FIRST_GAPS_DB)),
            ],
        },
        ..Study::default()
    })
}
