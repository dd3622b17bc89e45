//! Runs a suite on an implementation, and has its failures diagnosed.

use std::num::NonZeroUsize;
use std::time::Duration;

use check_suite::Error;
use lte_vectors::{Capabilities, Erased, Implementation, Operation};

use crate::diagnosis::SavedFailure;
use crate::outcome::{CaseResult, Outcome};
use crate::recast::{LTE, recast};
use crate::report::Report;
use crate::suite::{Selection, Suite};

/// Runs the suite on an implementation.
pub struct Runner {
    erased: check_runner::Runner,
    capabilities: Capabilities,
}

impl Runner {
    pub(crate) fn of(erased: check_runner::Runner) -> Self {
        Self { capabilities: erased.capabilities().clone().converted(Operation::of), erased }
    }

    /// Starts one instance by `factory`, to learn its capabilities. More are made for the other shares
    /// of the cases, after errors, and for diagnosis.
    pub fn new(
        factory: impl Fn() -> Result<Box<dyn Implementation>, String> + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        check_runner::Runner::new(LTE, move || Ok(Box::new(Erased(factory()?)))).map(Self::of)
    }

    /// Runs this many instances at once, in place of one a core. The report does not depend on it.
    pub fn with_threads(self, threads: NonZeroUsize) -> Self {
        Self::of(self.erased.with_threads(threads))
    }

    /// Has reports say that `command`, followed by a case's name, reruns that case.
    pub fn with_rerun_command(self, command: impl Into<String>) -> Self {
        Self::of(self.erased.with_rerun_command(command))
    }

    /// Aborts the experiments of diagnosis after this long. With zero there are none.
    pub fn with_diagnosis_time(self, time: Duration) -> Self {
        Self::of(self.erased.with_diagnosis_time(time))
    }

    /// What the implementation declares.
    pub fn capabilities(&self) -> &Capabilities {
        &self.capabilities
    }

    /// The selected cases for this implementation.
    pub fn suite(&self, selection: &Selection) -> Result<Suite, Error> {
        self.erased.suite(&selection.erased()).map(Suite::of)
    }

    /// Runs the smoke test and then the other cases, calling `progress` after each, and diagnoses the
    /// failures.
    pub fn run(&self, suite: &Suite, progress: impl Fn(&CaseResult) + Sync) -> Report {
        Report::of(&self.erased.run(&suite.erased, |result| progress(&recast(result))))
    }

    /// Makes the requests of `failure` on a new instance, and judges the last answer.
    pub fn replay(&self, failure: &SavedFailure) -> Result<Outcome, Error> {
        self.erased.replay(&failure.erased()).map(|outcome| recast(&outcome))
    }
}
