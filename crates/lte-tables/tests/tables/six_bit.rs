use lte_tables::Scaling::{self, FiveEighths, Half, SevenEighths, ThreeQuarters};
use lte_tables::builtin::{self, DL1024_6BIT};
use lte_tables::{Assignment, CyclicPrefix, DciFormat, SpecialSubframe, Undefined};
use rstest::rstest;

use crate::qm_and_row;

#[rstest]
#[case::not_scaled(29, 50, Half, None, [35160, 71112])]
#[case::at_least_one_prb(44, 1, Half, None, [16, 32])]
#[case(46, 50, FiveEighths, None, [4968, 9912])]
#[case::no_translation(50, 100, Half, None, [18336, 36696])]
#[case::one_floor(53, 25, SevenEighths, Some(7), [10296, 20616])]
#[case::one_floor_in_a_short_dwpts(49, 50, ThreeQuarters, Some(9), [4264, 8504])]
fn the_column_is_scaled(
    #[case] i_mcs: u8,
    #[case] n_prb: u32,
    #[case] scaling: Scaling,
    #[case] special: Option<u8>,
    #[case] sizes: [u32; 2],
) {
    let prefix = CyclicPrefix::Normal;
    let special_subframe =
        special.map(|configuration| SpecialSubframe { configuration, prefix, crs_less: false });
    let size = |layers| {
        let assignment = Assignment { layers, special_subframe, ..Assignment::new(i_mcs, n_prb) };
        DL1024_6BIT.downlink_scaled(&assignment, Some(scaling)).unwrap().tbs
    };
    assert_eq!([1, 2].map(size), sizes);
}

#[test]
fn entries_44_to_58_are_scaled_and_no_others_of_any_spec() {
    for tables in builtin::ALL {
        let scaled: Vec<_> = (0..=u8::MAX).filter(|&i_mcs| tables.mcs.is_scaled(i_mcs)).collect();
        let expected = if tables.name == "dl1024-6bit" { (44..=58).collect() } else { Vec::new() };
        assert_eq!(scaled, expected, "{}", tables.name);
    }
}

#[test]
fn a_scaled_entry_needs_its_factor_and_format_1a_reads_the_64qam_table() {
    assert_eq!(DL1024_6BIT.downlink(&Assignment::new(44, 10)), Err(Undefined::NoScaling(44)));
    let top = Assignment::new(28, 10);
    assert_eq!(qm_and_row(DL1024_6BIT.downlink(&top)), (6, "27".into()));
    let compact = Assignment { format: DciFormat::F1A, ..top };
    assert_eq!(qm_and_row(DL1024_6BIT.downlink(&compact)), (6, "26".into()));
}
