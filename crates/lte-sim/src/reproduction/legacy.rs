//! `dl256-three-reserved` Table 1: the Release 8 CQI and MCS entries.

use super::bench::{Bench, worst};
use super::printed::{LEGACY, LegacyEntry};
use super::study::Cell::{Count, Db, Difference, Empty};
use super::study::{Claim, Figure, Series, Study};
use crate::block::Block;
use crate::channel::Channel;
use crate::error::Error;
use crate::link::Link;

pub(super) fn study(bench: &Bench) -> Result<Study, Error> {
    let link = |&(_, _, qm, rate, _): &LegacyEntry| {
        Ok(Link::new(Block::nominal(qm, f64::from(rate) / 1024.0, 4, 120)?, Channel::awgn(2)))
    };
    let links = LEGACY.iter().map(link).collect::<Result<Vec<_>, Error>>()?;
    let ours = bench.required(bench.awgn_search(), &links)?;
    let index = |index: Option<u8>| index.map_or(Empty, |index| Count(index.into()));
    let row = |n: usize| {
        let (cqi, mcs, qm, rate, printed) = LEGACY[n];
        let entry = [index(cqi), index(mcs), Count(qm), Count(rate.into())];
        let tbs = Count(links[n].block.tbs);
        [&entry[..], &[tbs, Db(printed), Db(ours[n]), Difference(ours[n] - printed)]].concat()
    };
    let largest = worst(LEGACY.iter().zip(&ours).map(|(entry, ours)| ours - entry.4));
    // CQI 1 is the first row and MCS 0 the second; CQI 15 and MCS 28 are the last.
    let (cqi_step, mcs_step) = ((ours[29] - ours[0]) / 14.0, (ours[29] - ours[1]) / 28.0);
    let efficiencies = || links.iter().map(|link| link.block.efficiency());
    let step = |statement, ours: f64, printed: f64| {
        Claim::remark(statement, (ours - printed).abs() <= 0.05, format!("{ours:.2} dB"))
    };
    Ok(Study {
        title: "dl256-three-reserved Table 1: the Release 8 entries",
        conditions: "AWGN, 1x2. Assumed, as no allocation is given: 4 PRBs of 120 REs, the nearest \
                     size without filler bits, and G set by the nominal code rate.",
        columns: vec!["CQI", "MCS", "Qm", "Rate x 1024", "TBS", "Printed", "Ours", "Difference"],
        rows: (0..LEGACY.len()).map(row).collect(),
        claims: vec![
            Claim::remark(
                "All 30 points agree within 0.5 dB",
                largest.abs() <= 0.5,
                format!("largest difference {largest:+.2} dB"),
            ),
            step("A CQI step is 1.89 dB on average, within 0.05 dB", cqi_step, 1.89),
            step("An MCS step is 0.88 dB on average, within 0.05 dB", mcs_step, 0.88),
        ],
        figure: Figure {
            x_label: "Efficiency (bit/RE)",
            y_label: "Required SNR (dB)",
            series: vec![
                Series::ours("Ours", efficiencies().zip(ours.iter().copied())),
                Series::quoted("Printed", efficiencies().zip(LEGACY.map(|entry| entry.4))),
            ],
        },
        ..Study::default()
    })
}
