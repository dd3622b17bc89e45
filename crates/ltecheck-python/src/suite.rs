//! The suite on a Python class, in this process.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::panic;
use std::path::PathBuf;
use std::time::Duration;

use check_model::{Implementation, Operation};
use check_runner::{KnownFailures, Runner};
use check_suite::guarded;
use pyo3::prelude::*;

use crate::errors::error;
use crate::implementation::{self, Adapter, Interruption};
use crate::report::Report;

#[pyclass(frozen)]
pub struct Suite {
    runner: Runner,
    suite: check_suite::Suite,
    known: Option<KnownFailures>,
    interruption: Interruption,
}

#[pymethods]
impl Suite {
    /// `start` gives a new adapter, or as text the reason why there is none. `options` are those of
    /// `ltecheck run` that select cases.
    #[new]
    fn new(
        py: Python<'_>,
        start: Py<PyAny>,
        declaration: &str,
        options: Vec<OsString>,
        rerun: String,
        known_failures: Option<PathBuf>,
        diagnosis_time: Option<f64>,
    ) -> PyResult<Self> {
        let capabilities = implementation::capabilities(declaration)?;
        let interruption = Interruption::default();
        let shared = interruption.clone();
        let factory = move || -> Result<Box<dyn Implementation>, String> {
            let object = shared.unless(|py| {
                let object = start.call0(py)?;
                Ok(object.extract::<String>(py).map_or(Ok(object), Err))
            })??;
            let (capabilities, interruption) = (capabilities.clone(), shared.clone());
            Ok(Box::new(Adapter { object, capabilities, interruption }))
        };
        let runner = Runner::new(ltecheck::standards::STANDARDS, factory);
        interruption.raise(py)?;
        // On the caller's thread alone: Ctrl-C arrives there, and a simulator or a GUI expects it.
        let mut runner =
            runner.map_err(error)?.with_threads(NonZeroUsize::MIN).with_rerun_command(rerun);
        if let Some(seconds) = diagnosis_time {
            let time = Duration::try_from_secs_f64(seconds)
                .map_err(|_| error("diagnosis_time is a number of seconds, 0 or more"))?;
            runner = runner.with_diagnosis_time(time);
        }
        let known =
            known_failures.as_deref().map(KnownFailures::read).transpose().map_err(error)?;
        let suite = py.detach(|| {
            let suite = runner
                .suite(&ltecheck::embedded::selection(options).map_err(error)?)
                .map_err(error)?;
            suite.check_filters(runner.capabilities()).map(|()| suite).map_err(error)
        })?;
        Ok(Self { runner, suite, known, interruption })
    }

    /// The name and the operation of each case.
    fn cases(&self) -> Vec<(String, Option<&'static str>)> {
        let cases = self.suite.cases();
        cases.map(|case| (case.name().into(), case.operation().map(Operation::name))).collect()
    }

    fn run(&self, py: Python<'_>) -> PyResult<Report> {
        let run = || {
            self.runner.run(&self.suite, |_| {
                if let Err(cause) = self.interruption.unless(|py| py.check_signals()) {
                    panic::resume_unwind(Box::new(cause));
                }
            })
        };
        let report = py.detach(|| guarded(run));
        self.interruption.raise(py)?;
        let mut report = report.map_err(error)?;
        self.known.iter().for_each(|known| known.apply(&mut report));
        Ok(Report(report))
    }
}
