//! Link adaptation against direct counts, theory and the standard's own mapping.

use lte_sim::adaptation::{Choice, Comparison, Curve, Ladder};
use lte_sim::{Channel, Effort, Link, Task};
use lte_tables::Tables;
use lte_tables::builtin::{DL64, DL256, UL64};
use rstest::rstest;

use crate::plan;

fn ladder(tables: &Tables, prb: usize) -> Ladder {
    let res = if tables.cqi.is_empty() { 144 } else { 136 };
    Ladder::new(tables, prb, res, Choice::Cqi, 0.1).unwrap()
}

fn compare(
    ladders: Vec<Ladder>,
    snrs_db: &[f64],
    change: impl FnOnce(&mut Comparison),
) -> Vec<Curve> {
    let mut comparison = Comparison::new(ladders, Channel::awgn(1));
    (comparison.snrs_db, comparison.blocks) = (snrs_db.to_vec(), 500);
    change(&mut comparison);
    comparison.run(&|_| {}).unwrap()
}

/// Only these steps, to keep a test short.
fn part(mut ladder: Ladder, steps: std::ops::Range<usize>) -> Ladder {
    ladder.steps = ladder.steps[steps].to_vec();
    ladder
}

/// The schemes MCS.1, MCS.2, MCS.10 and MCS.12 of 36.101 Table A.4-13.
#[rstest]
#[case(50, 126, "0 0 2 4 6 8 11 13 16 18 21 23 25 27 27")]
#[case(50, 120, "0 0 2 4 6 8 11 13 15 18 20 22 24 26 27")]
#[case(6, 126, "0 0 2 4 6 8 11 13 16 19 21 23 25 27 27")]
#[case(6, 112, "0 0 1 4 6 8 10 12 14 17 19 21 23 25 26")]
fn each_cqi_stands_for_the_mcs_that_the_cqi_tests_send(
    #[case] prb: usize,
    #[case] res: usize,
    #[case] expected: &str,
) {
    let ladder = Ladder::new(&DL64, prb, res, Choice::Cqi, 0.1).unwrap();
    let entries: Vec<&str> = ladder.steps.iter().map(|step| &step.entry[4..]).collect();
    assert_eq!(entries.join(" "), expected);
    assert!(ladder.warnings.iter().any(|line| line.starts_with("MCS 28 is not sent")));
}

#[test]
fn curves_rise_under_capacity_to_their_peaks_and_256qam_gains_where_64qam_ends() {
    let curves = compare(vec![ladder(&DL64, 1), ladder(&DL256, 1)], &[], |_| {});
    for (curve, peak_mbps) in curves.iter().zip([0.712, 0.968]) {
        let throughputs: Vec<f64> =
            curve.samples.iter().map(|at| at.throughput_mbps.value).collect();
        assert_eq!((throughputs[0], curve.peak_mbps), (0.0, peak_mbps));
        assert!(throughputs[throughputs.len() - 1] > 0.99 * peak_mbps, "{throughputs:?}");
        assert!(throughputs.windows(2).all(|pair| pair[1] >= 0.98 * pair[0]), "{throughputs:?}");
        assert!(curve.samples.iter().all(|at| at.throughput_mbps.high < at.capacity_mbps));
    }
    let gain = curves[1].gain.as_ref().unwrap();
    let end_of_64qam_db = curves[0].steps[14].1.unwrap();
    assert!((0.0..3.5).contains(&(gain.from_db.unwrap() - end_of_64qam_db)), "{gain:?}");
    assert!((gain.most.unwrap().1.value - 36.0).abs() < 0.5, "{gain:?}");
    // Three QPSK entries fewer cost something.
    assert!(gain.least.is_some_and(|(snr_db, loss)| snr_db < 5.0 && loss.high < 0.0), "{gain:?}");
}

/// The comparison deduces most fates; a plain campaign decodes each block.
#[test]
fn one_step_delivers_what_a_direct_count_gives() {
    let only = part(ladder(&DL64, 2), 8..9);
    let lenient = |comparison: &mut Comparison| comparison.ladders[0].target_bler = 0.9;
    let from_db = compare(vec![only.clone()], &[0.0], lenient)[0].steps[0].1.unwrap();
    let snrs_db = [0.3, 0.45, 0.6, 0.75, 2.0].map(|above| from_db + above);
    let curve = &compare(vec![only.clone()], &snrs_db, lenient)[0];

    let mut link = Link::new(only.steps[0].block, Channel::awgn(1));
    link.rv = vec![0, 2, 3, 1];
    let task = Task::Points(Effort { errors: 500, max_blocks: 500 }, snrs_db.into());
    let campaign = plan(task, [link.clone()]).run(&|_| {}).unwrap();
    assert!(curve.samples[0].first_bler.unwrap() > 0.3, "{:?}", curve.samples[0]);
    for (sample, point) in curve.samples.iter().zip(&campaign.curves()[0].1) {
        let ratio = sample.throughput_mbps.value / point.throughput_mbps(&link.block);
        assert!((ratio - 1.0).abs() < 0.01, "{sample:?} against {point:?}");
    }
}

/// A step is chosen from where it has its target BLER, so on average it has well under that.
#[rstest]
#[case::flat(&DL64, "EPA5", 0.0, 0.005..0.06)]
#[case::selective(&DL64, "ETU70", 0.0, 0.005..0.1)]
#[case::uplink(&UL64, "ETU70", 0.0, 0.005..0.1)]
#[case::stale(&DL64, "EVA70", 8.0, 0.25..0.6)]
fn a_fresh_cqi_meets_the_target_in_fading_and_a_stale_one_does_not(
    #[case] tables: &Tables,
    #[case] fading: &str,
    #[case] delay_ms: f64,
    #[case] first_bler: std::ops::Range<f64>,
) {
    let curves = compare(vec![part(ladder(tables, 2), 2..12)], &[4.0], |comparison| {
        comparison.link.channel.fading = Some(fading.parse().unwrap());
        (comparison.delay_ms, comparison.blocks) = (delay_ms, 1000);
    });
    let sample = &curves[0].samples[0];
    assert!(first_bler.contains(&sample.first_bler.unwrap()), "{sample:?}");
    assert!(sample.bler.unwrap() < 0.02, "{sample:?}");
}

#[test]
fn equal_tables_gain_exactly_nothing_on_any_number_of_threads() {
    let run = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let fade = |it: &mut Comparison| it.link.channel.fading = Some("EVA70".parse().unwrap());
        pool.install(|| compare(vec![part(ladder(&DL64, 1), 3..6); 2], &[0.0, 3.0], fade))
    };
    let curves = run(1);
    assert_eq!(curves, run(3));
    let gain = curves[1].samples[0].gain_percent.unwrap();
    assert_eq!([gain.low, gain.value, gain.high], [0.0; 3]);
    assert_eq!(curves[1].gain.as_ref().unwrap().from_db, None);
}

#[test]
fn evm_keeps_the_top_entries_out_of_reach_and_says_so() {
    let top = part(ladder(&DL256, 1), 10..15);
    let curve = &compare(vec![top], &[60.0], |it| it.link.channel.evm_percent = 8.0)[0];
    // 8% is an SINR of 21.9 dB.
    assert_eq!(curve.steps[curve.samples[0].usual_step.unwrap()].0.cqi, Some(13));
    assert!(curve.warnings.iter().any(|line| line.starts_with("CQI 15 is never chosen")));
}

#[test]
fn the_interval_of_a_mean_gain_covers_what_other_seeds_find() {
    let gain = |seed| {
        let ladders = vec![part(ladder(&DL64, 1), 2..5), part(ladder(&DL256, 1), 1..3)];
        let snrs_db: Vec<f64> = (-12..8).map(|n| f64::from(n) / 4.0).collect();
        let curves = compare(ladders, &snrs_db, |it| (it.seed, it.blocks) = (seed, 200));
        curves[1].gain.as_ref().unwrap().mean_percent.unwrap()
    };
    let gains: Vec<_> = (0..20).map(gain).collect();
    let truth = gains.iter().map(|gain| gain.value).sum::<f64>() / 20.0;
    let covering = gains.iter().filter(|gain| (gain.low..=gain.high).contains(&truth));
    assert!(covering.count() >= 17, "{gains:?}");
}

/// Random entries are taken out of a table, in AWGN and in fading.
#[rstest]
#[case(&DL64, None, 15.0)]
#[case(&DL256, None, 24.0)]
#[case(&UL64, Some("EVA70"), 20.0)]
fn a_table_never_beats_one_that_holds_all_of_its_entries(
    #[case] tables: &Tables,
    #[case] fading: Option<&str>,
    #[case] top_db: f64,
) {
    let whole = Ladder::new(tables, 2, 144, Choice::EveryMcs, 0.1).unwrap();
    let part = |seed: u64| {
        let (mut part, mut mask) = (whole.clone(), seed.wrapping_mul(0x9E37_79B9_7F4A_7C15));
        part.steps.retain(|_| {
            mask >>= 2;
            mask % 4 != 0
        });
        part
    };
    let ladders = [whole.clone()].into_iter().chain((1..=12).map(part)).collect();
    let snrs_db: Vec<f64> = (0..=60).map(|n| top_db - 0.35 * f64::from(n)).collect();
    let curves = compare(ladders, &snrs_db, |comparison| {
        comparison.link.channel.fading = fading.map(|name| name.parse().unwrap());
    });
    for curve in &curves[1..] {
        let ahead: Vec<_> = curve.samples.iter().filter(|at| at.is_ahead()).collect();
        assert!(ahead.is_empty(), "{ahead:#?}");
        assert!(curve.samples.iter().any(|at| at.is_behind()));
    }
}

#[test]
fn a_stretch_of_gain_leaves_out_where_the_curves_coincide() {
    let whole = Ladder::new(&DL64, 2, 136, Choice::EveryMcs, 0.1).unwrap();
    let mut gappy = part(whole.clone(), 0..7);
    gappy.steps.drain(1..4);
    let snrs_db: Vec<f64> = (-12..=8).map(|n| f64::from(n) / 2.0).collect();
    let curve = &compare(vec![gappy, part(whole, 0..10)], &snrs_db, |_| {})[1];
    let from_db = curve.gain.as_ref().unwrap().from_db.unwrap();
    let (below, stretch) = curve.samples.split_at(snrs_db.partition_point(|&db| db < from_db));
    assert!(below.iter().any(|at| at.is_ahead()), "{from_db}");
    assert!(stretch.iter().all(|at| at.gain_mbps.unwrap().value > 0.0), "{stretch:#?}");
}
