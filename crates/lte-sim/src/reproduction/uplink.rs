//! `ul256-new-tbs` Table 2: the SINR of the uplink 256QAM rows.

use super::Cell::{Count, Db, Difference, Empty, Ratio};
use super::printed::UPLINK;
use super::{Bench, Claim, Figure, Series, Study, extremes, worst};
use crate::{Block, Channel, Error, Link};

pub(super) fn study(bench: &Bench) -> Result<Study, Error> {
    // In AWGN the DFT and the channel interleaver change nothing, so G need not fill whole symbols.
    let link = |&(_, rate, _): &(u8, f64, f64)| {
        Ok(Link::new(Block::nominal(8, rate, 10, 144)?, Channel::awgn(1)))
    };
    let links = UPLINK.iter().map(link).collect::<Result<Vec<_>, Error>>()?;
    let ours = bench.required(bench.awgn_search(), &links)?;
    let differences: Vec<f64> = UPLINK.iter().zip(&ours).map(|(row, ours)| ours - row.2).collect();
    let row = |n: usize| {
        let (i_tbs, rate, printed) = UPLINK[n];
        let step = if n == 0 { Empty } else { Difference(differences[n] - differences[n - 1]) };
        let entry = [Count(i_tbs.into()), Ratio(rate), Count(links[n].block.tbs)];
        [&entry[..], &[Db(printed), Db(ours[n]), Difference(differences[n]), step]].concat()
    };
    let (least, most) = extremes(differences.iter().copied());
    let step_miss = worst(differences.windows(2).map(|pair| pair[1] - pair[0]));
    let rates = || UPLINK.iter().map(|row| row.1);
    Ok(Study {
        title: "ul256-new-tbs Table 2: uplink 256QAM",
        conditions: "The document gives no conditions. Assumed: AWGN, one antenna, 10% BLER, ideal \
                     channel knowledge, no EVM, the 10 PRBs of 144 REs of its worked example, and \
                     its code rate column, with which its efficiency column disagrees.",
        columns: vec!["I_TBS", "Rate", "TBS", "Printed", "Ours", "Difference", "Step difference"],
        rows: (0..UPLINK.len()).map(row).collect(),
        claims: vec![
            Claim::remark(
                "All 9 points agree within 0.5 dB",
                worst([least, most]).abs() <= 0.5,
                format!("differences from {least:+.2} to {most:+.2} dB"),
            ),
            Claim::remark(
                "All 8 steps agree within 0.25 dB",
                step_miss.abs() <= 0.25,
                format!("largest difference {step_miss:+.2} dB"),
            ),
        ],
        figure: Figure {
            x_label: "Code rate",
            y_label: "Required SNR (dB)",
            series: vec![
                Series::ours("Ours", rates().zip(ours.iter().copied())),
                Series::quoted("Printed", rates().zip(UPLINK.map(|row| row.2))),
            ],
        },
        ..Study::default()
    })
}
