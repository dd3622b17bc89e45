//! Faults in control information and in the count of resource elements get their own causes and no
//! other, also in a chain that offers whole subframes alone.

use std::sync::LazyLock;

use lte_conformance::Cause::{self, Unknown};
use lte_conformance::Operation::{self, PuschDecode, PuschEncode, ResourceElements, UciEncode};
use lte_conformance::{
    BitString, Implementation, Reference, Refusal, Reply, Report, Suite, request,
};
use lte_faults::{Builtin, Fault, offering};
use rstest::rstest;

use crate::{outline, run, suite};

static CASES: LazyLock<Suite> =
    LazyLock::new(|| suite(&["uci", "pusch", "resource-elements"], &[]));

fn report(name: &str, operation: Operation) -> (Cause, Report) {
    let fault = Fault::named(name).unwrap();
    let chain = move || offering(fault.implementation(Reference::default()), &[operation]);
    (crate::cause_of(fault), run(&CASES, chain))
}

/// The first diagnosis describes the very mistake, or else has `condition` among its terms.
#[rstest]
#[case("ack-offset-101", PuschEncode, None)]
#[case("ack-offset-15-missing", PuschEncode, None)]
#[case("crc-counted-at-11-bits", PuschEncode, None)]
#[case("first-allocation-forgotten", PuschEncode, None)]
#[case("first-allocation-forgotten", PuschDecode, None)]
#[case("offset-ratio-in-floats", PuschEncode, None)]
#[case("cqi-size-not-at-rank-1", PuschEncode, None)]
#[case("cqi-limited-in-bits", PuschEncode, Some("has_data=true"))]
#[case("no-qm-without-data", PuschEncode, Some("has_data=false"))]
#[case("last-x-unwritten", PuschEncode, Some("qm=6"))]
#[case("two-bundling-weights", PuschEncode, None)]
#[case("second-ri-bit-dropped", PuschEncode, None)]
#[case("long-ack-unsent", PuschEncode, Some("o_ack>=11"))]
#[case("cqi-buffer-of-1280-bits", PuschEncode, None)]
#[case("cqi-buffer-of-1280-bits", UciEncode, Some("q_cqi>=1282"))]
#[case("cqi-crc-unchecked", PuschDecode, None)]
#[case("y-in-bit-1", PuschEncode, None)]
#[case("ports-2-and-3-ignored", ResourceElements, Some("crs_ports=4"))]
#[case("dwpts-counted-whole", ResourceElements, Some("dwpts=true"))]
fn one_operation_is_enough_to_name_it(
    #[case] name: &str,
    #[case] operation: Operation,
    #[case] condition: Option<&str>,
) {
    let (cause, report) = report(name, operation);
    let first = report.diagnoses.first().expect("it is caught");
    let words = format!("{} {}", first.evidence, first.condition.to_filter());
    let said = condition.unwrap_or(Fault::named(name).unwrap().description());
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

/// One real chain has an offset of 0 at index 15. Only cells of HARQ-ACK are wrong then, but not its code.
#[test]
fn a_field_that_gets_no_symbol_has_a_wrong_size() {
    struct WithoutAck(Builtin);

    impl Implementation for WithoutAck {
        fn pusch_encode(&mut self, request: &request::PuschEncode) -> Reply<BitString> {
            let mut request = request.clone();
            if request.format.i_offset_ack == 15 {
                (request.format.o_ack, request.ack) = Default::default();
            }
            self.0.pusch_encode(&request)
        }
    }

    let report = run(&CASES, || Box::new(WithoutAck(Builtin::default())));
    let causes: Vec<Cause> = report.diagnoses.iter().map(|found| found.cause).collect();
    assert!(
        causes.contains(&Cause::ControlSize) && !causes.contains(&Cause::ControlCoding),
        "{}",
        outline(&report)
    );
}

/// Nothing else is right in the subframes that show it, so no one field is to blame.
#[test]
fn a_fault_that_has_no_cause_in_a_subframe_gets_its_condition() {
    let (_, report) = report("control-without-256qam", PuschEncode);
    assert_eq!(report.diagnoses[0].condition.to_filter(), "qm=8", "{}", outline(&report));
}

/// A subframe that is nearly all CQI cannot show by itself that only the CQI is wrong.
#[test]
fn a_wrong_field_is_one_diagnosis_however_much_of_the_subframe_it_fills() {
    let (cause, report) = report("cqi-third-row-lost", PuschEncode);
    let [only] = &report.diagnoses[..] else { panic!("{}", outline(&report)) };
    let condition = only.condition.to_filter();
    assert!(only.cause == cause && condition.starts_with("o_cqi>=57"), "{}", outline(&report));
}

#[test]
fn errors_with_other_words_are_other_faults() {
    struct Refusing(Builtin);

    impl Implementation for Refusing {
        fn pusch_encode(&mut self, request: &request::PuschEncode) -> Reply<BitString> {
            match request.format {
                format if format.qm == 6 => {
                    Err(Refusal::Error(format!("no room for {}", format.tbs)))
                }
                format if format.qm == 8 => Err(Refusal::Error("unknown modulation".into())),
                _ => self.0.pusch_encode(request),
            }
        }
    }

    let report = run(&CASES, || Box::new(Refusing(Builtin::default())));
    let mut conditions = Vec::from_iter(report.diagnoses.iter().map(|it| it.condition.to_filter()));
    conditions.sort();
    assert_eq!(conditions, ["qm=6", "qm=8"], "{}", outline(&report));
}
