use lte_tables::DciFormat::*;
use lte_tables::builtin::*;
use lte_tables::{Assignment, DciFormat, Earlier, Grant, McsKind, Rnti, Tables, Undefined};
use rstest::rstest;

use crate::{qm_and_row, row};

#[rstest]
#[case(&DL256_THREE_RESERVED, 2, [2, 4, 6])]
#[case(&DL256_THREE_RESERVED, 6, [2, 4, 6])]
#[case(&DL256_THREE_RESERVED, 8, [4, 6, 8])]
#[case(&DL256_FOUR_RESERVED, 2, [4, 6, 8])]
#[case(&DL256_FOUR_RESERVED_LAYOUT2, 4, [2, 4, 6])]
#[case(&DL256_FOUR_RESERVED_LAYOUT2, 8, [4, 6, 8])]
fn implicit_entries_can_depend_on_the_first_modulation(
    #[case] tables: &Tables<'_>,
    #[case] first_qm: u8,
    #[case] expected: [u8; 3],
) {
    let earlier = Some(Earlier { tbs: 6712, qm: first_qm });
    let qm =
        |i_mcs| tables.downlink(&Assignment { earlier, ..Assignment::new(i_mcs, 10) }).unwrap().qm;
    assert_eq!([29, 30, 31].map(qm), expected);
}

#[test]
fn the_second_layout_keeps_mcs_1() {
    let rows = |tables: &Tables<'_>| [1, 2, 27].map(|it| tables.scheme(it).unwrap().i_tbs.number());
    assert_eq!(rows(&DL256_FOUR_RESERVED), [2, 4, 33]);
    assert_eq!(rows(&DL256_FOUR_RESERVED_LAYOUT2), [1, 2, 32]);
    assert!(matches!(DL256_FOUR_RESERVED.mcs.entry(28), Ok(McsKind::Implicit { qm: 2, .. })));
}

#[test]
fn a_new_entry_has_no_second_slot_modulation() {
    let assignment = Assignment { second_slot_only: true, ..Assignment::new(22, 10) };
    assert_eq!(DL256_THREE_RESERVED.downlink(&assignment), Err(Undefined::SecondSlot(22)));
}

#[rstest]
#[case(F2C, Rnti::C, "", (10, "36"))]
#[case(F2C, Rnti::C, "36A", (10, "36A"))]
#[case(F1, Rnti::SpsC, "36A", (10, "36"))]
#[case(F1A, Rnti::C, "", (6, "24"))]
#[case(F1A, Rnti::SpsC, "", (6, "24"))]
#[case(F1, Rnti::TemporaryC, "", (6, "24"))]
#[case(F1A, Rnti::P, "", (2, "26"))]
fn the_1024qam_proposal_includes_sps(
    #[case] format: DciFormat,
    #[case] rnti: Rnti,
    #[case] configured: &str,
    #[case] (qm, label): (u8, &str),
) {
    let rows: Vec<_> = configured.split_whitespace().map(row).collect();
    let assignment =
        Assignment { format, rnti, alternative_rows: &rows, ..Assignment::new(26, 10) };
    assert_eq!(qm_and_row(DL1024_THREE_ENTRIES.downlink(&assignment)), (qm, label.into()));
}

#[test]
fn the_misprinted_cqi_is_usable() {
    let qm = |index| DL1024_THREE_ENTRIES.cqi(index).unwrap().qm;
    assert_eq!([13, 14, 15].map(qm), [8, 10, 10]);
}

#[test]
fn bits_swap_in_every_other_1024qam_transmission() {
    let swaps = |transmission| DL1024_THREE_ENTRIES.bit_permutation(10, transmission).is_some();
    assert_eq!([0, 1, 2, 3, 4].map(swaps), [false, false, true, false, true]);
    assert_eq!(
        DL1024_THREE_ENTRIES.bit_permutation(10, 2).unwrap(),
        [8, 9, 6, 7, 4, 5, 2, 3, 0, 1]
    );
    assert_eq!(DL1024_THREE_ENTRIES.bit_permutation(8, 2), None);
    assert_eq!(DL1024.bit_permutation(10, 2), None);
}

#[test]
fn the_uplink_proposal_uses_row_33a() {
    assert_eq!(qm_and_row(UL256_REUSE_TBS.uplink(&Grant::new(27, 10))), (8, "33A".into()));
}

#[test]
fn rows_without_an_mcs_table_are_their_own() {
    assert_eq!(UL256_NEW_TBS.uplink(&Grant::new(0, 10)), Err(Undefined::NoMcsTable));
    let last = UL256_NEW_TBS.schemes.last().unwrap();
    assert_eq!((last.i_mcs, last.i_tbs, last.channel_bits(10)), (None, row("35"), 8 * 144 * 10));
    let first_cell = |tables: &Tables<'_>| tables.cell(row("34"), 1, 1).unwrap().tbs;
    assert_eq!([&UL256_NEW_TBS, &UL256, &DL1024_THREE_ENTRIES].map(first_cell), [1000, 1032, 1064]);
}
