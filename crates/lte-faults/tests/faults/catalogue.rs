//! Every fault is caught, and most are named.

use std::fmt::Write;
use std::sync::OnceLock;

use lte_conformance::{Cause, Reference, Report, Selection, Suite};
use lte_faults::{Fault, offering};
use rayon::prelude::*;
use rstest::rstest;

use crate::{WHOLE_BLOCKS, run, suite};

/// The cases that can show `faults`, without the histories. The coverings and those that grade decoders
/// take long, and are run only for a fault that needs them.
pub fn suite_for(faults: &[&Fault]) -> &'static Suite {
    static SUITES: [OnceLock<Suite>; 16] = [const { OnceLock::new() }; 16];
    use Cause::*;
    let is_needed =
        |causes: &[Cause]| faults.iter().any(|fault| causes.contains(&crate::cause_of(fault)));
    let parts: [(bool, &[&str]); 4] = [
        (is_needed(&[SoftBufferLimit]), &["covering/"]),
        (is_needed(&[WeakDecoder, ErrorFloor, LlrSaturation]), &["bler/"]),
        (
            is_needed(&[
                TableCell,
                WrongTable,
                ImplicitMcs,
                MissingBound,
                LookUpRule,
                ResourceCount,
            ]),
            &["tables/"],
        ),
        (
            is_needed(&[
                ControlSize,
                ControlCoding,
                ControlPlacement,
                Placeholders,
                ErrorReturned,
                NoAnswer,
            ]),
            &["pusch/", "uci/"],
        ),
    ];
    let number =
        parts.iter().fold(0, |number, (is_needed, _)| 2 * number + usize::from(*is_needed));
    let left_out = parts.iter().filter(|(is_needed, _)| !is_needed).flat_map(|(_, names)| *names);
    let skip: Vec<&str> = left_out.copied().chain(["invariants/", "history/"]).collect();
    SUITES[number].get_or_init(|| suite(&[], &skip))
}

fn report(fault: &'static Fault, whole_blocks: bool) -> Report {
    let chain = move || {
        let chain = fault.implementation(Reference::default());
        if whole_blocks { offering(chain, WHOLE_BLOCKS) } else { chain }
    };
    if crate::cause_of(fault) != Cause::Overflow {
        return run(suite_for(&[fault]), chain);
    }
    // These cases are made for the declared width.
    let mut selection = Selection::default();
    selection.filters = vec!["fixed-point/".into()];
    run(&Suite::new(&selection, &chain().capabilities()).unwrap(), chain)
}

/// The cause and the condition of each diagnosis.
fn entry(fault: &Fault, report: &Report) -> String {
    let mut entry = fault.name().to_owned();
    if !is_named(fault, report) {
        write!(entry, " (should be {:?})", crate::cause_of(fault)).unwrap();
    }
    entry + "\n" + &crate::outline(report)
}

fn is_named(fault: &Fault, report: &Report) -> bool {
    report.diagnoses.first().is_some_and(|first| first.cause == crate::cause_of(fault))
}

/// Every fourth fault is held to its entry in the snapshot; with `FAULT_SWEEP` set, all are.
#[rstest]
#[case::every_operation("every_operation", false)]
#[case::whole_blocks("whole_blocks", true)]
#[ignore = "slow"]
fn faults_are_caught_and_named(#[case] mode: &str, #[case] whole_blocks: bool) {
    let shows = |fault: &&Fault| !whole_blocks || fault.hidden_in_whole_blocks().is_none();
    let is_sweep = std::env::var_os("FAULT_SWEEP").is_some();
    let faults: Vec<_> = Fault::all().filter(shows).step_by(if is_sweep { 1 } else { 4 }).collect();
    let judge = |&fault: &&'static Fault| {
        let report = report(fault, whole_blocks);
        (!report.passed(), is_named(fault, &report), entry(fault, &report))
    };
    // Loading uses rayon too, which must not find its threads waiting for the load.
    faults.iter().for_each(|fault| _ = suite_for(&[fault]));
    let results: Vec<_> = faults.par_iter().map(judge).collect();
    let missed: Vec<_> =
        results.iter().filter(|result| !result.0).map(|result| &result.2).collect();
    let named = results.iter().filter(|result| result.1).count();
    let entries: String = results.iter().map(|result| result.2.as_str()).collect();
    let listing = format!("{named} of {} are named first\n\n{entries}", faults.len());
    assert!(missed.is_empty(), "not caught: {missed:?}\n{listing}");
    if is_sweep {
        insta::assert_snapshot!(mode, listing);
        assert!(100 * named >= 97 * faults.len(), "{listing}");
        return;
    }
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/faults/snapshots");
    let stored =
        std::fs::read_to_string(format!("{folder}/faults__catalogue__{mode}.snap")).unwrap();
    for (.., entry) in &results {
        let rest = stored.split_once(&format!("\n{entry}")).map(|(_, rest)| rest);
        assert!(rest.is_some_and(|it| !it.starts_with(' ')), "the snapshot lacks\n{entry}");
    }
}

#[test]
fn there_are_enough_faults_with_names_of_their_own() {
    let names: std::collections::HashSet<_> = Fault::all().map(Fault::name).collect();
    assert_eq!(names.len(), Fault::all().count());
    assert!(names.len() >= 40);
}
