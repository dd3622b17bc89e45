use lte_tables::CyclicPrefix::{Extended, Normal};
use lte_tables::DciFormat::*;
use lte_tables::builtin::{DL64, DL256, DL1024, UL64};
use lte_tables::{
    AltCqiTable, Assignment, CyclicPrefix, DciFormat, Earlier, Link, Ratio, Rnti, SpecialSubframe,
    Tables, Undefined, builtin,
};
use rstest::rstest;

use crate::{qm_and_row, row};

fn tbs(tables: &Tables<'_>, assignment: Assignment<'_>) -> Result<u32, Undefined> {
    tables.downlink(&assignment).map(|transport| transport.tbs)
}

#[rstest]
#[case(&DL64, F1, Rnti::C, true, (6, "21"))]
#[case(&DL256, F1, Rnti::C, true, (8, "29"))]
#[case(&DL256, F2D, Rnti::C, true, (8, "29"))]
#[case(&DL256, F1, Rnti::C, false, (6, "21"))]
#[case(&DL256, F1A, Rnti::C, true, (6, "21"))]
#[case(&DL256, F1, Rnti::SpsC, true, (6, "21"))]
#[case(&DL256, F1, Rnti::TemporaryC, true, (6, "21"))]
#[case(&DL1024, F2A, Rnti::C, true, (10, "34A"))]
#[case(&DL1024, F2A, Rnti::SpsC, true, (6, "21"))]
#[case(&DL1024, F1A, Rnti::Si, true, (2, "23"))]
fn the_table_follows_rrc_format_and_rnti(
    #[case] tables: &Tables<'_>,
    #[case] format: DciFormat,
    #[case] rnti: Rnti,
    #[case] table_enabled: bool,
    #[case] (qm, label): (u8, &str),
) {
    let assignment = Assignment { format, rnti, table_enabled, ..Assignment::new(23, 10) };
    assert_eq!(qm_and_row(tables.downlink(&assignment)), (qm, label.into()));
}

#[test]
fn specs_are_found_by_rrc_setting_and_name() {
    let names: Vec<_> = AltCqiTable::ALL.iter().map(|&it| builtin::downlink(it).name).collect();
    assert_eq!(names, ["dl64", "dl256", "dl1024"]);
    assert_eq!(builtin::by_name("ul64"), Some(&UL64));
    assert_eq!(builtin::by_name("ul65"), None);
}

#[rstest]
#[case(&DL64, 28, F2C, "26A", "26A")]
#[case(&DL64, 28, F2B, "26A", "26")]
#[case(&DL64, 27, F2C, "26A", "25")]
#[case(&DL256, 27, F2D, "33A", "33A")]
#[case(&DL256, 27, F2, "33A", "33")]
#[case(&DL256, 27, F2A, "33B", "33B")]
#[case(&DL256, 27, F1D, "33B", "33")]
#[case(&DL256, 27, F2C, "33A 33B", "33A")]
#[case(&DL1024, 22, F1, "33A 33B", "33B")]
#[case(&DL1024, 26, F1D, "37A", "37A")]
#[case(&DL1024, 26, F1D, "", "37")]
#[case(&DL1024, 26, F1A, "37A", "24")]
fn an_alternative_row_needs_its_parameter_and_format(
    #[case] tables: &Tables<'_>,
    #[case] i_mcs: u8,
    #[case] format: DciFormat,
    #[case] configured: &str,
    #[case] label: &str,
) {
    let rows: Vec<_> = configured.split_whitespace().map(row).collect();
    let assignment = Assignment { format, alternative_rows: &rows, ..Assignment::new(i_mcs, 10) };
    assert_eq!(qm_and_row(tables.downlink(&assignment)).1, label);
}

#[test]
fn row_26a_is_only_for_a_ue_without_an_alternative_table() {
    let rows = [row("26A")];
    let sps = Assignment {
        format: F2C,
        rnti: Rnti::SpsC,
        alternative_rows: &rows,
        ..Assignment::new(28, 10)
    };
    assert_eq!(qm_and_row(DL256.downlink(&sps)).1, "26");
    assert_eq!(qm_and_row(DL256.downlink(&Assignment { table_enabled: false, ..sps })).1, "26A");
}

#[rstest]
#[case(F1A, Rnti::P, 5, false, Ok(144))]
#[case(F1A, Rnti::Ra, 5, true, Ok(224))]
#[case(F1A, Rnti::Si, 26, true, Ok(2216))]
#[case(F1A, Rnti::Si, 27, true, Err(Undefined::Mcs(27)))]
#[case(F1C, Rnti::Si, 0, false, Ok(40))]
#[case(F1C, Rnti::Sc, 31, false, Ok(1736))]
#[case(F1C, Rnti::P, 32, false, Err(Undefined::Mcs(32)))]
#[case(F1C, Rnti::C, 0, false, Err(Undefined::Dci(F1C, Rnti::C)))]
#[case(F1A, Rnti::Sc, 0, true, Ok(40))]
#[case(F2, Rnti::P, 0, false, Err(Undefined::Dci(F2, Rnti::P)))]
#[case(F0, Rnti::C, 0, false, Err(Undefined::Dci(F0, Rnti::C)))]
fn a_broadcast_size_ignores_the_allocation_and_dwpts(
    #[case] format: DciFormat,
    #[case] rnti: Rnti,
    #[case] i_mcs: u8,
    #[case] tpc_bit: bool,
    #[case] expected: Result<u32, Undefined>,
) {
    let special_subframe =
        Some(SpecialSubframe { configuration: 9, prefix: Normal, crs_less: false });
    let assignment =
        Assignment { format, rnti, tpc_bit, special_subframe, ..Assignment::new(i_mcs, 50) };
    assert_eq!(tbs(&DL256, assignment), expected);
}

#[rstest]
#[case(Normal, 1, 10, Some(7))]
#[case(Normal, 8, 1, Some(1))]
#[case(Normal, 7, 100, Some(75))]
#[case(Normal, 9, 10, Some(3))]
#[case(Normal, 10, 2, Some(1))]
#[case(Extended, 7, 100, Some(37))]
#[case(Extended, 5, 100, Some(75))]
#[case(Normal, 0, 10, None)]
#[case(Normal, 5, 10, None)]
#[case(Normal, 11, 10, None)]
#[case(Extended, 4, 10, None)]
#[case(Extended, 8, 10, None)]
fn dwpts_scales_the_column(
    #[case] prefix: CyclicPrefix,
    #[case] configuration: u8,
    #[case] n_prb: u32,
    #[case] column: Option<u32>,
) {
    let special_subframe = Some(SpecialSubframe { configuration, prefix, crs_less: false });
    let expected = column.ok_or(Undefined::SpecialSubframe(configuration));
    assert_eq!(
        tbs(&DL64, Assignment { special_subframe, ..Assignment::new(20, n_prb) }),
        expected.and_then(|column| tbs(&DL64, Assignment::new(20, column)))
    );
}

#[test]
fn layers_apply_to_the_scaled_column() {
    let special = SpecialSubframe { configuration: 10, prefix: Normal, crs_less: false };
    let assignment =
        Assignment { layers: 2, special_subframe: Some(special), ..Assignment::new(20, 100) };
    assert_eq!(tbs(&DL64, assignment), tbs(&DL64, Assignment::new(20, 74)));
    let special_subframe = Some(SpecialSubframe { crs_less: true, ..special });
    let refused = tbs(&DL64, Assignment { special_subframe, ..assignment });
    assert_eq!(refused, Err(Undefined::SpecialSubframe(10)));
}

#[rstest]
#[case(2, 55, 110, false)]
#[case(2, 56, 56, true)]
#[case(3, 36, 108, false)]
#[case(3, 37, 37, true)]
#[case(4, 27, 108, false)]
#[case(4, 28, 28, true)]
fn a_wide_allocation_is_translated(
    #[case] layers: u8,
    #[case] n_prb: u32,
    #[case] column: u32,
    #[case] translated: bool,
) {
    let cell = DL64.cell(row("20"), n_prb, layers).unwrap();
    assert_eq!((cell.column, cell.translated_from.is_some()), (column, translated));
}

#[rstest]
#[case(&DL64, 6, 1, 1, Ok(328))]
#[case(&DL64, 28, 100, 2, Ok(149776))]
#[case(&DL64, 28, 100, 4, Ok(299856))]
#[case(&DL1024, 26, 100, 3, Ok(375448))]
#[case(&DL1024, 26, 100, 4, Ok(502624))]
#[case(&DL1024, 26, 103, 2, Err(Undefined::Translation { tbs: 128496, layers: 2 }))]
#[case(&DL64, 0, 0, 1, Err(Undefined::Prb(0)))]
#[case(&DL64, 0, 111, 1, Err(Undefined::Prb(111)))]
#[case(&DL64, 0, u32::MAX, 4, Err(Undefined::Prb(u32::MAX)))]
#[case(&DL64, 0, 1, 0, Err(Undefined::Layers(0)))]
#[case(&DL64, 0, 1, 5, Err(Undefined::Layers(5)))]
#[case(&DL64, 32, 1, 1, Err(Undefined::Mcs(32)))]
#[case(&DL64, 29, 1, 1, Err(Undefined::NoEarlierTransmission(29)))]
#[case(&UL64, 0, 1, 1, Err(Undefined::Link(Link::Uplink)))]
fn sizes_and_refusals(
    #[case] tables: &Tables<'_>,
    #[case] i_mcs: u8,
    #[case] n_prb: u32,
    #[case] layers: u8,
    #[case] expected: Result<u32, Undefined>,
) {
    assert_eq!(tbs(tables, Assignment { layers, ..Assignment::new(i_mcs, n_prb) }), expected);
}

#[rstest]
#[case(&DL64, 29, 2)]
#[case(&DL256, 29, 4)]
#[case(&DL1024, 29, 6)]
#[case(&DL1024, 31, 10)]
fn an_implicit_mcs_keeps_the_size(#[case] tables: &Tables<'_>, #[case] i_mcs: u8, #[case] qm: u8) {
    let earlier = Some(Earlier { tbs: 1384, qm: 8 });
    let found =
        tables.downlink(&Assignment { earlier, rv: 2, ..Assignment::new(i_mcs, 7) }).unwrap();
    assert_eq!((found.tbs, found.qm, found.rv), (1384, qm, 2));
}

#[test]
fn the_second_slot_changes_only_the_modulation() {
    let assignment = Assignment { second_slot_only: true, ..Assignment::new(10, 10) };
    assert_eq!(qm_and_row(DL256.downlink(&assignment)), (8, "15".into()));
}

#[rstest]
#[case(F2, 0, 1, Err(Undefined::BlockDisabled))]
#[case(F2D, 0, 1, Err(Undefined::BlockDisabled))]
#[case(F1, 0, 1, Ok(16))]
#[case(F2, 0, 2, Ok(16))]
#[case(F2, 1, 1, Ok(24))]
#[case(F2, 1, 4, Err(Undefined::Rv(4)))]
fn mcs_0_with_rv_1_switches_a_block_off(
    #[case] format: DciFormat,
    #[case] i_mcs: u8,
    #[case] rv: u8,
    #[case] expected: Result<u32, Undefined>,
) {
    assert_eq!(tbs(&DL64, Assignment { format, rv, ..Assignment::new(i_mcs, 1) }), expected);
}

#[test]
fn cqi_0_is_out_of_range() {
    assert_eq!(DL256.cqi(0), Err(Undefined::Cqi(0)));
    assert_eq!(DL256.cqi(15).unwrap().efficiency(), Ratio::new(8 * 948, 1024));
}

#[test]
fn format_1c_has_rv_0_for_paging_and_random_access() {
    let rv = |rnti| {
        let assignment = Assignment { format: F1C, rnti, rv: 2, ..Assignment::new(3, 4) };
        lte_tables::builtin::DL64.downlink(&assignment).unwrap().rv
    };
    assert_eq!([Rnti::P, Rnti::Ra, Rnti::Si, Rnti::Sc].map(rv), [0, 0, 2, 2]);
}
