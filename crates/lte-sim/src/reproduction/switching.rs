//! `dl256-three-reserved` Figures 1 and 2: where 256QAM should take over from 64QAM.

use super::bench::{BLER, Bench, extremes};
use super::study::Cell::{Count, Db, Difference, Ratio};
use super::study::{Claim, Figure, Series, Study};
use crate::block::Block;
use crate::channel::{Channel, Fading, Profile};
use crate::error::Error;
use crate::link::Link;
use crate::search::Search;

const WIDTHS: [usize; 2] = [3, 4];
const EFFICIENCIES: [f64; 3] = [5.33, 5.46, 5.59];

/// 3 km/h at 2 GHz.
const DOPPLER_HZ: f64 = 5.56;

/// Differences up to this count as equal.
const TIE_DB: f64 = 0.1;

pub(super) fn study(bench: &Bench) -> Result<Study, Error> {
    let channel =
        Channel { fading: Some(Fading::new(Profile::Epa, DOPPLER_HZ)), ..Channel::awgn(2) };
    let mut links = Vec::new();
    for prb in WIDTHS {
        for efficiency in EFFICIENCIES {
            let lower = Block::nominal(6, efficiency / 6.0, prb, 120)?;
            let higher = Block { qm: 8, g: 8 * lower.symbols(), ..lower };
            links.extend([lower, higher].map(|block| Link::new(block, channel)));
        }
    }
    // A precision out of reach gives every link the same blocks, and so the same fades.
    let max_blocks = if bench.quick { 3000 } else { 20_000 };
    let ours = bench.required(Search { max_blocks, ..Search::new(BLER, 0.01) }, &links)?;
    let pairs: Vec<(Block, f64, f64)> = links
        .chunks(2)
        .zip(ours.chunks(2))
        .map(|(link, db)| (link[0].block, db[0], db[1]))
        .collect();
    let row = |&(block, lower, higher): &(Block, f64, f64)| {
        let snrs = [Db(lower), Db(higher), Difference(higher - lower)];
        [[Count(block.prb), Ratio(block.efficiency()), Count(block.tbs)], snrs].concat()
    };
    let advantages = |at_top: bool| {
        let chosen = pairs.iter().filter(|(block, ..)| (block.efficiency() > 5.55) == at_top);
        extremes(chosen.map(|(_, lower, higher)| higher - lower))
    };
    let (below, top) = (advantages(false), advantages(true));
    let found = |(least, most)| format!("256QAM needs {least:+.2} to {most:+.2} dB more");
    let line = |pairs: &[(Block, f64, f64)]| {
        let points =
            pairs.iter().map(|(block, lower, higher)| (block.efficiency(), higher - lower));
        Series::ours(format!("{} PRBs", pairs[0].0.prb), points)
    };
    Ok(Study {
        title: "dl256-three-reserved Figures 1 and 2: the 64QAM/256QAM switching point",
        conditions: "EPA, 3 km/h, 1x2. Only the conclusion is compared, not the curves. Assumed: \
                     2 GHz, ideal channel knowledge, no EVM, adjacent PRBs, 10% BLER, and 5.46 as \
                     the middle efficiency. Both modulations carry the same bits on the same REs \
                     through the same fades.",
        columns: vec!["PRBs", "Efficiency", "TBS", "64QAM", "256QAM", "256QAM - 64QAM"],
        rows: pairs.iter().map(row).collect(),
        claims: vec![
            Claim::remark(
                "Below efficiency 5.59, 64QAM is as good as 256QAM or better, within 0.1 dB",
                below.0 >= -TIE_DB,
                found(below),
            ),
            Claim::remark(
                "At 5.59, 256QAM has caught up, within 0.1 dB",
                top.1 <= TIE_DB,
                found(top),
            ),
        ],
        figure: Figure {
            x_label: "Efficiency (bit/RE)",
            y_label: "Required SNR, 256QAM less 64QAM (dB)",
            series: pairs.chunks(EFFICIENCIES.len()).map(line).collect(),
        },
        ..Study::default()
    })
}
