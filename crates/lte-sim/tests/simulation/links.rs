//! Coded links against what theory says of them.

use lte_sim::{
    Block, Channel, Design, Effort, Link, Nr, Point, Receiver, RequiredSnr, Search, Swap, Task,
};
use rstest::rstest;

use crate::plan;

fn qam16(change: impl FnOnce(&mut Link)) -> Link {
    let mut link = Link::new(Block::new(488, 4, 1152), Channel::awgn(1));
    change(&mut link);
    link
}

fn search(link: Link, precision_db: f64) -> RequiredSnr {
    let task = Task::Search(Search::new(0.1, precision_db));
    plan(task, [link]).run(&|_| {}).unwrap().required_snrs()[0].1
}

fn required(link: Link) -> f64 {
    let precision_db = if link.channel.fading.is_some() { 0.5 } else { 0.05 };
    search(link, precision_db).snr_db.unwrap()
}

fn count(link: Link, snr_db: f64, blocks: u64) -> Point {
    let mut plan =
        plan(Task::Points(Effort { errors: blocks, max_blocks: blocks }, vec![snr_db]), [link]);
    plan.seed = 2;
    plan.run(&|_| {}).unwrap().curves()[0].1[0]
}

fn fading(name: &str) -> Option<lte_sim::Fading> {
    Some(name.parse().unwrap())
}

/// The search takes it that a block which decodes at one SNR decodes at any higher one.
#[rstest]
#[case::awgn(None, 0.03)]
#[case::fading(fading("EVA70"), 0.4)]
fn counting_errors_confirms_the_search(
    #[case] fading: Option<lte_sim::Fading>,
    #[case] precision_db: f64,
) {
    let link = qam16(|link| link.channel.fading = fading);
    let point = count(link.clone(), search(link, precision_db).snr_db.unwrap(), 4000);
    assert!((0.08..0.12).contains(&point.bler()), "{point:?}");
}

#[rstest]
#[case::two_antennas(qam16(|link| link.channel.rx = 2), 3.01)]
#[case::four_antennas(qam16(|link| link.channel.rx = 4), 6.02)]
#[case::the_uplink(qam16(|link| (link.block.uplink, link.block.prb) = (true, 2)), 0.0)]
fn the_gain_in_awgn_is_as_theory_says(#[case] link: Link, #[case] gain_db: f64) {
    let measured = required(qam16(|_| {})) - required(link);
    assert!((measured - gain_db).abs() < 0.1, "{measured}");
}

#[test]
fn repeating_qpsk_gains_3_db() {
    let mut link = Link::new(Block::new(488, 2, 1024), Channel::awgn(1));
    let once = required(link.clone());
    link.rv = vec![0, 0];
    let gain = once - required(link);
    assert!((gain - 3.01).abs() < 0.1, "{gain}");
}

#[test]
fn new_parity_beats_swapping_which_beats_repeating_and_a_small_buffer_undoes_it() {
    let harq = |rv: usize, swap: bool, n_ir: Option<usize>| {
        let mut link = Link::new(Block::new(840, 6, 1020), Channel::awgn(1));
        (link.rv, link.bit_swap, link.n_ir) = (vec![0, rv], swap.then(|| Swap::reversal(6)), n_ir);
        required(link)
    };
    let (repeated, swapped, fresh) =
        (harq(0, false, None), harq(0, true, None), harq(2, false, None));
    assert!(fresh + 0.3 < swapped && swapped + 1.0 < repeated, "{fresh} {swapped} {repeated}");
    assert!(harq(2, false, Some(1100)) > fresh + 0.5);
}

#[test]
fn evm_adds_to_the_noise_and_antennas_do_not_lessen_it() {
    let sinr = 10f64.powf(required(qam16(|_| {})) / 10.0);
    let theory_db = -10.0 * (2.0 * (1.0 / sinr - 0.3 * 0.3)).log10();
    let measured = required(qam16(|link| (link.channel.rx, link.channel.evm_percent) = (2, 30.0)));
    assert!((measured - theory_db).abs() < 0.1, "{measured} against {theory_db}");
    assert_eq!(search(qam16(|link| link.channel.evm_percent = 70.0), 0.1).snr_db, None);
}

/// One PRB of EPA is nearly flat, so a block is lost when its Rayleigh gain is too low.
#[test]
fn flat_fading_costs_the_rayleigh_outage_margin() {
    let mut link = Link::new(Block::new(96, 2, 240), Channel::awgn(1));
    let task = Task::Search(Search::new(0.5, 0.05));
    let median = plan(task, [link.clone()]).run(&|_| {}).unwrap().required_snrs()[0].1;
    link.channel.fading = fading("EPA0");
    let theory_db = median.snr_db.unwrap() - 10.0 * (-(0.9f64.ln())).log10();
    let measured = search(link, 0.2).snr_db.unwrap();
    assert!((measured - theory_db).abs() < 0.35, "{measured} against {theory_db}");
}

/// The same where errors are far too rare to count.
#[test]
fn subset_simulation_finds_the_rayleigh_outage_margin_of_one_block_in_100_000() {
    let mut link = Link::new(Block::new(16, 2, 24 * 4), Channel::awgn(1));
    let required = |link: &Link, search| {
        plan(Task::Search(search), [link.clone()]).run(&|_| {}).unwrap().required_snrs()[0].1
    };
    link.channel.fading = fading("EPA0");
    link.channel.rx = 2;
    let counted = required(&link, Search::new(0.01, 0.3)).snr_db.unwrap();
    let bred = required(&link, Search::new(1e-5, 1.0));
    // The power of two branches is below x with probability 1 - (1 + x) exp(-x).
    let theory_db = counted + 10.0 * (0.148_55_f64 / 0.004_479).log10();
    assert!((bred.snr_db.unwrap() - theory_db).abs() < 1.0, "{bred:?} against {theory_db}");
}

/// A turbo code is in its error floor there, which no line through the waterfall would show.
#[rstest]
#[ignore = "slow"]
fn counting_errors_confirms_subset_simulation(
    #[values(None, Some(Nr::new(0.2, 30)))] nr: Option<Nr>,
) {
    let mut block = Block::new(104, 2, 480);
    block.nr = nr;
    let link = Link::new(block, Channel::awgn(1));
    let mut search = Search::new(5e-5, 0.1);
    search.max_blocks = 399_000;
    let task = Task::Search(search);
    let found = plan(task, [link.clone()]).run(&|_| {}).unwrap().required_snrs()[0].1;
    let point = count(link, found.snr_db.unwrap(), 1_000_000);
    assert!((25..=100).contains(&point.errors), "{found:?}: {point:?}");
}

#[test]
#[ignore = "slow"]
fn the_required_snr_rises_along_each_table_of_the_standard() {
    use lte_tables::builtin::{DL64, DL256, DL1024, DL1024_6BIT, UL64, UL256};
    let mut known: Vec<(Block, f64)> = Vec::new();
    for tables in [&DL64, &DL256, &DL1024, &DL1024_6BIT, &UL64, &UL256] {
        let (mut before, mut size_before) = (f64::NEG_INFINITY, 0);
        // Rows 33A and 33 of the 6-bit table have one code rate on the REs that each is designed for.
        let res = (tables.name == DL1024_6BIT.name).then_some(136);
        for case in lte_sim::mcs_cases(tables, 10, res, &qam16(|_| {})).unwrap() {
            let block = case.link.block;
            let found = known.iter().find(|(other, _)| *other == block).map(|&(_, db)| db);
            let db = found.unwrap_or_else(|| search(case.link, 0.1).snr_db.unwrap());
            // The 6-bit table goes back to smaller sizes where 256QAM starts.
            let rises = db > before || (tables.name == DL1024_6BIT.name && block.tbs < size_before);
            assert!(rises, "{} {}: {db} dB after {before} dB", tables.name, case.label);
            known.push((block, db));
            (before, size_before) = (db, block.tbs);
        }
    }
}

#[test]
fn doppler_gives_retransmissions_diversity() {
    let harq =
        |name| required(qam16(|link| (link.channel.fading, link.rv) = (fading(name), vec![0, 2])));
    assert!(harq("EPA70") + 2.0 < harq("EPA0"));
}

#[test]
fn the_fast_receiver_is_near_the_reference() {
    let mut link = Link::new(Block::new(232, 4, 512), Channel::awgn(1));
    let fast = search(link.clone(), 0.3).snr_db.unwrap();
    link.receiver = Receiver::Reference;
    let loss = fast - search(link, 0.3).snr_db.unwrap();
    assert!((-0.05..0.3).contains(&loss), "{loss}");
}

#[test]
fn throughput_counts_every_transmission() {
    let link = qam16(|link| link.rv = vec![0, 2, 3, 1]);
    let throughput = |snr_db| count(link.clone(), snr_db, 100).throughput_mbps(&link.block);
    // Never, at the second attempt, at the first.
    assert_eq!([-15.0, 3.0, 15.0].map(throughput), [0.0, 0.244, 0.488]);
}

#[test]
fn every_reference_channel_is_a_link_with_its_printed_figures() {
    for channel in lte_tables::REFERENCE_CHANNELS.iter() {
        let link = lte_sim::reference_case(channel, &qam16(|_| {})).unwrap().link;
        let printed = [channel.printed.payload, channel.printed.channel_bits];
        assert_eq!([link.block.tbs, link.block.g], printed.map(|bits| bits as usize));
        assert_eq!(count(link, 45.0, 1).errors, 0, "{channel:?}");
    }
}

#[test]
fn a_sweep_covers_the_waterfall() {
    let task = Task::Sweep(Effort { errors: 50, max_blocks: 500 });
    let campaign = plan(task, [qam16(|_| {})]).run(&|_| {}).unwrap();
    let (_, points) = &campaign.curves()[0];
    assert!((5..20).contains(&points.len()), "{points:?}");
    assert!(points[0].bler() > 0.8 && points[points.len() - 1].bler() < 0.01, "{points:?}");
}

#[test]
fn designed_rates_are_evenly_spaced_in_snr_not_in_rate() {
    let link = Link::new(Block::new(1, 2, 960), Channel::awgn(1));
    let search = Search::new(0.1, 0.1);
    let design =
        Design { link, widths: vec![4], res: 120, ends: (120, 602), entries: 4, search, seed: 1 };
    let entries = design.run(&|_| {}).unwrap();
    assert_eq!((entries.len(), entries[0].rate, entries[3].rate), (4, 120, 602));
    assert!(entries[1].rate < 240, "even spacing in rate would give 281");
    for entry in &entries {
        assert!((entry.measured_db - entry.target_db).abs() < 0.25, "{entry:?}");
    }
}

#[rstest]
#[case(qam16(|link| link.block.g = 1150), "not a multiple")]
#[case(qam16(|link| link.block.g = usize::MAX), "G is")]
#[case(qam16(|link| link.block.qm = 0), "Qm is 0")]
#[case(qam16(|link| link.block.tbs = usize::MAX), "transport block size")]
#[case(qam16(|link| (link.block.uplink, link.block.prb) = (true, 5)), "whole SC-FDMA symbols")]
#[case(qam16(|link| link.channel.rx = 3), "1, 2 or 4")]
#[case(qam16(|link| link.channel.evm_percent = f64::NAN), "EVM in percent is NaN")]
#[case(qam16(|link| link.channel.fading = fading("ETU1e9")), "Doppler")]
#[case(qam16(|link| (link.channel.fading, link.block.prb) = (fading("EPA5"), 1)), "do not fit")]
#[case(qam16(|link| link.rv.clear()), "number of transmissions is 0")]
#[case(qam16(|link| link.rv = vec![0, 4]), "is 4")]
#[case(qam16(|link| (link.rv, link.bit_swap) = (vec![0, 0], Some(Swap::reversal(6)))), "bit swap")]
fn a_bad_link_is_refused(#[case] link: Link, #[case] message: &str) {
    let error = plan(Task::Search(Search::new(0.1, 0.1)), [link]).run(&|_| {}).unwrap_err();
    assert!(error.to_string().contains(message), "{error}");
}
