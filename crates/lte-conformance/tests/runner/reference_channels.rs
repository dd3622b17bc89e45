//! The reference channels as cases.

use lte_conformance::{Implementation, Reference, Selection, Suite};
use rstest::rstest;

use crate::{honest, run};

fn names(selection: &Selection) -> Vec<String> {
    let suite = Suite::new(selection, &Reference::default().capabilities()).unwrap();
    let channels = suite.cases().filter(|case| case.name().starts_with("reference-channels/"));
    channels
        .inspect(|it| assert_eq!(it.beyond_scheduling(), None))
        .map(|it| it.name().into())
        .collect()
}

#[test]
fn every_row_has_its_cases() {
    let names = names(&Selection::matching("reference-channels/"));
    let count = |end: &str| names.iter().filter(|name| name.ends_with(end)).count();
    assert_eq!([count("/encode"), count("/decode")], [327, 327]);
    assert_eq!(count("/downlink_assignment") + count("/uplink_grant"), 327);
    assert_eq!(count("/resource_elements"), count("/downlink_assignment"));
}

/// R.7 has five code blocks, and A3-5 has one.
#[rstest]
#[case("/encode", false, [false, true])]
#[case("/R.7-FDD/", false, [true, false])]
#[case("reference-channels/R.7-FDD/subframe0/encode", true, [true, false])]
#[case("reference-channels/*/encode", true, [true, true])]
#[ignore = "slow"]
fn a_large_channel_runs_only_when_it_is_asked_for(
    #[case] filter: &str,
    #[case] exact: bool,
    #[case] expected: [bool; 2],
) {
    let mut selection = Selection::matching(filter);
    selection.exact = exact;
    let names = names(&selection);
    let has = |end: &str| names.contains(&format!("reference-channels/{end}/encode"));
    assert_eq!(["R.7-FDD/subframe0", "A3-5"].map(has), expected);
}

/// The look-ups expect the printed figures, not the reference's.
#[rstest]
#[ignore = "slow"]
fn the_reference_passes(
    #[values("reference-channels/*_", "reference-channels/R.7-FDD/subframe0/")] filter: &str,
) {
    let report = run(filter, Reference::default().capabilities(), honest);
    assert!(report.passed() && report.cases.len() >= 4, "{report}");
}
