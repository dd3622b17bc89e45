//! A proposal's 4096QAM reaches only the implementations that ask for it.

use lte_conformance::{Capabilities, Reply, Report, Request, Response, Selection};
use lte_spec::Library;

use crate::{Tamper, honest, runner};

const EXAMPLE: &str = include_str!("../../../../docs/dl4096.toml");

/// Seven cases of modulation, two of concatenation, and a block each way for the three new MCS.
const CASES: usize = 15;

fn run(max_qm: Option<usize>, tamper: Tamper) -> Report {
    let mut capabilities = Capabilities::default();
    capabilities.limits.max_qm = max_qm.unwrap_or(capabilities.limits.max_qm);
    let mut selection = Selection::matching("4096qam/");
    selection.filters.extend((23..=25).map(|mcs| format!("mcs/dl4096/mcs{mcs}/")));
    let library = Library::new(lte_data::SPECS.iter().copied()).unwrap();
    selection.specs = vec![library.load_str("dl4096", EXAMPLE).unwrap().into()];
    let runner = runner(capabilities, tamper).unwrap();
    runner.run(&runner.suite(&selection).unwrap(), |_| ())
}

/// The passed, failed and unsupported cases.
fn counts(report: &Report) -> [usize; 3] {
    let totals = report.total();
    [totals.passed, totals.failed + totals.errors, totals.unsupported]
}

#[test]
fn with_the_default_limits_nothing_is_asked() {
    let report = run(None, |request, _| panic!("it was sent {request:?}"));
    // The cost of a demapper is a case only for those who declare its constellation.
    assert_eq!(counts(&report), [0, 0, CASES - 1]);
}

#[test]
fn an_implementation_that_declares_it_is_tested() {
    assert_eq!(counts(&run(Some(12), honest)), [CASES, 0, 0]);
}

#[test]
fn one_wrong_point_fails() {
    fn last_point_moved(_: &Request, reply: Reply<Response>) -> Reply<Response> {
        let mut response = reply?;
        if let Response::Symbols(symbols) = &mut response
            && let Some([i, _]) = symbols.get_mut(4095)
        {
            // Onto its neighbour.
            *i += 2.0 / 2730f32.sqrt();
        }
        Ok(response)
    }
    assert_eq!(counts(&run(Some(12), last_point_moved)), [CASES - 1, 1, 0]);
}
