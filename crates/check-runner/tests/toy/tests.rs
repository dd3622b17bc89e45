//! What the engine must do for any standard.

use std::collections::BTreeSet;
use std::path::Path;
use std::{env, fs};

use check_adapters::Exec;
use check_diagnosis::Certainty;
use check_model::{BitString, Cause, Reply, cause};
use check_runner::{KnownFailures, Report, Runner};
use check_space::Parameters;
use check_suite::{Mistake, Selection, Space, Standard, Standards};
use libtest_mimic::Trial;

use crate::chain::{ALWAYS_BITWISE, BLOCKWISE_IGNORED, Chain, PERIOD_OF_40, SHORT_SEQUENCE};
use crate::operations::request::ToyRepeat;
use crate::operations::{Erased, Implementation, Operation};
use crate::space::ToySpace;
use crate::standard::Toy;

pub const STANDARDS: Standards = &[&Toy];

/// The argument that makes this program an implementation with the mistake [`ALWAYS_BITWISE`].
pub const SERVE: &str = "--serve";

pub fn all() -> Vec<Trial> {
    macro_rules! trials {
        ($($test:ident,)*) => { vec![$(Trial::test(stringify!($test), || { $test(); Ok(()) })),*] };
    }
    trials![
        a_sound_chain_passes,
        each_mistake_fails_and_is_diagnosed,
        a_fault_that_is_no_known_mistake_gets_a_condition_and_no_cause,
        the_covering_holds_every_pair,
        the_report_does_not_depend_on_the_jobs,
        a_baseline_notices_what_gets_worse,
        another_process_gets_the_same_report,
        no_crate_of_the_engine_depends_on_a_standard,
    ]
}

fn runner(mistakes: &'static [Mistake]) -> Runner {
    Runner::new(STANDARDS, || Ok(Toy.mistaken(mistakes, &[]))).unwrap()
}

fn run(runner: Runner) -> Report {
    runner.run(&runner.suite(&Selection::default()).unwrap(), |_| {})
}

/// Offers only repetition, and inverts the third copy.
struct BadThirdCopy;

impl Implementation for BadThirdCopy {
    fn toy_repeat(&mut self, request: &ToyRepeat) -> Reply<BitString> {
        let bits = Chain::default().toy_repeat(request)?;
        let copy = |place| {
            if request.blockwise { place / request.bits.len() } else { place % request.copies }
        };
        Ok((0..bits.len()).map(|place| bits[place] ^ (copy(place) == 2)).collect())
    }
}

fn bad_third_copy() -> Runner {
    Runner::new(STANDARDS, || Ok(Box::new(Erased(Box::new(BadThirdCopy))))).unwrap()
}

/// The one diagnosis must confirm a condition that takes the same requests as `condition`.
#[track_caller]
fn check_diagnosis(report: &Report, operation: Operation, condition: &str, cause: Cause) {
    assert!(!report.passed());
    let [diagnosis] = &report.diagnoses[..] else { panic!("{:#?}", report.diagnoses) };
    assert_eq!(
        (diagnosis.operations[0], diagnosis.certainty, diagnosis.cause, diagnosis.cases),
        (operation.erased(), Certainty::Confirmed, cause, report.total().failed)
    );
    let condition: check_space::Condition = condition.parse().unwrap();
    for request in ToySpace.feasible(operation.erased()) {
        assert_eq!(
            diagnosis.condition.holds(&request),
            condition.holds(&request),
            "{}",
            diagnosis.condition
        );
    }
}

fn a_sound_chain_passes() {
    let report = run(runner(&[]));
    assert!(report.passed());
    assert_eq!(report.total().passed, report.cases.len());
    assert!(report.stages().map(|(stage, _)| stage).eq(Toy.stages().iter().copied()));
}

fn each_mistake_fails_and_is_diagnosed() {
    check_diagnosis(
        &run(runner(&[PERIOD_OF_40])),
        Operation::ToyScramble,
        "size>=41",
        SHORT_SEQUENCE,
    );
    let report = run(runner(&[ALWAYS_BITWISE]));
    check_diagnosis(&report, Operation::ToyRepeat, "copies>=2,blockwise=true", BLOCKWISE_IGNORED);
}

fn a_fault_that_is_no_known_mistake_gets_a_condition_and_no_cause() {
    check_diagnosis(&run(bad_third_copy()), Operation::ToyRepeat, "copies>=3", cause::UNKNOWN);
}

fn the_covering_holds_every_pair() {
    let operation = Operation::ToyEncode.erased();
    let pairs = |requests: &[Parameters]| {
        let mut pairs = BTreeSet::new();
        for request in requests {
            let classes = Vec::from_iter(request.iter().map(|(it, _)| (it, request.class(it))));
            for (place, &first) in classes.iter().enumerate() {
                pairs.extend(classes[..place].iter().map(|&second| (first, second)));
            }
        }
        pairs
    };
    let suite = runner(&[]).suite(&Selection::matching("transmitter/")).unwrap();
    let asked = Vec::from_iter(suite.cases().flat_map(|case| case.parameters()));
    assert_eq!(pairs(&asked), pairs(&ToySpace.feasible(operation)));
    // There are 72 combinations of classes, and the two largest parameters alone need 12.
    assert!((12..24).contains(&asked.len()), "{}", asked.len());

    // The parameters have 3, 4, 2 and 3 classes.
    let all = 3 * 4 + 3 * 2 + 3 * 3 + 4 * 2 + 4 * 3 + 2 * 3;
    let share = |mistakes| run(runner(mistakes)).coverage.remove(0).pairs;
    assert_eq!((share(&[]).answered, share(&[]).feasible), (all, all));
    assert!(share(&[ALWAYS_BITWISE]).answered < all);
}

fn the_report_does_not_depend_on_the_jobs() {
    let [one, four] = [1, 4].map(|jobs| {
        run(runner(&[PERIOD_OF_40, ALWAYS_BITWISE]).with_threads(jobs.try_into().unwrap()))
    });
    let causes = BTreeSet::from_iter(one.diagnoses.iter().map(|it| it.cause.name));
    assert_eq!(causes, [SHORT_SEQUENCE.name, BLOCKWISE_IGNORED.name].into());
    assert_eq!(findings(&one), findings(&four));
}

fn findings(report: &Report) -> serde_json::Value {
    let outcomes = Vec::from_iter(report.cases.iter().map(|case| (&case.name, &case.outcome)));
    serde_json::json!([report.diagnoses, outcomes])
}

fn a_baseline_notices_what_gets_worse() {
    let text = KnownFailures::listing(&run(runner(&[PERIOD_OF_40])));
    let against_it = |runner| {
        let mut report = run(runner);
        KnownFailures::parse("baseline", &text).unwrap().apply(&mut report);
        report
    };
    assert!(against_it(runner(&[PERIOD_OF_40])).passed());

    let with_another_fault = against_it(runner(&[PERIOD_OF_40, ALWAYS_BITWISE]));
    assert!(!with_another_fault.passed() && with_another_fault.total().failed > 0);

    let with_less = against_it(bad_third_copy());
    assert!(
        with_less.worse.iter().any(|it| it.contains("`toy_scramble`")),
        "{:?}",
        with_less.worse
    );

    let mended = against_it(runner(&[]));
    assert!(!mended.passed() && mended.worse.is_empty() && !mended.stale.is_empty());
}

fn another_process_gets_the_same_report() {
    let report =
        run(Exec::program(env::current_exe().unwrap(), [SERVE]).runner(STANDARDS).unwrap());
    assert!(report.total().passed > 0 && report.total().failed > 0);
    assert_eq!(findings(&report), findings(&run(runner(&[ALWAYS_BITWISE]))));
}

fn no_crate_of_the_engine_depends_on_a_standard() {
    let crates = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let names =
        fs::read_dir(crates).unwrap().map(|it| it.unwrap().file_name().into_string().unwrap());
    let (engine, others): (Vec<_>, Vec<_>) = names.partition(|name| name.starts_with("check-"));
    assert!(engine.len() > 1 && others.len() > 1);
    for name in engine {
        let manifest = fs::read_to_string(crates.join(&name).join("Cargo.toml")).unwrap();
        let lines = manifest
            .lines()
            .filter(|line| !line.starts_with("description") && !line.starts_with('#'));
        for word in lines.flat_map(|line| line.split([' ', '.', '"', '/', ']'])) {
            assert!(!others.iter().any(|other| other == word), "{name} depends on {word}");
        }
    }
}
