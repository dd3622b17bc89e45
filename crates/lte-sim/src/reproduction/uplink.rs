//! `ul256-new-tbs` Table 2: the SINR of the uplink 256QAM rows.

use super::bench::{Bench, extremes, worst};
use super::printed::UPLINK;
use super::study::Cell::{Count, Db, Difference, Empty, Ratio};
use super::study::{Claim, Figure, Series, Study};
use crate::block::Block;
use crate::channel::Channel;
use crate::error::Error;
use crate::link::Link;

/// The rows that the standard had. The document extrapolates the rest from them.
const OLD_ROWS: usize = 7;

/// How far each new row lies above the least-squares line of SINR on rate through the old ones.
fn above_the_line(sinrs_db: &[f64]) -> [f64; 2] {
    let mean =
        |value: &dyn Fn(usize) -> f64| (0..OLD_ROWS).map(value).sum::<f64>() / OLD_ROWS as f64;
    let (mean_rate, mean_db) = (mean(&|n| UPLINK[n].1), mean(&|n| sinrs_db[n]));
    let offset = |n: usize| UPLINK[n].1 - mean_rate;
    let slope = mean(&|n| offset(n) * sinrs_db[n]) / mean(&|n| offset(n) * offset(n));
    [OLD_ROWS, OLD_ROWS + 1].map(|n| sinrs_db[n] - mean_db - slope * offset(n))
}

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
    let (our_excess, printed_excess) =
        (above_the_line(&ours), above_the_line(&UPLINK.map(|row| row.2)));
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
            Claim::remark(
                "The extrapolated rows 34 and 35 lie on the line of SINR through rows 27 to 33, within 0.25 dB",
                worst(our_excess).abs() <= 0.25,
                format!(
                    "ours lie {:+.2} and {:+.2} dB from our line, the printed ones {:+.2} and {:+.2} dB from theirs",
                    our_excess[0], our_excess[1], printed_excess[0], printed_excess[1]
                ),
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
