//! Shares the cases among instances, in a way that does not depend on the number of threads.
//!
//! An implementation may remember earlier requests. So the cases are dealt into lanes, by their
//! number alone, and each lane runs in order on an instance of its own; a thread takes whole lanes.

use std::collections::HashMap;
use std::num::NonZeroUsize;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::Instant;

use lte_suite::instances::Instances;
use lte_suite::subject::Subject;
use lte_suite::suite::{SMOKE, stage_of};
use lte_suite::{Case, CaseResult, Failure, Outcome, Suite};
use lte_vectors::Operation;

/// After this many errors, an operation that has never answered is not asked again. Each error may
/// have taken a whole time-out.
const PATIENCE: usize = 8;

/// A case that makes its own requests counts as this many stored ones.
const PROCEDURE_WEIGHT: usize = 100;

/// Runs the cases. Gives each one's result, and the case that its instance ran before it.
pub(crate) fn run(
    instances: &Instances,
    suite: &Suite,
    threads: NonZeroUsize,
    progress: &(dyn Fn(&CaseResult) + Sync),
) -> Vec<(CaseResult, Option<usize>)> {
    let results: Vec<OnceLock<_>> = suite.cases().map(|_| OnceLock::new()).collect();
    let record = |index: usize, run: &mut dyn FnMut(&Case) -> (Outcome, Option<usize>)| {
        let (case, start) = (&suite.cases[index], Instant::now());
        let (outcome, previous) = run(case);
        let result = CaseResult::new(case, outcome, start.elapsed());
        progress(&result);
        &results[index].get_or_init(|| (result, previous)).0.outcome
    };

    // One instance opens: the smoke test, and each operation until it has shown that it answers.
    let (count, mut opening, mut rest) = (lane_count(suite), Lane::new(instances), Vec::new());
    let mut records: HashMap<Option<Operation>, Record> = HashMap::new();
    for (index, case) in suite.cases().enumerate() {
        let so_far = records.entry(case.operation()).or_default();
        if count > 1 && !so_far.has_answered && so_far.errors == PATIENCE / 4 {
            // The first cases are the smallest, and may be the only ones that it cannot take.
            for later in spread(instances, suite, index) {
                if !so_far.has_answered && !so_far.is_given_up() && results[later].get().is_none() {
                    so_far.add(record(later, &mut |case| opening.outcome(later, case)));
                }
            }
        }
        if results[index].get().is_some() {
            continue;
        }
        if so_far.is_given_up() {
            record(index, &mut |case| (not_asked(instances, case), None));
        } else if count == 1 || stage_of(case.name()) == SMOKE || !so_far.is_settled() {
            so_far.add(record(index, &mut |case| opening.outcome(index, case)));
        } else {
            rest.push(index);
        }
    }
    drop(opening);

    let next = AtomicUsize::new(0);
    let work = || {
        let numbers = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for number in numbers.take_while(|&number| number < count) {
            let mut lane = Lane::new(instances);
            for &index in rest.iter().skip(number).step_by(count) {
                record(index, &mut |case| lane.outcome(index, case));
            }
        }
    };
    thread::scope(|scope| {
        for _ in 1..threads.get().min(count) {
            scope.spawn(work);
        }
        work();
    });
    results.into_iter().filter_map(OnceLock::into_inner).collect()
}

/// The places of some cases that are asked of the operation of case `first`, from the last back to it.
fn spread(instances: &Instances, suite: &Suite, first: usize) -> Vec<usize> {
    let is_asked = |&index: &usize| {
        let case = &suite.cases[index];
        case.operation() == suite.cases[first].operation()
            && !case.is_procedure()
            && case.exclusion(instances.capabilities()).is_none()
    };
    let asked: Vec<usize> = (first..suite.cases.len()).rev().filter(is_asked).collect();
    asked.iter().copied().step_by(asked.len().div_ceil(PATIENCE).max(1)).collect()
}

/// Few, since an instance may be slow to start: about ten for the default run. The number is odd, so
/// that cases which alternate between encoding and decoding meet in every lane.
fn lane_count(suite: &Suite) -> usize {
    // A rerun names a case with its history, and they must share an instance.
    if suite.selection.exact {
        return 1;
    }
    let is_heavy = |case: &Case| case.is_procedure() && case.operation().is_some();
    let weight = |case| if is_heavy(case) { PROCEDURE_WEIGHT } else { 1 };
    (suite.cases().map(weight).sum::<usize>().isqrt() / 8).min(63) | 1
}

/// How an operation has replied so far.
#[derive(Default)]
struct Record {
    has_answered: bool,
    errors: usize,
    refusals: usize,
}

impl Record {
    fn add(&mut self, outcome: &Outcome) {
        match outcome {
            Outcome::Pass { .. } | Outcome::Fail(_) => self.has_answered = true,
            Outcome::Error(_) => self.errors += 1,
            Outcome::Unsupported { .. } => self.refusals += 1,
        }
    }

    fn is_given_up(&self) -> bool {
        !self.has_answered && self.errors >= PATIENCE
    }

    fn is_settled(&self) -> bool {
        self.has_answered || self.errors == 0 && self.refusals >= PATIENCE
    }
}

fn not_asked(instances: &Instances, case: &Case) -> Outcome {
    let summary = format!("not asked, after {PATIENCE} errors and no answer in this stage");
    let reason = case.exclusion(instances.capabilities());
    reason.map_or_else(|| error(case, summary), |reason| Outcome::Unsupported { reason })
}

fn error(case: &Case, summary: String) -> Outcome {
    let stage = case.operation().map(|operation| Failure::in_stage(operation, ""));
    let mut failure = stage.unwrap_or_default();
    failure.summary = summary;
    Outcome::Error(Box::new(failure))
}

/// Runs cases one after another, on one instance for as long as that is sound.
pub(crate) struct Lane<'a> {
    instances: &'a Instances,
    /// The instance, with the last case that it ran.
    current: Option<(Subject, Option<usize>)>,
}

impl<'a> Lane<'a> {
    pub fn new(instances: &'a Instances) -> Self {
        Self { instances, current: None }
    }

    /// The outcome of the case at `index`, and the case that the same instance ran before it.
    pub fn outcome(&mut self, index: usize, case: &Case) -> (Outcome, Option<usize>) {
        if let Some(reason) = case.exclusion(self.instances.capabilities()) {
            return (Outcome::Unsupported { reason }, None);
        }
        let is_fit = |(subject, last): &(Subject, Option<usize>)| {
            !(subject.broken || last.is_some() && case.needs_fresh_instance())
        };
        let (mut subject, previous) = match self.current.take().filter(is_fit) {
            Some(current) => current,
            None => match self.instances.start() {
                Ok(subject) => (subject, None),
                Err(cause) => {
                    return (error(case, format!("it did not start again: {cause}")), None);
                }
            },
        };
        let outcome = case.run(&mut subject);
        self.current = Some((subject, case.operation().map(|_| index).or(previous)));
        (outcome, previous)
    }
}
