//! The suite as a test binary, for `cargo test` and `cargo nextest`.

use std::collections::HashMap;
use std::env;
use std::ffi::OsString;
use std::io::{self, Write};
use std::marker::PhantomData;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::{Arc, OnceLock};

use check_model::{Implementation, Operation};
use check_suite::{
    Case, Error, GivenSpec, Margin, Outcome, SMOKE, Selection, Standards, Suite, stage_of,
};
use libtest_mimic::{Arguments, Completion, Failed, FormatSetting, Trial};

use crate::known_failures::KnownFailures;
use crate::report::Report;
use crate::runner::Runner;

/// A standard whose own trait `I` implements.
pub trait Typed<I> {
    /// The standard.
    const STANDARDS: Standards;

    /// `implementation` as the engine asks it.
    fn erase(implementation: I) -> Box<dyn Implementation>;

    /// The built-in spec of this name, or else the file at this path.
    fn spec(name_or_path: &str) -> Result<GivenSpec, Error>;
}

/// The options of a test binary.
#[derive(Clone, Debug, Default)]
pub struct Harness<S> {
    standard: PhantomData<S>,
    known_failures: Option<PathBuf>,
    specs: Vec<String>,
    exhaustive: bool,
    quick: bool,
    margin: Option<Margin>,
}

impl<S> Harness<S> {
    /// Expects the cases listed in this file to fail.
    pub fn known_failures(self, path: impl Into<PathBuf>) -> Self {
        Self { known_failures: Some(path.into()), ..self }
    }

    /// Tests against this spec, a built-in name or a file's path, in place of the declared ones.
    pub fn spec(mut self, name_or_path: impl Into<String>) -> Self {
        self.specs.push(name_or_path.into());
        self
    }

    /// Adds every MCS, allocation and redundancy version of each spec.
    pub fn exhaustive(self) -> Self {
        Self { exhaustive: true, ..self }
    }

    /// Takes only the cases of a quick run: every operation, and every pair of parameter classes.
    pub fn quick(self) -> Self {
        Self { quick: true, ..self }
    }

    /// Measures a decoder's error rates finely, and holds it to `margin` in place of the usual ones.
    pub fn margin(self, margin: Margin) -> Self {
        Self { margin: Some(margin), ..self }
    }

    /// Runs the suite with the arguments of this process.
    pub fn run<I>(self, new: impl Fn() -> I + Send + Sync + 'static) -> ExitCode
    where
        S: Typed<I>,
    {
        let verdict = || {
            // Nextest runs each invariant in a process of its own.
            let runner =
                Runner::new(S::STANDARDS, move || Ok(S::erase(new())))?.judging_specs_alone();
            let specs = self.specs.iter().map(|spec| S::spec(spec)).collect::<Result<_, _>>()?;
            self.try_run(runner.with_rerun_command(rerun_command()), specs)
        };
        match verdict() {
            Ok(true) => ExitCode::SUCCESS,
            Ok(false) => ExitCode::from(1),
            Err(error) => {
                let _ = writeln!(io::stderr(), "error: {error}");
                ExitCode::from(2)
            }
        }
    }

    fn try_run(&self, mut runner: Runner, specs: Vec<GivenSpec>) -> Result<bool, Error> {
        let (arguments, names) = arguments();
        if let Some(threads) = arguments.test_threads.and_then(NonZeroUsize::new) {
            runner = runner.with_threads(threads);
        }
        let suite = runner.suite(&Selection {
            filters: arguments.filter.iter().cloned().chain(names).collect(),
            skip: arguments.skip.clone(),
            exact: arguments.exact,
            specs,
            exhaustive: self.exhaustive,
            quick: self.quick,
            margin: self.margin,
            ..Selection::default()
        })?;
        let known = self
            .known_failures
            .as_deref()
            .map(KnownFailures::read)
            .transpose()?
            .unwrap_or_default();
        let unsupported =
            if arguments.list { unsupported_cases(&runner, &suite) } else { Vec::new() };
        let shared = Arc::new(Shared { runner, suite, known, report: OnceLock::new() });
        let trial = |(index, case): (usize, &Case)| {
            let shared = Arc::clone(&shared);
            Trial::ignorable_test(case.name().to_owned(), move || shared.completion(index))
                .with_ignored_flag(unsupported.get(index) == Some(&true))
        };
        let conclusion =
            libtest_mimic::run(&arguments, shared.suite.cases().enumerate().map(trial).collect());

        // `cargo test NAME` passes NAME to every test binary, so a filter that is not for this one is no failure.
        let Some(report) = shared.report.get() else { return Ok(true) };
        let _ = match arguments.format {
            Some(FormatSetting::Json) => write!(io::stderr(), "{report}"),
            _ => write!(io::stdout(), "{report}"),
        };
        Ok(report.passed() && !conclusion.has_failed())
    }
}

/// libtest-mimic takes one filter, but a rerun also names the cases that must come first. If the
/// arguments end with `--exact` and several names, those are given apart.
fn arguments() -> (Arguments, Vec<String>) {
    let mut words: Vec<_> = env::args_os().collect();
    let is_name = |word: &&OsString| !word.as_encoded_bytes().starts_with(b"-");
    let start = words.len() - words.iter().rev().take_while(is_name).count();
    let are_several = start + 1 < words.len() && start > 0 && words[start - 1] == "--exact";
    let names = words.split_off(if are_several { start } else { words.len() });
    let names = names.iter().map(|name| name.to_string_lossy().into_owned()).collect();
    (Arguments::from_iter(words), names)
}

fn rerun_command() -> String {
    // Cargo names a test's executable `<target>-<hash>`.
    let stem = env::current_exe()
        .ok()
        .and_then(|path| Some(path.file_stem()?.to_str()?.rsplit_once('-')?.0.to_owned()));
    let package = env::var("CARGO_PKG_NAME").map(|name| format!(" -p {name}")).unwrap_or_default();
    format!(
        "cargo test{package}{} -- --exact",
        stem.map(|target| format!(" --test {target}")).unwrap_or_default()
    )
}

struct Shared {
    runner: Runner,
    suite: Suite,
    known: KnownFailures,
    report: OnceLock<Report>,
}

impl Shared {
    /// The first test runs all the cases, so that they meet the instances in the runner's fixed order.
    fn completion(&self, index: usize) -> Result<Completion, Failed> {
        let report = self.report.get_or_init(|| {
            let mut report = self.runner.run(&self.suite, |_| ());
            self.known.apply(&mut report);
            report
        });
        let case = &report.cases[index];
        match (&case.outcome, self.known.lists(&case.name)) {
            (Outcome::Pass { .. }, false) => Ok(Completion::Completed),
            (Outcome::Pass { .. }, true) => {
                Err("it passes, but is listed as a known failure".into())
            }
            (Outcome::Unsupported { reason }, _) => {
                Ok(Completion::ignored_with(format!("unsupported: {reason}")))
            }
            _ if case.known => Ok(Completion::ignored_with("known failure")),
            _ => Err(report.explain(case).unwrap_or_default().into()),
        }
    }
}

/// For each case, whether to list it as ignored.
///
/// Nextest runs each case in a process of its own and takes only the list's word for what to skip.
/// If nothing at all is supported nothing is marked, so that such a run fails.
fn unsupported_cases(runner: &Runner, suite: &Suite) -> Vec<bool> {
    let is_excluded = |case: &Case| case.exclusion(runner.bounds()).is_some();
    let mut refused: HashMap<Operation, bool> = HashMap::new();
    let mut is_unsupported = |case: &Case| {
        // An operation's first case within the limits, its smoke test as a rule, speaks for it.
        let probe = || runner.declines(case);
        is_excluded(case)
            || case
                .operation()
                .is_some_and(|operation| *refused.entry(operation).or_insert_with(probe))
    };
    let unsupported: Vec<bool> = suite.cases().map(&mut is_unsupported).collect();
    let offers_something = suite
        .cases()
        .zip(&unsupported)
        .any(|(case, unsupported)| case.operation().is_some() && !unsupported);
    suite
        .cases()
        .zip(unsupported)
        .map(|(case, unsupported)| {
            unsupported && (offers_something || !stage_of(case.name()).ends_with(SMOKE))
        })
        .collect()
}
