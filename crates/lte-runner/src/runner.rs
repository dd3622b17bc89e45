//! Runs cases on instances of an implementation.

use std::collections::HashMap;
use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::Instant;

use lte_suite::instances::{Instances, locked};
use lte_suite::suite::{SMOKE, stage_of};
use lte_suite::{Case, CaseResult, Error, Failure, Outcome, Selection, Suite};
use lte_vectors::{Capabilities, Implementation, Operation};

use crate::Report;

/// After this many errors, an operation that has never answered is not asked again. Each error may
/// have taken a whole time-out.
const PATIENCE: usize = 8;

/// Runs the suite on an implementation.
pub struct Runner {
    instances: Instances,
    threads: NonZeroUsize,
    rerun: String,
    /// For each operation the errors so far, or `None` once it has answered.
    errors: Mutex<HashMap<Operation, Option<usize>>>,
}

impl Runner {
    /// Starts one instance by `factory`, to learn its capabilities. More are made for other threads
    /// and after errors.
    pub fn new(
        factory: impl Fn() -> Result<Box<dyn Implementation>, String> + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        Ok(Self {
            instances: Instances::new(factory)?,
            threads: thread::available_parallelism().unwrap_or(NonZeroUsize::MIN),
            rerun: "ltecheck run --exact".into(),
            errors: Mutex::default(),
        })
    }

    /// Runs this many instances at once, in place of one a core.
    pub fn with_threads(self, threads: NonZeroUsize) -> Self {
        Self { threads, ..self }
    }

    /// Has reports say that `command`, followed by a case's name, reruns that case.
    pub fn with_rerun_command(self, command: impl Into<String>) -> Self {
        Self { rerun: command.into(), ..self }
    }

    /// What the implementation declares.
    pub fn capabilities(&self) -> &Capabilities {
        self.instances.capabilities()
    }

    /// The selected cases for this implementation.
    pub fn suite(&self, selection: &Selection) -> Result<Suite, Error> {
        Suite::new(selection, self.capabilities())
    }

    /// Runs the smoke test and then the other cases, calling `progress` after each, and diagnoses the
    /// failures.
    pub fn run(&self, suite: &Suite, progress: impl Fn(&CaseResult) + Sync) -> Report {
        let next = AtomicUsize::new(0);
        let results = Mutex::new(Vec::new());
        let work = |end: usize| {
            let take = |index| (index < end).then_some(index + 1);
            while let Ok(index) = next.fetch_update(Ordering::Relaxed, Ordering::Relaxed, take) {
                let result = self.run_case(&suite.cases[index]);
                progress(&result);
                locked(&results).push((index, result));
            }
        };
        work(suite.cases.partition_point(|case| stage_of(case.name()) == SMOKE));
        thread::scope(|scope| {
            for _ in 1..self.threads.get().min(suite.cases.len()) {
                scope.spawn(|| work(suite.cases.len()));
            }
            work(suite.cases.len());
        });
        self.conclude(suite, std::mem::take(&mut locked(&results)))
    }

    /// The report for `results`, each with the index of its case.
    #[doc(hidden)]
    pub fn conclude(&self, suite: &Suite, mut results: Vec<(usize, CaseResult)>) -> Report {
        results.sort_by_key(|(index, _)| *index);
        let (cases, mut results): (Vec<&Case>, Vec<_>) =
            results.into_iter().map(|(index, result)| (&*suite.cases[index], result)).unzip();
        let diagnoses = lte_diagnosis::diagnose(&self.instances, &cases, &mut results);
        // Instances may be processes, which should not outlive the run.
        self.instances.stop_idle();
        locked(&self.errors).clear();
        Report::new(suite, self.capabilities().clone(), self.rerun.clone(), results, diagnoses)
    }

    #[doc(hidden)]
    pub fn rerun_command(&self) -> &str {
        &self.rerun
    }

    #[doc(hidden)]
    pub fn run_case(&self, case: &Case) -> CaseResult {
        let start = Instant::now();
        let outcome = self.outcome(case);
        if let Some(operation) = case.operation() {
            let mut errors = locked(&self.errors);
            let count = errors.entry(operation).or_insert(Some(0));
            match outcome {
                Outcome::Error(_) => *count = count.map(|count| count + 1),
                Outcome::Pass { .. } | Outcome::Fail(_) => *count = None,
                Outcome::Unsupported { .. } => {}
            }
        }
        CaseResult::new(case, outcome, start.elapsed())
    }

    fn outcome(&self, case: &Case) -> Outcome {
        if let Some(reason) = case.exclusion(self.capabilities()) {
            return Outcome::Unsupported { reason };
        }
        let error = |summary: String| {
            let stage = case.operation().map(|operation| Failure::in_stage(operation, ""));
            let mut failure = stage.unwrap_or_default();
            failure.summary = summary;
            Outcome::Error(Box::new(failure))
        };
        let errors =
            case.operation().and_then(|operation| *locked(&self.errors).get(&operation)?);
        if errors.is_some_and(|errors| errors >= PATIENCE) {
            return error(format!(
                "not asked, after {PATIENCE} errors and no answer in this stage"
            ));
        }
        let outcome =
            self.instances.with_subject(case.needs_fresh_instance(), |subject| case.run(subject));
        outcome.unwrap_or_else(|cause| error(format!("it did not start again: {cause}")))
    }
}
