//! The simulator's receiver against two other receivers.

use super::bench::{Bench, extremes};
use super::printed::PEERS;
use super::study::Cell::{Count, Db, Difference};
use super::study::{Claim, Figure, Series, Study};
use crate::block::Block;
use crate::channel::Channel;
use crate::error::Error;
use crate::link::Link;

pub(super) fn study(bench: &Bench) -> Result<Study, Error> {
    let links = PEERS.map(|(tbs, g, ..)| Link::new(Block::new(tbs, 8, g), Channel::awgn(1)));
    let ours = bench.required(bench.awgn_search(), &links)?;
    let points = || PEERS.into_iter().zip(ours.iter().copied());
    let row = |((tbs, g, ideal, srsran), ours)| {
        vec![Count(tbs), Count(g), Db(ideal), Db(ours), Db(srsran), Difference(ours - ideal)]
    };
    let (least, most) = extremes(points().map(|((_, _, ideal, _), ours)| ours - ideal));
    let rates = || links.iter().map(|link| link.block.code_rate());
    Ok(Study {
        title: "The receiver against log-MAP and srsRAN",
        conditions: "256QAM, AWGN, one antenna. The log-MAP column has exact LLRs and 8 \
                     iterations; srsRAN_4G has 6 iterations.",
        columns: vec!["TBS", "G", "Log-MAP", "Ours", "srsRAN", "Ours - log-MAP"],
        rows: points().map(row).collect(),
        claims: vec![Claim::gate(
            "Ours lies between log-MAP less 0.1 dB and srsRAN",
            points().all(|((_, _, ideal, srsran), ours)| (ideal - 0.1..=srsran).contains(&ours)),
            format!("{least:+.2} to {most:+.2} dB from log-MAP"),
        )],
        figure: Figure {
            x_label: "Code rate",
            y_label: "Required SNR above log-MAP (dB)",
            series: vec![
                Series::ours("Ours", rates().zip(points().map(|(peer, ours)| ours - peer.2))),
                Series::quoted("srsRAN_4G", rates().zip(PEERS.map(|peer| peer.3 - peer.2))),
                Series::quoted("Log-MAP", rates().map(|rate| (rate, 0.0))),
            ],
        },
        ..Study::default()
    })
}
