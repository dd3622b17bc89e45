//! Runs a suite on an implementation, and has its failures diagnosed.

use std::num::NonZeroUsize;
use std::thread;
use std::time::{Duration, Instant};

use lte_diagnosis::{Experiments, SavedFailure, diagnose};
use lte_suite::instances::Instances;
use lte_suite::{Case, CaseResult, Error, Outcome, Selection, Suite};
use lte_vectors::{Capabilities, Implementation};

use crate::lanes::{self, Lane};
use crate::report::Report;

/// What experiments may take however short the run was.
const SHORTEST_DIAGNOSIS: Duration = Duration::from_secs(10);

/// Runs the suite on an implementation.
pub struct Runner {
    instances: Instances,
    threads: NonZeroUsize,
    rerun: String,
    diagnosis_time: Option<Duration>,
    is_recorded: bool,
}

impl Runner {
    /// Starts one instance by `factory`, to learn its capabilities. More are made for the other shares
    /// of the cases, after errors, and for diagnosis.
    pub fn new(
        factory: impl Fn() -> Result<Box<dyn Implementation>, String> + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        Ok(Self {
            instances: Instances::new(factory)?,
            threads: thread::available_parallelism().unwrap_or(NonZeroUsize::MIN),
            rerun: "ltecheck run --exact".into(),
            diagnosis_time: None,
            is_recorded: false,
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

    /// Lets the experiments of diagnosis take this long, in place of 1.75 times as long as
    /// the cases took or ten seconds, whichever is more. With zero there are none.
    pub fn with_diagnosis_time(self, time: Duration) -> Self {
        Self { diagnosis_time: Some(time), ..self }
    }

    /// For an implementation that only gives back recorded answers, and so cannot be experimented on.
    #[doc(hidden)]
    pub fn of_recorded_answers(self) -> Self {
        Self { is_recorded: true, ..self }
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
        let start = Instant::now();
        let (mut results, previous): (Vec<_>, Vec<_>) =
            lanes::run(&self.instances, suite, self.threads, &progress).into_iter().unzip();
        let usual_time = start.elapsed().mul_f32(1.75).max(SHORTEST_DIAGNOSIS);
        let experiments = match self.diagnosis_time.unwrap_or(usual_time) {
            time if time.is_zero() || self.is_recorded => Experiments::None,
            time => Experiments::For(time),
        };
        let diagnoses = diagnose(&self.instances, suite, &mut results, &previous, experiments);
        self.instances.stop_unused();
        Report::new(suite, self.capabilities().clone(), self.rerun.clone(), results, diagnoses)
    }

    /// Makes the requests of `failure` on a new instance, and judges the last answer.
    pub fn replay(&self, failure: &SavedFailure) -> Result<Outcome, Error> {
        failure.replay_on(&self.instances)
    }

    /// Whether the implementation declines `case`.
    #[doc(hidden)]
    pub fn declines(&self, case: &Case) -> bool {
        matches!(Lane::new(&self.instances).outcome(0, case).0, Outcome::Unsupported { .. })
    }
}
