//! Faults that public code bases have mended get one diagnosis from the whole operation alone.

use lte_conformance::Operation::{self, *};
use lte_conformance::Reference;
use lte_faults::{Fault, offering};
use rstest::rstest;

use crate::{DEFAULT, cause_of, outline, run};

#[rstest]
#[case("uplink-buffer-limited", Encode)]
#[case("silent-block-kept", Decode)]
#[case("one-value-erased", PuschDecode)]
#[case("q-prime-from-prbs", PuschDecode)]
#[case("bundling-not-undone", PuschDecode)]
#[case("ri-over-first-llr", PuschDecode)]
#[case("ack-ignores-layers", PuschEncode)]
#[case("seven-central-prbs", ResourceElements)]
#[ignore = "slow"]
fn one_fault_is_one_diagnosis(#[case] name: &str, #[case] operation: Operation) {
    let fault = Fault::named(name).unwrap();
    let chain = move || offering(fault.implementation(Reference::default()), &[operation]);
    let report = run(&DEFAULT, chain);
    let causes = Vec::from_iter(report.diagnoses.iter().map(|found| found.cause));
    assert_eq!(causes, [cause_of(fault)], "{}", outline(&report));
}
