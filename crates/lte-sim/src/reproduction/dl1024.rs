//! `dl1024-three-entries`: 256QAM against 1024QAM, and the gain of bit swapping.

use super::Cell::{Count, Db, Difference, Text};
use super::{Bench, Claim, Figure, Series, Study, extremes};
use crate::{Block, Channel, Error, Link, Swap};

const EVMS_PERCENT: [f64; 7] = [0.0, 1.0, 2.0, 2.5, 3.5, 4.5, 6.0];

/// The code rates x 1024 of the proposal's 1024QAM CQI entries, after a lower one.
const SWAP_RATES: [u16; 3] = [758, 853, 948];

pub(super) fn modulation_study(bench: &Bench) -> Result<Study, Error> {
    let lower = Block::nominal(8, 948.0 / 1024.0, 4, 120)?;
    let higher = Block { qm: 10, g: 10 * lower.symbols(), ..lower };
    let links = EVMS_PERCENT.map(|evm_percent| {
        [lower, higher].map(|block| Link::new(block, Channel { evm_percent, ..Channel::awgn(2) }))
    });
    let ours = bench.required(bench.awgn_search(), links.as_flattened())?;
    let points = || EVMS_PERCENT.into_iter().zip(ours.chunks(2));
    let row = |(evm, db): (f64, &[f64])| {
        vec![Text(format!("{evm}%")), Db(db[0]), Db(db[1]), Difference(db[1] - db[0])]
    };
    let line = |label, n: usize| Series::ours(label, points().map(|(evm, db)| (evm, db[n])));
    Ok(Study {
        title: "dl1024-three-entries Figure 1: 256QAM against 1024QAM at efficiency 7.4063",
        conditions: "Only the conclusion is compared, as the text gives no conditions. Assumed: \
                     AWGN, 1x2, 10% BLER, 4 PRBs of 120 REs, the same bits on the same REs. The \
                     rows with transmitter EVM are ours.",
        columns: vec!["EVM", "256QAM", "1024QAM", "1024QAM - 256QAM"],
        rows: points().map(row).collect(),
        claims: vec![Claim::remark(
            "256QAM needs less SNR than 1024QAM",
            ours[0] < ours[1],
            format!("1024QAM needs {:+.2} dB more without EVM", ours[1] - ours[0]),
        )],
        figure: Figure {
            x_label: "Transmitter EVM (%)",
            y_label: "Required SNR (dB)",
            series: vec![line("256QAM, rate 948", 0), line("1024QAM, rate 758", 1)],
        },
        ..Study::default()
    })
}

pub(super) fn bit_swap_study(bench: &Bench) -> Result<Study, Error> {
    let (mut rows, mut series, mut gains) = (Vec::new(), Vec::new(), Vec::new());
    for second_rv in [0, 2] {
        let mut links = Vec::new();
        for rate in SWAP_RATES {
            let block = Block::nominal(10, f64::from(rate) / 1024.0, 4, 120)?;
            let plain = Link { rv: vec![0, second_rv], ..Link::new(block, Channel::awgn(2)) };
            let swapped = Link { bit_swap: Some(Swap::reversal(10)), ..plain.clone() };
            links.extend([plain, swapped]);
        }
        let ours = bench.required(bench.awgn_search(), &links)?;
        let points = || SWAP_RATES.into_iter().zip(ours.chunks(2));
        let sequence = format!("0, {second_rv}");
        for (rate, db) in points() {
            let entry = [Text(sequence.clone()), Count(rate.into())];
            rows.push([&entry[..], &[Db(db[0]), Db(db[1]), Difference(db[0] - db[1])]].concat());
        }
        let gain = || points().map(|(rate, db)| (f64::from(rate), db[0] - db[1]));
        gains.push(extremes(gain().map(|(_, db)| db)));
        series.push(Series::ours(format!("rv {sequence}"), gain()));
    }
    let (least, most) = gains[0];
    Ok(Study {
        title: "dl1024-three-entries: the gain of bit swapping",
        conditions: "The document gives no figure and no permutation. Assumed: 1024QAM, AWGN, 1x2, \
                     4 PRBs of 120 REs, 10% BLER after two transmissions, the second with its five \
                     I/Q bit pairs in reverse order, and LLRs added after demapping.",
        columns: vec!["rv", "Rate x 1024", "Plain", "Swapped", "Gain"],
        rows,
        claims: vec![Claim::remark(
            "Swapping helps a retransmission with the same rv",
            least > 0.0,
            format!("it gains {least:.2} to {most:.2} dB"),
        )],
        figure: Figure { x_label: "Code rate x 1024", y_label: "Gain of swapping (dB)", series },
        ..Study::default()
    })
}
