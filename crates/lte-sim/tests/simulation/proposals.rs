//! The quick, seeded part of the reproduction that gates CI.

use lte_sim::reproduction;
use rstest::rstest;

/// A known disagreement that went away would be as much a change as a new one.
#[rstest]
#[case::receiver_between_log_map_and_srsran("peers", &[true])]
#[case::table_1("legacy", &[true; 3])]
#[case::tables_4_and_6_but_for_one_block("spacing", &[false, false, true, true, true, true])]
#[case::first_gap("first-gap", &[true])]
#[case::bit_swapping_gains("bit-swap", &[true])]
#[ignore = "slow"]
fn the_claims_fare_as_documented(#[case] name: &str, #[case] expected: &[bool]) {
    let study = reproduction::run(name, true, 1, &|_| {}).unwrap();
    let held: Vec<bool> = study.claims.iter().map(|claim| claim.holds).collect();
    assert_eq!(held, expected, "{:#?}", study.claims);
    assert!(study.passes());
}
