use lte_tables::builtin::{DL64, UL64, UL256};
use lte_tables::{CsiRequest, DciFormat, Earlier, Grant, Link, Rnti, Undefined, is_pusch_width};
use rstest::rstest;

use crate::qm_and_row;

const TOP: Grant = Grant::new(28, 3);
const OVERRIDDEN: Grant = Grant { format: DciFormat::F0C, modulation_override: true, ..TOP };
const EARLIER: Option<Earlier> = Some(Earlier { tbs: 1384, qm: 4 });

#[rstest]
#[case(TOP, (8, "34"))]
#[case(Grant { format: DciFormat::F4, ..TOP }, (8, "34"))]
#[case(Grant { table_enabled: false, ..TOP }, (6, "26"))]
#[case(Grant { format_enabled: false, ..TOP }, (6, "26"))]
#[case(Grant { common_search_space: true, ..TOP }, (6, "26"))]
#[case(Grant { rnti: Rnti::SpsC, ..TOP }, (6, "26"))]
#[case(Grant { rnti: Rnti::TemporaryC, ..TOP }, (6, "26"))]
#[case(Grant { limited_to_16qam: true, ..TOP }, (4, "26"))]
#[case(Grant { tti_bundling: true, ..TOP }, (2, "34"))]
#[case(Grant { tti_bundling: true, wide_bundling: true, n_prb: 4, ..TOP }, (2, "34"))]
#[case(Grant { modulation_override: true, ..TOP }, (8, "34"))]
#[case(OVERRIDDEN, (4, "26"))]
#[case(Grant { modulation_override: false, ..OVERRIDDEN }, (6, "26"))]
#[case(Grant { limited_to_16qam: true, ..OVERRIDDEN }, (2, "26"))]
#[case(Grant { i_mcs: 0, ..OVERRIDDEN }, (2, "0"))]
fn table_and_modulation(#[case] grant: Grant, #[case] (qm, label): (u8, &str)) {
    assert_eq!(qm_and_row(UL256.uplink(&grant)), (qm, label.into()));
}

#[rstest]
#[case(Grant::new(10, 1), Ok(144))]
#[case(Grant { layers: 2, ..Grant::new(28, 100) }, Ok(149776))]
#[case(Grant { uppts_symbols: Some(3), ..Grant::new(10, 16) }, Ok(328))]
#[case(Grant { uppts_symbols: Some(4), ..Grant::new(10, 16) }, Ok(1032))]
#[case(Grant { uppts_symbols: Some(1), ..Grant::new(10, 4) }, Ok(144))]
#[case(Grant { uppts_symbols: Some(1), tti_bundling: true, ..Grant::new(10, 2) }, Ok(328))]
#[case(Grant { uppts_symbols: Some(7), ..TOP }, Err(Undefined::UpPts(7)))]
#[case(Grant { layers: 3, ..TOP }, Err(Undefined::Layers(3)))]
#[case(Grant { tti_bundling: true, n_prb: 4, ..TOP }, Err(Undefined::BundlingWidth(4)))]
#[case(Grant { format: DciFormat::F4, ..Grant::new(0, 1) }, Ok(16))]
#[case(Grant { format: DciFormat::F4, ..Grant::new(0, 2) }, Err(Undefined::BlockDisabled))]
#[case(Grant { format: DciFormat::F4, ..Grant::new(28, 1) }, Err(Undefined::BlockDisabled))]
#[case(Grant { format: DciFormat::F1, ..TOP }, Err(Undefined::Dci(DciFormat::F1, Rnti::C)))]
#[case(Grant { rnti: Rnti::Si, ..TOP }, Err(Undefined::Dci(DciFormat::F0, Rnti::Si)))]
#[case(Grant::new(30, 1), Err(Undefined::NoEarlierTransmission(30)))]
#[case(Grant::new(0, 0), Err(Undefined::Prb(0)))]
fn sizes_and_refusals(#[case] grant: Grant, #[case] expected: Result<u32, Undefined>) {
    assert_eq!(UL64.uplink(&grant).map(|transport| transport.tbs), expected);
}

#[rstest]
#[case(29, CsiRequest::None, 1, Some(1))]
#[case(30, CsiRequest::Single, 1, Some(2))]
#[case(31, CsiRequest::None, 1, Some(3))]
#[case(29, CsiRequest::Single, 4, None)]
#[case(29, CsiRequest::Single, 5, Some(1))]
#[case(29, CsiRequest::Several, 20, None)]
#[case(29, CsiRequest::Several, 24, Some(1))]
#[case(29, CsiRequest::Many, 100, None)]
fn the_top_entries_give_a_redundancy_version_or_control_only(
    #[case] i_mcs: u8,
    #[case] csi_request: CsiRequest,
    #[case] n_prb: u32,
    #[case] rv: Option<u8>,
) {
    let found = UL256.uplink(&Grant { csi_request, earlier: EARLIER, ..Grant::new(i_mcs, n_prb) });
    let expected = rv.map(|rv| (1384, 4, rv)).ok_or(Undefined::ControlOnly);
    assert_eq!(found.map(|it| (it.tbs, it.qm, it.rv)), expected);
}

#[test]
fn format_4_is_for_control_only_on_one_layer() {
    let csi_request = CsiRequest::Single;
    let grant = Grant { format: DciFormat::F4, csi_request, earlier: EARLIER, ..Grant::new(29, 4) };
    assert_eq!(UL64.uplink(&grant), Err(Undefined::ControlOnly));
    assert_eq!(UL64.uplink(&Grant { layers: 2, ..grant }).map(|it| (it.tbs, it.rv)), Ok((1384, 1)));
}

#[test]
fn downlink_tables_take_no_grant() {
    assert_eq!(DL64.uplink(&TOP), Err(Undefined::Link(Link::Downlink)));
}

#[test]
fn pusch_widths() {
    let widths: Vec<_> = (0..=20).filter(|&n_prb| is_pusch_width(n_prb)).collect();
    assert_eq!(widths, [1, 2, 3, 4, 5, 6, 8, 9, 10, 12, 15, 16, 18, 20]);
}
