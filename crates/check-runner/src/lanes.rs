//! Shares the cases among instances, in a way that does not depend on the number of threads.
//!
//! An implementation may remember earlier requests. So the cases are dealt into lanes, by their
//! number alone, and each lane runs in order on an instance of its own; a thread takes whole lanes.
//! A hang, or an instance that will not start, ends the threads. The rest then runs in the lanes' order
//! on one instance at a time, so that what is left out does not depend on the threads either.

use std::collections::HashMap;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

use check_model::Operation;
use check_suite::{
    Case, CaseResult, Instances, Outcome, SMOKE, Subject, Suite, Way, is_interrupted, locked,
    stage_of,
};

use crate::hangs::Hangs;

/// After this many errors, an operation that has never answered is not asked again.
const PATIENCE: usize = 8;

/// A case that makes its own requests counts as this many stored ones.
const PROCEDURE_WEIGHT: usize = 100;

/// A case's result, and the case that its instance ran before it.
type Ran = (CaseResult, Option<usize>);

/// What came of running the cases.
pub(crate) struct Run {
    pub cases: Vec<Ran>,
    /// Why an instance would not start beside the others, if one would not.
    pub crowded: Option<String>,
    /// Why one would not start even alone.
    pub unstartable: Option<String>,
}

struct Cases<'a> {
    instances: &'a Instances,
    suite: &'a Suite,
    progress: &'a (dyn Fn(&CaseResult) + Sync),
    results: Vec<Mutex<Option<Ran>>>,
    unstartable: OnceLock<String>,
}

/// Runs the cases.
pub(crate) fn run(
    instances: &Instances,
    suite: &Suite,
    threads: NonZeroUsize,
    progress: &(dyn Fn(&CaseResult) + Sync),
) -> Run {
    let results = suite.cases().map(|_| Mutex::default()).collect();
    let cases = Cases { instances, suite, progress, results, unstartable: OnceLock::new() };
    let (count, mut hangs) = (lane_count(suite), Hangs::default());
    let rest = cases.open(count, &mut hangs);
    let lane = |number: usize| rest.iter().copied().skip(number).step_by(count);

    let (next, crowded) = (AtomicUsize::new(0), OnceLock::new());
    let must_stop =
        AtomicBool::new((0..suite.cases.len()).any(|index| cases.way(index) == Some(Way::Hang)));
    let work = || {
        let numbers = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for number in numbers.take_while(|&number| number < count) {
            let mut instance = Lane::new(instances);
            for index in lane(number).take_while(|_| !must_stop.load(Ordering::Relaxed)) {
                let started = cases.ask(&mut instance, index).map_err(|cause| crowded.set(cause));
                must_stop.fetch_or(
                    started.is_err() || cases.way(index) == Some(Way::Hang),
                    Ordering::Relaxed,
                );
            }
        }
    };
    thread::scope(|scope| {
        for _ in 1..threads.get().min(count) {
            // With fewer threads than were asked for, the others do the work.
            let _ = thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
    for number in (0..count).filter(|_| must_stop.load(Ordering::Relaxed)) {
        let mut instance = Lane::new(instances);
        lane(number).for_each(|index| cases.ask_alone(&mut instance, index, &mut hangs));
    }
    let Cases { results, unstartable, .. } = cases;
    Run {
        cases: results.iter().filter_map(|result| locked(result).take()).collect(),
        crowded: crowded.into_inner(),
        unstartable: unstartable.into_inner(),
    }
}

impl Cases<'_> {
    /// One instance opens: the smoke test, and each operation until it has shown that it answers. Gives
    /// the cases that are left for the lanes.
    fn open(&self, lanes: usize, hangs: &mut Hangs) -> Vec<usize> {
        let (mut opening, mut rest) = (Lane::new(self.instances), Vec::new());
        let mut records: HashMap<Option<Operation>, Record> = HashMap::new();
        let is_done = |index: usize| locked(&self.results[index]).is_some();
        for (index, case) in self.suite.cases().enumerate() {
            let so_far = records.entry(case.operation()).or_default();
            let mut ask = |index: usize, so_far: &mut Record| {
                self.ask_alone(&mut opening, index, hangs);
                locked(&self.results[index])
                    .iter()
                    .for_each(|(result, _)| so_far.add(&result.outcome));
            };
            if lanes > 1 && !so_far.has_answered && so_far.errors == PATIENCE / 4 {
                // The first cases are the smallest, and may be the only ones that it cannot take.
                for later in spread(self.instances, self.suite, index) {
                    if !so_far.has_answered && !so_far.is_given_up() && !is_done(later) {
                        ask(later, so_far);
                    }
                }
            }
            if is_done(index) {
                continue;
            } else if so_far.is_given_up() {
                self.skip(index, &format!("this operation gave {PATIENCE} errors and no answer"));
            } else if lanes == 1 || stage_of(case.name()).ends_with(SMOKE) || !so_far.is_settled() {
                ask(index, so_far);
            } else {
                rest.push(index);
            }
        }
        rest
    }

    fn way(&self, index: usize) -> Option<Way> {
        locked(&self.results[index]).as_ref()?.0.outcome.way()
    }

    fn record(&self, index: usize, outcome: Outcome, previous: Option<usize>, time: Duration) {
        let result = CaseResult::new(&self.suite.cases[index], outcome, time);
        if locked(&self.results[index]).is_none() {
            (self.progress)(&result);
        }
        *locked(&self.results[index]) = Some((result, previous));
    }

    fn skip(&self, index: usize, reason: &str) {
        let case = &self.suite.cases[index];
        let unsupported =
            case.exclusion(self.instances.bounds()).map(|reason| Outcome::Unsupported { reason });
        self.record(
            index,
            unsupported.unwrap_or_else(|| Outcome::not_run(case.operation(), reason)),
            None,
            Duration::ZERO,
        );
    }

    /// Runs a case, unless no instance will start.
    fn ask(&self, lane: &mut Lane, index: usize) -> Result<(), String> {
        let start = Instant::now();
        if let Some(cause) = self.unstartable.get() {
            self.skip(
                index,
                &format!("it did not start again: {}", cause.lines().next().unwrap_or_default()),
            );
            return Ok(());
        }
        match (!is_interrupted()).then(|| lane.outcome(index, &self.suite.cases[index])) {
            // An answer that was cut off says nothing of the implementation.
            Some(ran) if !is_interrupted() => ran.map(|(outcome, previous)| {
                self.record(index, outcome, previous, start.elapsed())
            })?,
            _ => self.skip(index, "the run was interrupted"),
        }
        Ok(())
    }

    /// The same when no other instance runs. A case that a thread has run counts as run now.
    fn ask_alone(&self, lane: &mut Lane, index: usize, hangs: &mut Hangs) {
        let case = &self.suite.cases[index];
        if let Some(reason) = hangs.reason_to_skip(case) {
            return self.skip(index, &reason);
        }
        if locked(&self.results[index]).is_none()
            && let Err(cause) = self.ask(lane, index)
        {
            self.unstartable.get_or_init(|| cause);
            return self.ask_alone(lane, index, hangs);
        }
        locked(&self.results[index])
            .iter()
            .for_each(|(result, _)| hangs.add(case, &result.outcome));
    }
}

/// The places of some cases that are asked of the operation of case `first`, from the last back to it.
fn spread(instances: &Instances, suite: &Suite, first: usize) -> Vec<usize> {
    let is_asked = |&index: &usize| {
        let case = &suite.cases[index];
        case.operation() == suite.cases[first].operation()
            && !case.is_procedure()
            && case.exclusion(instances.bounds()).is_none()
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

    /// The outcome of the case at `index` and the case that the same instance ran before it, or why no
    /// instance would start.
    pub fn outcome(
        &mut self,
        index: usize,
        case: &Case,
    ) -> Result<(Outcome, Option<usize>), String> {
        if let Some(reason) = case.exclusion(self.instances.bounds()) {
            return Ok((Outcome::Unsupported { reason }, None));
        }
        let is_fit = |(subject, last): &(Subject, Option<usize>)| {
            !(subject.broken || last.is_some() && case.is_fresh)
        };
        let (mut subject, previous) = match self.current.take().filter(is_fit) {
            Some(current) => current,
            None => (self.instances.start()?, None),
        };
        let outcome = case.run(&mut subject);
        self.current = Some((subject, case.operation().map(|_| index).or(previous)));
        Ok((outcome, previous))
    }
}
