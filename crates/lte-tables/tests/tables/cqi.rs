use lte_tables::builtin::{DL64, DL256, DL1024_6BIT};
use lte_tables::{Assignment, DciFormat, Scaling, Undefined};
use rstest::rstest;

/// Lines of 36.101 Table A.4-13, for CQI 1 to 14. At CQI 15 that table keeps below rate 0.93, which
/// 36.213 7.2.3 does not ask.
#[rstest]
#[case(50, 6300, [0, 0, 2, 4, 6, 8, 11, 13, 16, 18, 21, 23, 25, 27])]
#[case(50, 6000, [0, 0, 2, 4, 6, 8, 11, 13, 15, 18, 20, 22, 24, 26])]
#[case(50, 5700, [0, 0, 2, 4, 6, 8, 10, 13, 15, 17, 19, 21, 23, 25])]
fn the_mcs_for_each_cqi_is_that_of_the_performance_tests(
    #[case] n_prb: u32,
    #[case] n_re: u32,
    #[case] printed: [u8; 14],
) {
    let mcs = |cqi| DL64.mcs_for_cqi(cqi, &Assignment::new(0, n_prb), None, n_re).unwrap().0;
    assert_eq!((1..=14).map(mcs).collect::<Vec<_>>(), printed);
}

#[test]
fn a_tie_goes_to_the_smaller_size() {
    // On 1280 elements, the rate of CQI 2 lies halfway between those of 224 and 328 bits.
    let size = |n_re| DL64.mcs_for_cqi(2, &Assignment::new(0, 9), None, n_re).unwrap().1.tbs;
    assert_eq!([1280, 1281].map(size), [224, 328]);
}

#[test]
fn only_what_can_be_signalled_counts() {
    let compact = Assignment { format: DciFormat::F1A, ..Assignment::new(0, 50) };
    assert_eq!(DL256.mcs_for_cqi(15, &compact, None, 6000), Err(Undefined::CqiModulation(15)));
    assert_eq!(DL256.mcs_for_cqi(0, &compact, None, 6000), Err(Undefined::Cqi(0)));
    assert_eq!(DL256.mcs_for_cqi(1, &Assignment::new(0, 0), None, 0), Err(Undefined::Prb(0)));
    let lowest = |scaling| DL1024_6BIT.mcs_for_cqi(1, &Assignment::new(0, 50), scaling, 6000);
    assert_eq!([None, Some(Scaling::FiveEighths)].map(|it| lowest(it).unwrap().0), [0, 44]);
}
