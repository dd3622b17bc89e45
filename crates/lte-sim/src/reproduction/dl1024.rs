//! `dl1024-three-entries`: 256QAM against 1024QAM, the SNRs of 1024QAM, and bit swapping.

use lte_tables::builtin::DL1024_THREE_ENTRIES;

use super::bench::{BLER, Bench, extremes};
use super::study::Cell::{Count, Db, Difference, Text};
use super::study::{Claim, Figure, Series, Study};
use crate::block::Block;
use crate::channel::{Channel, Fading, Profile};
use crate::entries::mcs_cases;
use crate::error::Error;
use crate::link::{Link, Swap};
use crate::search::Search;

/// The widths compared without EVM, and the one compared with it.
const WIDTHS: [usize; 6] = [3, 4, 5, 6, 10, 25];
const EVM_WIDTH: usize = 10;
const EVMS_PERCENT: [f64; 4] = [2.5, 3.5, 4.5, 6.0];

/// The code rates x 1024 of the proposal's 1024QAM CQI entries, after a lower one.
const SWAP_RATES: [u16; 3] = [758, 853, 948];

pub(super) fn modulation_study(bench: &Bench) -> Result<Study, Error> {
    let settings = [&WIDTHS.map(|prb| (prb, 0.0))[..], &EVMS_PERCENT.map(|evm| (EVM_WIDTH, evm))];
    let mut links = Vec::new();
    for (prb, evm_percent) in settings.concat() {
        let lower = Block::nominal(8, 948.0 / 1024.0, prb, 120)?;
        let higher = Block { qm: 10, g: 10 * lower.symbols(), ..lower };
        let channel = Channel { evm_percent, ..Channel::awgn(2) };
        links.extend([lower, higher].map(|block| Link::new(block, channel)));
    }
    let ours = bench.required(bench.awgn_search(), &links)?;
    let points = || links.iter().step_by(2).zip(ours.chunks(2));
    let row = |(link, db): (&Link, &[f64])| {
        let evm = Text(format!("{}%", link.channel.evm_percent));
        let setting = [Count(link.block.prb), Count(link.block.tbs), evm];
        [setting, [Db(db[0]), Db(db[1]), Difference(db[1] - db[0])]].concat()
    };
    let ideal = || points().take(WIDTHS.len());
    let (least, most) = extremes(ideal().map(|(_, db)| db[1] - db[0]));
    let line = |label, n: usize| {
        Series::ours(label, ideal().map(|(link, db)| (link.block.tbs as f64, db[n])))
    };
    Ok(Study {
        title: "dl1024-three-entries Figure 1: 256QAM against 1024QAM at efficiency 7.4063",
        conditions: "Only the conclusion is compared, as the text gives no conditions. Assumed: \
                     AWGN, 1x2, 10% BLER, 120 REs a PRB, the same bits on the same REs. The rows \
                     with transmitter EVM are ours.",
        columns: vec!["PRBs", "TBS", "EVM", "256QAM", "1024QAM", "1024QAM - 256QAM"],
        rows: points().map(row).collect(),
        claims: vec![Claim::remark(
            "256QAM needs less SNR than 1024QAM at every size",
            least > 0.0,
            format!("1024QAM needs {least:+.2} to {most:+.2} dB more without EVM"),
        )],
        figure: Figure {
            x_label: "Transport block size (bits)",
            y_label: "Required SNR (dB)",
            series: vec![line("256QAM, rate 948", 0), line("1024QAM, rate 758", 1)],
        },
        ..Study::default()
    })
}

pub(super) fn range_study(bench: &Bench) -> Result<Study, Error> {
    let two = Channel::awgn(2);
    let channels = [
        Channel::awgn(1),
        two,
        Channel { evm_percent: EVMS_PERCENT[0], ..two },
        Channel { fading: Some(Fading::new(Profile::Epa, 5.0)), ..two },
    ];
    let template = Link::new(Block::new(0, 0, 0), two);
    let mut cases = mcs_cases(&DL1024_THREE_ENTRIES, EVM_WIDTH, None, &template)?;
    cases.retain(|case| case.link.block.qm == 10);
    let mut columns = Vec::new();
    for channel in channels {
        let links: Vec<Link> = cases.iter().map(|c| Link::new(c.link.block, channel)).collect();
        let in_fading = Search::new(BLER, if bench.quick { 0.5 } else { 0.2 });
        let search = if channel.fading.is_some() { in_fading } else { bench.awgn_search() };
        columns.push(bench.required(search, &links)?);
    }
    let row = |n: usize| {
        let entry = [Text(cases[n].label.clone()), Count(cases[n].link.block.tbs)];
        entry.into_iter().chain(columns.iter().map(|snrs_db| Db(snrs_db[n]))).collect()
    };
    let claim = |statement, column: usize| {
        let (least, most) = extremes(columns[column].iter().copied());
        Claim::remark(statement, least > 30.0, format!("they need {least:.1} to {most:.1} dB"))
    };
    let line = |(channel, snrs_db): (&Channel, &Vec<f64>)| {
        let efficiencies = cases.iter().map(|case| case.link.block.efficiency());
        Series::ours(channel.to_string(), efficiencies.zip(snrs_db.iter().copied()))
    };
    Ok(Study {
        title: "dl1024-three-entries: whether 1024QAM means more than 30 dB",
        conditions: "The document names no channel. Assumed: its three 1024QAM entries with the \
                     sizes that the spec derives, on 10 PRBs of 136 REs, at 10% BLER.",
        columns: vec!["Entry", "TBS", "AWGN 1x1", "AWGN 1x2", "With EVM 2.5%", "EPA5 1x2"],
        rows: (0..cases.len()).map(row).collect(),
        claims: vec![
            claim("All three entries need more than 30 dB in AWGN on one antenna", 0),
            claim("They do on two antennas with an EVM of 2.5%", 2),
            claim("They do on two antennas in EPA5", 3),
        ],
        figure: Figure {
            x_label: "Efficiency (bit/RE)",
            y_label: "Required SNR (dB)",
            series: channels.iter().zip(&columns).map(line).collect(),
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
                     I/Q bit pairs in reverse order, each scrambled for its own subframe, and LLRs \
                     added after demapping.",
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
