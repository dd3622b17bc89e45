//! Which cases a run has.

use std::collections::BTreeSet;
use std::sync::Arc;

use lte_conformance::{
    Capabilities, Implementation, Operation, Reference, Report, Runner, Selection, Suite,
};
use lte_spec::Library;

fn everything() -> Suite {
    let mut selection = Selection::default();
    selection.exhaustive = true;
    Suite::new(&selection, &Reference::default().capabilities()).unwrap()
}

#[test]
#[ignore = "slow"]
fn names_are_unique_and_plain_and_every_operation_has_cases() {
    let suite = everything();
    let names: BTreeSet<&str> = suite.cases().map(|case| case.name()).collect();
    assert_eq!(names.len(), suite.cases().len());
    assert!(
        names
            .iter()
            .all(|name| name.chars().all(|c| c.is_ascii_alphanumeric() || "/-_.".contains(c)))
    );
    assert!(suite.cases().next().unwrap().name().starts_with("smoke/"));
    let operations: BTreeSet<Operation> =
        suite.cases().filter_map(|case| case.operation()).collect();
    assert!(operations.iter().eq(Operation::ALL));
}

#[test]
fn proposals_are_run_only_on_request() {
    let suite = Suite::new(&Selection::matching("mcs/00"), &Capabilities::default()).unwrap();
    let specs: Vec<_> = suite.cases().map(|case| case.name().split('/').nth(1).unwrap()).collect();
    assert_eq!(specs, ["dl1024", "dl256", "dl64", "ul256", "ul64"]);
}

/// Runs the built-in tables, or with `informed` the edited ones, against `dl64` with one cell changed.
fn run_edited(filter: &str, informed: bool) -> Report {
    let text = "format = 1\nbase = \"dl64\"\ntbs.set = [{ i_tbs = \"0\", n_prb = 50, tbs = 1416 }]";
    let library = Library::new(lte_data::SPECS.iter().copied()).unwrap();
    let spec = Arc::new(library.load_str("mine", text).unwrap());
    let mut selection = Selection::matching(filter);
    (selection.specs, selection.exhaustive) = (vec![Arc::clone(&spec)], true);
    let stale = Arc::new(library.load_str("mine", "format = 1\nbase = \"dl64\"").unwrap());
    let reference = Reference::default().with_spec(if informed { spec } else { stale });
    let runner = Runner::new(move || Ok(Box::new(reference.clone()))).unwrap();
    runner.run(&runner.suite(&selection).unwrap(), |_| ())
}

#[test]
fn a_users_spec_gets_cases_of_its_own() {
    assert!(run_edited("/mine/tbs/", true).passed());
    assert_eq!(run_edited("exhaustive/mine/mcs00/", true).total().passed, 2);
    let report = run_edited("/mine/tbs/row0/layers1", false);
    let failure = report.cases[0].outcome.failure().unwrap();
    assert_eq!((&*failure.expected, &*failure.actual), (r#"{"tbs":1416}"#, r#"{"tbs":1384}"#));
}

#[test]
fn an_exhaustive_case_finds_a_fault_at_one_size() {
    let runner = crate::runner(Capabilities::default(), |request, reply| match request {
        lte_conformance::Request::Encode(r) if r.format.g == 77 * 240 && r.format.rv == 3 => {
            Ok(lte_conformance::Response::Bits((0..r.format.g).map(|_| false).collect()))
        }
        _ => reply,
    });
    let runner = runner.unwrap();
    let mut selection = Selection::matching("exhaustive/dl64/mcs00/encode");
    selection.exhaustive = true;
    let report = runner.run(&runner.suite(&selection).unwrap(), |_| ());
    assert!(
        report.cases[0].outcome.failure().unwrap().parameters.contains("g=18480 layers=1 rv=3"),
        "{report}"
    );
}
