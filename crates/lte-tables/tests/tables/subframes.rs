use lte_tables::CyclicPrefix::{self, Extended, Normal};
use lte_tables::{Prbs, Subframe, Tdd, Undefined};
use rstest::rstest;

fn cell(n_rb: u32, number: u8, crs_ports: u8, cfi: u8, prefix: CyclicPrefix) -> Subframe {
    let mut subframe = Subframe::new(n_rb, number);
    (subframe.crs_ports, subframe.cfi, subframe.prefix) = (crs_ports, cfi, prefix);
    subframe
}

fn tdd(mut subframe: Subframe, configuration: u8, special: u8) -> Subframe {
    subframe.tdd = Some(Tdd::new(configuration, special));
    subframe
}

#[rstest]
#[case::nominal(cell(50, 1, 2, 3, Normal), "0", 120)]
#[case::ports_2_and_3(cell(50, 1, 4, 1, Normal), "0", 136)]
#[case::crs_in_the_control_region(cell(6, 1, 2, 3, Extended), "0", 88)]
#[case::ten_prbs_are_narrow(cell(10, 1, 2, 1, Normal), "0", 132)]
#[case::eleven_are_not(cell(11, 1, 2, 1, Normal), "0", 144)]
#[case::half_in_the_centre(cell(25, 0, 2, 3, Normal), "9", 120 - 34)]
#[case::beside_the_centre(cell(25, 0, 2, 3, Normal), "8,16", 240)]
#[case::pss_in_a_whole_subframe_6(tdd(cell(50, 6, 2, 2, Normal), 3, 0), "22", 132 - 12)]
#[case::dwpts(tdd(cell(50, 1, 2, 1, Normal), 0, 1), "0", 88)]
#[case::extended_dwpts(tdd(cell(15, 1, 1, 1, Extended), 0, 1), "0", 80)]
#[case::configuration_10(tdd(cell(50, 1, 2, 1, Normal), 0, 10), "0", 56)]
// 36.101 Table A.3.2-2 prints twice as many channel bits for QPSK.
#[case(tdd(cell(25, 4, 1, 3, Normal), 1, 4), "0-24", 6300 / 2)]
#[case(tdd(cell(25, 0, 1, 3, Normal), 1, 4), "0-24", 5604 / 2)]
#[case(tdd(cell(25, 1, 1, 2, Normal), 1, 4), "0-24", 5556 / 2)]
fn resource_elements(#[case] subframe: Subframe, #[case] prbs: Prbs, #[case] n_re: u32) {
    assert_eq!(subframe.resource_elements(prbs), Ok(n_re));
}

#[test]
fn each_slot_of_a_distributed_allocation_meets_its_own_signals() {
    let (subframe, [centre, edge]) =
        (Subframe::new(50, 0), ["27", "0"].map(|it| it.parse().unwrap()));
    assert_eq!(subframe.resource_elements_by_slot([centre, edge]), Ok(120 - 24));
    assert_eq!(subframe.resource_elements_by_slot([edge, centre]), Ok(120 - 44));
    let unequal = subframe.resource_elements_by_slot([edge, Prbs::first(2)]);
    assert_eq!(unequal, Err(Undefined::UnequalSlots(1, 2)));
}

#[rstest]
#[case(cell(25, 1, 2, 3, Normal), 26, "PRB 25 is outside the band, which has PRBs 0 to 24")]
#[case(cell(25, 1, 2, 3, Normal), 0, "the allocation has no PRB")]
#[case(cell(5, 1, 2, 3, Normal), 1, "6 to 110 PRBs, not 5")]
#[case(cell(u32::MAX, 1, 2, 3, Normal), 1, "6 to 110 PRBs")]
#[case(cell(25, 10, 2, 3, Normal), 1, "the subframe is 10")]
#[case(cell(25, 1, 3, 3, Normal), 1, "CRS ports, not 3")]
#[case(cell(25, 1, 2, 0, Normal), 1, "the CFI is 0, outside 1 to 3")]
#[case(cell(6, 1, 2, 255, Normal), 1, "the CFI is 255, outside 1 to 3")]
#[case(tdd(cell(25, 2, 2, 1, Normal), 1, 7), 1, "subframe 2 of TDD configuration 1 is an uplink")]
#[case(tdd(cell(25, 0, 2, 1, Normal), 7, 7), 1, "no TDD configuration 7")]
#[case(tdd(cell(25, 1, 2, 1, Normal), 1, 5), 1, "configuration 5 has no PDSCH")]
#[case(tdd(cell(25, 0, 2, 1, Extended), 1, 8), 1, "configuration 8 with the extended prefix")]
#[case(tdd(cell(25, 6, 2, 3, Normal), 3, 7), 1, "which is CFI 2 in this cell")]
#[case(tdd(cell(6, 1, 2, 2, Normal), 3, 7), 1, "which is CFI 1 in this cell")]
fn what_is_impossible_is_named(
    #[case] subframe: Subframe,
    #[case] n_prb: u32,
    #[case] cause: &str,
) {
    let error = subframe.resource_elements(Prbs::first(n_prb)).unwrap_err().to_string();
    assert!(error.contains(cause), "{error}");
}

#[test]
fn sets_of_prbs_read_back() {
    assert_eq!("6..14, 30-49,0,109".parse::<Prbs>().unwrap().to_string(), "0,6-14,30-49,109");
    assert_eq!(Prbs::first(200).to_string(), "0-109");
    for bad in ["", "110", "5-3", "1,,2", "-1", "0-4294967295", "x"] {
        assert!(bad.parse::<Prbs>().is_err(), "{bad}");
    }
}
