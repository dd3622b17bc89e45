//! Runs a suite on an implementation, and has its failures diagnosed.

use std::num::NonZeroUsize;
use std::thread;
use std::time::Duration;

use check_diagnosis::{Experiments, SavedFailure, diagnose};
use check_model::{Capabilities, Implementation};
use check_suite::{
    Case, CaseResult, Error, Instances, Outcome, Selection, Standards, Suite, is_interrupted,
};

use crate::lanes::{self, Lane, Run};
use crate::report::Report;

/// Runs the suite on an implementation.
pub struct Runner {
    standards: Standards,
    instances: Instances,
    threads: NonZeroUsize,
    rerun: String,
    diagnosis_time: Option<Duration>,
    is_recorded: bool,
    may_judge_specs_alone: bool,
}

impl Runner {
    /// Starts one instance by `factory`, to learn its capabilities. More are made for the other shares
    /// of the cases, after errors, and for diagnosis.
    pub fn new(
        standards: Standards,
        factory: impl Fn() -> Result<Box<dyn Implementation>, String> + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        Ok(Self {
            standards,
            instances: Instances::new(standards, Box::new(factory))?,
            threads: thread::available_parallelism().unwrap_or(NonZeroUsize::MIN),
            rerun: "ltecheck run --exact".into(),
            diagnosis_time: None,
            is_recorded: false,
            may_judge_specs_alone: false,
        })
    }

    /// Runs this many instances at once, in place of one a core. The report does not depend on it.
    pub fn with_threads(self, threads: NonZeroUsize) -> Self {
        Self { threads, ..self }
    }

    /// Has reports say that `command`, followed by a case's name, reruns that case.
    pub fn with_rerun_command(self, command: impl Into<String>) -> Self {
        Self { rerun: command.into(), ..self }
    }

    /// Aborts the experiments of diagnosis after this long. With zero there are none.
    pub fn with_diagnosis_time(self, time: Duration) -> Self {
        Self { diagnosis_time: Some(time), ..self }
    }

    /// For an implementation that only gives back recorded answers, and so cannot be experimented on.
    pub fn of_recorded_answers(self) -> Self {
        Self { is_recorded: true, ..self }
    }

    /// Lets a run of nothing but a spec's invariants pass, where nobody can take that for a verdict on
    /// an implementation.
    pub fn judging_specs_alone(self) -> Self {
        Self { may_judge_specs_alone: true, ..self }
    }

    /// What the implementation declares.
    pub fn capabilities(&self) -> &Capabilities {
        self.instances.capabilities()
    }

    /// What it is not asked.
    pub fn bounds(&self) -> &check_suite::Bounds {
        self.instances.bounds()
    }

    /// The selected cases for this implementation.
    pub fn suite(&self, selection: &Selection) -> Result<Suite, Error> {
        Suite::new(self.standards, selection, self.capabilities())
    }

    /// Runs the smoke test and then the other cases, calling `progress` after each, and diagnoses the
    /// failures.
    pub fn run(&self, suite: &Suite, progress: impl Fn(&CaseResult) + Sync) -> Report {
        self.report(suite, &progress)
    }

    fn report(&self, suite: &Suite, progress: &(dyn Fn(&CaseResult) + Sync)) -> Report {
        let Run { cases, crowded, unstartable } =
            lanes::run(&self.instances, suite, self.threads, progress);
        let (mut results, previous): (Vec<_>, Vec<_>) = cases.into_iter().unzip();
        let (mut problems, mut notices) = (Vec::new(), Vec::new());
        let ending = self.instances.take_endings().into_iter().min();
        let experiments = match self.diagnosis_time {
            _ if self.is_recorded || unstartable.is_some() || is_interrupted() => Experiments::None,
            Some(Duration::ZERO) => Experiments::None,
            time => Experiments::AbortedAfter(time),
        };
        let (diagnoses, is_aborted) =
            diagnose(&self.instances, suite, &mut results, &previous, experiments);
        self.instances.take_endings();
        let could_not_start_again = unstartable.is_some();
        match (unstartable, crowded) {
            (Some(cause), _) => problems.push(format!("It started once, but not again: {cause}\n{}", remedy(&cause, "Have each instance give back its licence or device when its input ends"))),
            (None, Some(cause)) => notices.push(format!("A further instance would not start, so the cases ran on one at a time: {cause}\n{}", remedy(&cause, "Give `--jobs 1`, or as many as can run at once"))),
            (None, None) => {}
        }
        problems.extend(is_interrupted().then(|| "The run was interrupted.".into()));
        notices.extend(
            is_aborted.then(|| {
                "Diagnosis was cut short, so another run may give other diagnoses.".into()
            }),
        );
        for (filter, cases) in suite.filtered().filter(|_| suite.selection.filters.len() > 1) {
            let is_unasked =
                |&case: &usize| matches!(results[case].outcome, Outcome::Unsupported { .. });
            problems.extend(
                cases
                    .iter()
                    .all(is_unasked)
                    .then(|| format!("Nothing under the filter `{filter}` was checked.")),
            );
        }
        let mut report =
            Report::new(suite, self.instances.bounds(), self.rerun.clone(), results, diagnoses);
        report.is_of_specs_alone =
            self.may_judge_specs_alone && report.cases.iter().all(|case| case.operation.is_none());
        (report.problems, report.notices, report.ending) = (problems, notices, ending);
        report.could_not_start_again = could_not_start_again;
        report
    }

    /// Makes the requests of `failure` on a new instance, and judges the last answer.
    pub fn replay(&self, failure: &SavedFailure) -> Result<Outcome, Error> {
        failure.replay_on(&self.instances)
    }

    /// Whether the implementation declines `case`.
    pub fn declines(&self, case: &Case) -> bool {
        matches!(Lane::new(&self.instances).outcome(0, case), Ok((Outcome::Unsupported { .. }, _)))
    }
}

/// What to do about an instance that does not start.
fn remedy(cause: &str, otherwise: &str) -> String {
    match cause.contains("Too many open files") {
        true => {
            "This is a limit of ltecheck's own process. Give fewer `--jobs`, or raise `ulimit -n`."
                .into()
        }
        false => format!("{otherwise}."),
    }
}
