//! `dl256-three-reserved` Proposal 3: what it costs that 256QAM cannot be resent with QPSK.

use super::bench::{BLER, Bench, extremes};
use super::study::Cell::{Count, Db, Difference};
use super::study::{Claim, Figure, Series, Study};
use crate::block::Block;
use crate::channel::Channel;
use crate::error::Error;
use crate::link::Link;
use crate::search::Search;

/// The code rates x 1024 of the lowest and the highest 256QAM entry.
const RATES: [u16; 2] = [711, 948];

/// The PRBs of the retransmission. The first is also the width of the first transmission.
const WIDTHS: [usize; 5] = [5, 10, 25, 50, 100];

const ORDERS: [usize; 4] = [2, 4, 6, 8];

/// A loss up to this is negligible.
const TIE_DB: f64 = 0.1;

pub(super) fn study(bench: &Bench) -> Result<Study, Error> {
    let (mut links, mut settings) = (Vec::new(), Vec::new());
    for rate in RATES {
        let block = Block::nominal(8, f64::from(rate) / 1024.0, WIDTHS[0], 120)?;
        for prb in WIDTHS {
            settings.push((rate, prb));
            links.extend(ORDERS.map(|qm| Link {
                rv: vec![0, 2],
                resent_as: Some(Block::new(block.tbs, qm, qm * prb * 120)),
                ..Link::new(block, Channel::awgn(2))
            }));
        }
    }
    let ours = bench.required(Search::new(BLER, if bench.quick { 0.1 } else { 0.05 }), &links)?;
    let least = |snrs_db: &[f64]| extremes(snrs_db.iter().copied()).0;
    let loss = |snrs_db: &[f64]| least(&snrs_db[1..]) - least(snrs_db);
    let points = || settings.iter().copied().zip(ours.chunks(ORDERS.len()));
    let row = |((rate, prb), snrs_db): ((u16, usize), &[f64])| {
        let snrs = snrs_db.iter().copied().map(Db).chain([Difference(loss(snrs_db))]);
        [Count(rate.into()), Count(prb)].into_iter().chain(snrs).collect()
    };
    let claim = |statement, wider: bool| {
        let chosen = points().filter(|((_, prb), _)| (*prb > WIDTHS[0]) == wider);
        let (_, most) = extremes(chosen.map(|(_, snrs_db)| loss(snrs_db)));
        Claim::remark(statement, most <= TIE_DB, format!("it costs up to {most:.2} dB"))
    };
    let line = |rate: u16| {
        let own = points().filter(|((of, _), _)| *of == rate);
        Series::ours(format!("Rate {rate}"), own.map(|((_, prb), db)| (prb as f64, loss(db))))
    };
    Ok(Study {
        title: "dl256-three-reserved Proposal 3: resending 256QAM without QPSK",
        conditions: "The document calls the loss negligible, and gives no figure. Assumed: AWGN, \
                     1x2, a first transmission with 256QAM on 5 PRBs of 120 REs, a second with rv 2 \
                     at the same SNR, and 10% BLER after both. The loss is the SNR of the best \
                     modulation other than QPSK, less that of the best of all.",
        columns: vec!["Rate x 1024", "Resent on PRBs", "QPSK", "16QAM", "64QAM", "256QAM", "Loss"],
        rows: points().map(row).collect(),
        claims: vec![
            claim("On the same PRBs, doing without QPSK costs at most 0.1 dB", false),
            claim("On up to 20 times as many, it also costs at most 0.1 dB", true),
        ],
        figure: Figure {
            x_label: "PRBs of the retransmission",
            y_label: "Loss without QPSK (dB)",
            series: RATES.map(line).into(),
        },
        ..Study::default()
    })
}
