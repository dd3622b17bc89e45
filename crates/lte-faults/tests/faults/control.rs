//! Faults in control information and in the count of resource elements get their own causes and no
//! other, also in a chain that offers whole subframes alone.

use std::sync::LazyLock;

use lte_conformance::Cause::{self, Unknown};
use lte_conformance::Operation::{self, PuschDecode, PuschEncode, ResourceElements};
use lte_conformance::{Reference, Report, Suite};
use lte_faults::{Fault, offering};
use rstest::rstest;

use crate::{outline, run, suite};

static CASES: LazyLock<Suite> =
    LazyLock::new(|| suite(&["uci", "pusch", "resource-elements"], &[]));

fn report(name: &str, operation: Operation) -> (Cause, Report) {
    let fault = Fault::named(name).unwrap();
    let chain = move || offering(fault.implementation(Reference::default()), &[operation]);
    (fault.cause(), run(&CASES, chain))
}

/// `said` is in the first diagnosis: in its evidence, or in its condition as a filter has it.
#[rstest]
#[case("ack-offset-101", PuschEncode, "index 14 of HARQ-ACK stood for 101, not 126")]
#[case("ack-offset-15-missing", PuschEncode, "index 15 of HARQ-ACK stood for 2, not 1")]
#[case("crc-counted-at-11-bits", PuschEncode, "counts a CRC for a CQI of up to 11 bits")]
#[case("first-allocation-forgotten", PuschEncode, "not from the block's first transmission")]
#[case("first-allocation-forgotten", PuschDecode, "not from the block's first transmission")]
#[case("offset-ratio-in-floats", PuschEncode, "where the quotient is whole")]
#[case("cqi-size-not-at-rank-1", PuschEncode, "real size of the CQI")]
#[case("cqi-limited-in-bits", PuschEncode, "has_data=true")]
#[case("no-qm-without-data", PuschEncode, "has_data=false")]
#[case("last-x-unwritten", PuschEncode, "qm=6")]
#[case("two-bundling-weights", PuschEncode, "n_bundled=3")]
#[case("second-ri-bit-dropped", PuschEncode, "Only the symbols of RI")]
#[case("long-ack-unsent", PuschEncode, "o_ack>=11")]
#[case("cqi-third-row-lost", PuschEncode, "o_cqi>=57")]
#[case("cqi-buffer-of-1280-bits", PuschEncode, "Only the symbols of CQI")]
#[case("cqi-crc-unchecked", PuschDecode, "as good whose CRC is wrong")]
#[case("y-in-bit-1", PuschEncode, "an x or a y")]
#[case("ports-2-and-3-ignored", ResourceElements, "crs_ports=4")]
#[case("dwpts-counted-whole", ResourceElements, "dwpts=true")]
fn one_operation_is_enough_to_name_it(
    #[case] name: &str,
    #[case] operation: Operation,
    #[case] said: &str,
) {
    let (cause, report) = report(name, operation);
    let first = report.diagnoses.first().expect("it is caught");
    let words = format!("{} {}", first.evidence, first.condition.to_filter());
    assert!(first.cause == cause && words.contains(said), "{words}\n{}", outline(&report));
    let is_true = |found: &lte_conformance::Diagnosis| [cause, Unknown].contains(&found.cause);
    assert!(report.diagnoses.iter().all(is_true), "{}", outline(&report));
}

/// The codes would hide these from a receiver that got only clean subframes.
#[rstest]
fn a_receiver_alone_shows_it(
    #[values(
        "ack-offset-101",
        "ack-offset-15-missing",
        "offset-ratio-in-floats",
        "ack-left-in-data"
    )]
    name: &str,
) {
    let (cause, report) = report(name, PuschDecode);
    assert!(!report.passed());
    assert!(report.diagnoses.iter().all(|found| [cause, Unknown].contains(&found.cause)));
}

#[test]
fn a_fault_that_has_no_cause_in_a_subframe_gets_its_condition() {
    let (_, report) = report("control-without-256qam", PuschEncode);
    assert_eq!(report.diagnoses[0].condition.to_filter(), "qm=8", "{}", outline(&report));
}
