use lte_tables::DciFormat::{self, *};
use lte_tables::builtin::{DL64, DL256};
use lte_tables::{Assignment, CyclicPrefix, Grant, Rnti, SpecialSubframe, Unschedulable as No};
use rstest::rstest;

const EXTENDED: Option<SpecialSubframe> =
    Some(SpecialSubframe { configuration: 2, prefix: CyclicPrefix::Extended, crs_less: false });

fn by(format: DciFormat, rnti: Rnti) -> Assignment<'static> {
    Assignment { format, rnti, ..Assignment::new(5, 24) }
}

#[rstest]
#[case(Assignment { layers: 4, ..by(F2C, Rnti::C) }, None)]
#[case(Assignment { layers: 4, ..by(F1A, Rnti::C) }, Some(No::Layers(F1A, 4)))]
#[case(Assignment { layers: 3, ..by(F2, Rnti::C) }, Some(No::Layers(F2, 3)))]
#[case(Assignment { layers: 2, ..by(F2B, Rnti::C) }, Some(No::Layers(F2B, 2)))]
#[case(Assignment { layers: 2, ..by(F2, Rnti::SpsC) }, Some(No::SpsLayers(2)))]
#[case(by(F2, Rnti::TemporaryC), Some(No::Rnti(F2, Rnti::TemporaryC)))]
#[case(by(F1D, Rnti::SpsC), Some(No::Rnti(F1D, Rnti::SpsC)))]
#[case(Assignment { n_prb: 25, ..by(F1C, Rnti::Si) }, Some(No::CompactWidth(25)))]
#[case(Assignment { n_prb: 50, ..by(F1C, Rnti::Si) }, Some(No::CompactWidth(50)))]
#[case(Assignment { rv: 2, ..by(F1C, Rnti::Si) }, None)]
#[case(Assignment { rv: 2, ..by(F1C, Rnti::P) }, Some(No::CompactRv(2)))]
#[case(Assignment { special_subframe: EXTENDED, ..by(F2B, Rnti::C) }, Some(No::ExtendedPrefix(F2B, 1)))]
#[case(Assignment { second_slot_only: true, ..by(F1A, Rnti::P) }, Some(No::SecondSlot))]
#[case(Assignment { n_prb: 0, ..by(F1, Rnti::C) }, Some(No::Width(0)))]
fn assignments(#[case] assignment: Assignment<'static>, #[case] reason: Option<No>) {
    assert_eq!(Vec::from_iter(assignment.unschedulable(&DL64)), Vec::from_iter(reason));
}

#[test]
fn a_temporary_identifier_goes_with_no_configured_table() {
    let temporary = by(F1, Rnti::TemporaryC);
    assert_eq!(temporary.unschedulable(&DL256).next(), Some(No::TemporaryWithTable));
    assert_eq!(Assignment { table_enabled: false, ..temporary }.unschedulable(&DL256).next(), None);
}

#[rstest]
#[case(Grant { format: F4, layers: 2, ..Grant::new(5, 6) }, None)]
#[case(Grant { layers: 2, ..Grant::new(5, 6) }, Some(No::Layers(F0, 2)))]
#[case(Grant::new(5, 7), Some(No::PuschWidth(7)))]
#[case(Grant { format: F4, rnti: Rnti::SpsC, ..Grant::new(5, 6) }, Some(No::Rnti(F4, Rnti::SpsC)))]
#[case(Grant { format: F4, common_search_space: true, ..Grant::new(5, 6) }, Some(No::SearchSpace(F4, Rnti::C)))]
#[case(Grant { modulation_override: true, ..Grant::new(5, 6) }, Some(No::Override(F0)))]
#[case(Grant { format: F0C, modulation_override: true, ..Grant::new(5, 6) }, None)]
fn grants(#[case] grant: Grant, #[case] reason: Option<No>) {
    assert_eq!(Vec::from_iter(grant.unschedulable()), Vec::from_iter(reason));
}
