//! The proof that the suite works: it passes what is sound, and catches and explains what is not.

mod catalogue;
mod conditional;
mod control;
mod covering;
mod grading;
mod history;
mod misreading;
mod one_wrong_value;
mod public_fixes;
mod schedulable;
mod scheduler;
mod several;
mod sound;

use std::num::NonZeroUsize;
use std::ops::Range;
use std::sync::LazyLock;

use lte_conformance::{
    Cause, Diagnosis, Implementation, Operation, Reference, Report, Request, Runner, Selection,
    Suite,
};
use lte_faults::Fault;
use lte_vectors::Erased;

const WHOLE_BLOCKS: &[Operation] = &[Operation::Encode, Operation::Decode];

/// The default suite of the built-in chain, without the cases that take long or check specs.
static EXACT: LazyLock<Suite> =
    LazyLock::new(|| suite(&[], &["bler/", "invariants/", "covering/", "history/"]));

static DEFAULT: LazyLock<Suite> = LazyLock::new(|| suite(&[], &[]));

static GRADING: LazyLock<Suite> = LazyLock::new(|| suite(&["bler/"], &[]));

fn suite(filters: &[&str], skip: &[&str]) -> Suite {
    let mut selection = Selection::default();
    selection.filters = filters.iter().map(|&filter| filter.into()).collect();
    selection.skip = skip.iter().map(|&filter| filter.into()).collect();
    Suite::new(&selection, &Reference::default().capabilities()).unwrap()
}

/// On one thread, as the tests run side by side.
fn run(
    suite: &Suite,
    make: impl Fn() -> Box<dyn Implementation> + Send + Sync + 'static,
) -> Report {
    let runner = Runner::new(move || Ok(make())).unwrap().with_threads(NonZeroUsize::MIN);
    runner.run(suite, |_| ())
}

/// A line for each diagnosis.
fn outline(report: &Report) -> String {
    let line = |found: &Diagnosis| {
        let operations: Vec<&str> = found.operations.iter().map(|one| one.name()).collect();
        let (cause, certainty, condition) =
            (found.cause, found.certainty, found.condition.to_filter());
        format!("    {cause:?} in {}: {certainty:?} {condition}", operations.join(" "))
            .trim_end()
            .to_owned()
            + "\n"
    };
    report.diagnoses.iter().map(line).collect()
}

/// The seeds of a measurement: `FAULT_SEEDS`, as in `100..300` or `7,19`, or else a few.
fn seeds(few: Range<u64>) -> Vec<u64> {
    let Ok(text) = std::env::var("FAULT_SEEDS") else { return few.collect() };
    let number = |text: &str| text.parse().expect("FAULT_SEEDS is a range or a list");
    match text.split_once("..") {
        Some((first, end)) => (number(first)..number(end)).collect(),
        None => text.split(',').map(number).collect(),
    }
}

/// Whether `implementation` gives a wrong answer in `case`.
fn fails(case: &lte_conformance::Case, implementation: impl Implementation + 'static) -> bool {
    let bounds = check_suite::Bounds::new(Default::default(), Vec::new());
    let mut subject =
        check_suite::Subject::new(Box::new(Erased(Box::new(implementation))), bounds.into());
    matches!(case.erased().run(&mut subject), check_suite::Outcome::Fail(_))
}

/// The requests of `case`, if they are fixed.
fn requests(case: &lte_conformance::Case) -> Vec<Request> {
    let steps = case.erased().steps().unwrap_or_default();
    steps.iter().filter_map(|step| step.request.typed().cloned()).collect()
}

/// What a diagnosis of `fault` should name.
fn cause_of(fault: &Fault) -> Cause {
    serde_json::from_value(fault.cause().name.into()).unwrap()
}
