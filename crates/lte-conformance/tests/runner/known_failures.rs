//! The known-failures file.

use lte_conformance::{Capabilities, KnownFailures, Report};
use rstest::rstest;

use crate::{run, wrong_last_bit};

fn failing() -> Report {
    run("smoke/", Capabilities::default(), wrong_last_bit)
}

#[rstest]
#[case::listed("smoke/turbo_encode  # their ticket", true, &[])]
#[case::pattern("version 1\n\n*/turbo_*c*o*de", false, &["known.txt, line 3: smoke/turbo_decode passes"])]
#[case::tight_pattern("*turbo_e*", true, &[])]
#[case::too_wide("smoke/turbo_encode\nsmoke/crc*", false, &["known.txt, line 2: smoke/crc_attach and 1 more pass"])]
#[case::part_of_a_name("turbo_encode", false, &[])]
#[case::outside_the_filter("smoke/turbo_encode\nturbo/encode/*", true, &[])]
fn verdict(#[case] text: &str, #[case] passed: bool, #[case] stale: &[&str]) {
    let mut report = failing();
    KnownFailures::parse("known.txt", text).unwrap().apply(&mut report);
    assert_eq!(report.passed(), passed, "{report}");
    assert_eq!(report.stale, stale);
}

#[test]
fn a_name_that_no_case_has_is_stale_in_a_whole_run() {
    let mut report = failing();
    report.filters.clear();
    KnownFailures::parse("known.txt", "smoke/turbo_encode\nrenamed").unwrap().apply(&mut report);
    assert_eq!(report.stale, ["known.txt, line 2: renamed matches no failing case"]);
}

#[test]
fn a_written_list_makes_its_run_pass() {
    let mut report = failing();
    KnownFailures::parse("known.txt", &KnownFailures::listing(&report)).unwrap().apply(&mut report);
    assert!(report.passed());
    assert_eq!(report.total().known, 1);
}

#[rstest]
#[case(
    "a\nb because",
    "known.txt: line 2: a line holds one case name or pattern; put `#` before a reason"
)]
#[case("version 3", "known.txt: line 1: this release reads versions 1 and 2, not 3")]
#[case(
    "version 2\npass smoke",
    "known.txt: line 2: it is no line of a baseline; write the file again with --write-known-failures"
)]
#[case("version 2\n", "known.txt: it lacks its last line, `end`, so it may be cut short")]
fn bad_lines_are_named(#[case] text: &str, #[case] message: &str) {
    assert_eq!(KnownFailures::parse("known.txt", text).unwrap_err().to_string(), message);
}
