//! NR's blocks, against theory and against what 38.104 asks of a base station.

use lte_sim::adaptation::{Choice, Comparison, Ladder};
use lte_sim::{
    AnyTables, Block, Channel, Effort, Link, Nr, Receiver, Search, Task, nr_reference_case,
};
use nr_tables::ReferenceChannel;
use nr_tables::builtin::{NR_64QAM, NR_256QAM, NR_PRECODED_64QAM};
use rstest::rstest;

use crate::plan;

fn template(channel: Channel) -> Link {
    Link::new(AnyTables::Nr(NR_64QAM, 15).blank(), channel)
}

fn required(link: Link) -> f64 {
    let task = Task::Search(Search::new(0.1, 0.15));
    plan(task, [link]).run(&|_| {}).unwrap().required_snrs()[0].1.snr_db.unwrap()
}

#[test]
fn the_required_snr_rises_along_a_table_and_stays_near_shannons_limit() {
    let (tables, template) = (AnyTables::Nr(NR_256QAM, 30), template(Channel::awgn(1)));
    let entries = tables.entries(false, &[0, 4, 10, 19, 26], (2, None), &template).unwrap();
    let mut before_db = f64::NEG_INFINITY;
    for case in entries.cases {
        let (limit_db, db) = (case.link.shannon_limit_db(), required(case.link));
        assert!(db > before_db && (1.0..4.5).contains(&(db - limit_db)), "{}: {db}", case.label);
        before_db = db;
    }
}

#[test]
fn belief_propagation_is_a_little_better_than_the_fast_receiver() {
    let mut block = Block::new(256, 4, 528);
    block.nr = Some(Nr::new(0.5, 30));
    let mut link = Link::new(block, Channel::awgn(1));
    let fast_db = required(link.clone());
    link.receiver = Receiver::Reference;
    let gain_db = fast_db - required(link);
    assert!((0.0..0.6).contains(&gain_db), "{gain_db}");
}

/// Table 8.2.1.2-1 asks for 70% of the peak throughput at `snr_db`. It allows for channel estimation
/// and impairments, so an ideal receiver gets there some dB earlier.
#[rstest]
#[case("G-FR1-A3-8", "TDLB100-400", -2.3)]
#[case("G-FR1-A4-8", "TDLC300-100", 10.1)]
#[case("G-FR1-A5-8", "TDLA30-10", 12.3)]
#[ignore = "slow"]
fn the_base_station_requirements_are_met_with_the_usual_margin(
    #[case] name: &str,
    #[case] fading: &str,
    #[case] snr_db: f64,
) {
    let mut template = template(Channel::awgn(2));
    (template.channel.fading, template.rv) = (Some(fading.parse().unwrap()), vec![0, 2, 3, 1]);
    let link =
        nr_reference_case(ReferenceChannel::by_name(name).unwrap(), 15, &template).unwrap().link;
    let block = link.block;
    let task =
        Task::Points(Effort { errors: 1000, max_blocks: 1000 }, vec![snr_db - 4.5, snr_db - 1.5]);
    let campaign = plan(task, [link]).run(&|_| {}).unwrap();
    let share =
        |n: usize| campaign.curves()[0].1[n].throughput_mbps(&block) * 1e3 / block.tbs as f64;
    assert!(share(0) < 0.7 && share(1) > 0.7, "{} and {}", share(0), share(1));
}

#[rstest]
fn a_slot_is_shorter_at_a_wider_spacing(#[values(15, 120)] khz: u16) {
    let mut ladder = Ladder::of(&AnyTables::Nr(NR_64QAM, khz), 1, 132, Choice::Cqi, 0.1).unwrap();
    let top = ladder.steps.pop().unwrap();
    let bits = top.block.tbs as f64;
    assert_eq!((top.cqi, top.block.qm), (Some(15), 6));
    ladder.steps = vec![top];
    let mut comparison = Comparison::new(vec![ladder], Channel::awgn(1));
    (comparison.snrs_db, comparison.blocks) = (vec![30.0], 100);
    let sample = &comparison.run(&|_| {}).unwrap()[0].samples[0];
    let expected = bits * f64::from(khz / 15) / 1000.0;
    assert!((sample.throughput_mbps.value - expected).abs() < 1e-9);
    assert!(sample.capacity_mbps > expected);
}

#[test]
fn only_the_tables_for_transform_precoding_are_spread() {
    for (tables, is_spread) in [(NR_64QAM, false), (NR_PRECODED_64QAM, true)] {
        let entries =
            AnyTables::Nr(tables, 30).entries(false, &[5], (7, None), &template(Channel::awgn(1)));
        let entries = entries.unwrap();
        assert_eq!(entries.cases[0].link.block.uplink, is_spread);
        assert_eq!(entries.warnings.len(), usize::from(is_spread), "7 PRBs are no DFT size");
    }
}
