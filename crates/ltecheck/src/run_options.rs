//! The options that every command with a verdict shares: which cases, and which reports.

use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;

use check_runner::{KnownFailures, Report, Runner};
use check_suite::{RandomRun, Selection, Suite};
use indicatif::{ProgressBar, ProgressStyle};
use miette::{IntoDiagnostic, Result, bail};

use crate::{Verdict, output, standards};

#[derive(clap::Args)]
#[command(next_help_heading = "Cases")]
pub struct Cases {
    /// Take only cases whose names contain one of these; `*` stands for any text
    ///
    /// A filter with `=`, `<` or `>` is a condition on the requests, such as 'qm=8|10,rv>0'.
    #[arg(value_name = "FILTER")]
    filters: Vec<String>,
    /// Match whole names
    #[arg(long)]
    exact: bool,
    /// Leave out cases whose names contain this, or that meet this condition
    #[arg(long, value_name = "FILTER")]
    skip: Vec<String>,
    /// Test against this spec, a built-in name or a TOML file, in place of the declared ones
    #[arg(long = "spec", value_name = "SPEC")]
    specs: Vec<String>,
    /// Ask little, for a slow implementation: every operation, and every pair of parameter classes
    #[arg(long, conflicts_with_all = ["exhaustive", "random"])]
    quick: bool,
    /// Add every MCS, allocation and redundancy version, and every size on several layers and in each
    /// UE category's soft buffer
    #[arg(long, conflicts_with = "random")]
    exhaustive: bool,
    /// Draw this many schedulable transmissions in place of the usual cases
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=RandomRun::MOST as i64))]
    random: Option<u32>,
    /// The seed of --random, to draw the same transmissions again [default: a new one]
    #[arg(long, value_name = "S", requires = "random")]
    seed: Option<u64>,
    /// Use the golden data in this folder, not the built-in copy
    #[arg(long, value_name = "FOLDER")]
    golden: Option<PathBuf>,
}

impl Cases {
    pub fn selection(&self) -> Result<Selection> {
        let random = self.random.map(|count| {
            let seed = self.seed.unwrap_or_else(|| RandomState::new().hash_one(()) >> 32);
            // At once, so that a run that is cut short can still be repeated.
            output::note(format_args!("Drawing {count} transmissions with --seed {seed}"));
            RandomRun::new(count as usize, seed)
        });
        // Naming an exhaustive case is enough to select it.
        let is_exhaustive = |filter: &String| check_suite::stage_of(filter).ends_with("exhaustive");
        Ok(Selection {
            filters: self.filters.clone(),
            skip: self.skip.clone(),
            exact: self.exact,
            specs: standards::given(&self.specs)?,
            exhaustive: self.exhaustive || self.filters.iter().any(is_exhaustive),
            golden: self.golden.clone(),
            quick: self.quick,
            random,
            ..Selection::default()
        })
    }

    /// The options that a rerun of one case needs, as the words of a command line.
    pub fn words(&self) -> Vec<String> {
        let specs = self.specs.iter().flat_map(|spec| ["--spec".into(), spec.clone()]);
        specs
            .chain(
                self.golden
                    .iter()
                    .flat_map(|folder| ["--golden".into(), folder.display().to_string()]),
            )
            .collect()
    }
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Junit,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reports")]
pub struct Reports {
    /// What to print
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Also write the JSON report to this file
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Also write a JUnit report to this file
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Hold the run to this baseline; it fails if anything is better or worse
    #[arg(long, value_name = "FILE")]
    known_failures: Option<PathBuf>,
    /// Write this run's baseline, for --known-failures
    #[arg(long, value_name = "FILE")]
    write_known_failures: Option<PathBuf>,
}

impl Reports {
    /// Runs `suite`, with progress on a terminal, and writes the reports.
    pub fn run(&self, runner: &Runner, suite: &Suite) -> Result<Verdict> {
        Ok(Verdict::good_if(self.report(runner, suite)?.passed()))
    }

    /// The same, giving the report.
    pub fn report(&self, runner: &Runner, suite: &Suite) -> Result<Report> {
        self.reserve_files().into_diagnostic()?;
        let known = self
            .known_failures
            .as_deref()
            .map(KnownFailures::read)
            .transpose()
            .into_diagnostic()?;
        suite.check_filters(runner.capabilities()).into_diagnostic()?;
        crate::stop::report_on_signals();
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {elapsed} {wide_msg}")
            .into_diagnostic()?;
        let progress = ProgressBar::new(suite.cases().len() as u64).with_style(style);
        let mut report = runner.run(suite, |case| {
            progress.set_message(case.name.clone());
            progress.inc(1);
        });
        progress.finish_and_clear();
        if let Some(known) = known {
            known.apply(&mut report);
        }
        match self.format {
            Format::Text => output::print(format_args!("{report:#}"))?,
            Format::Json => output::print(report.to_json())?,
            Format::Junit => output::print(report.to_junit())?,
        }
        let files: [(_, fn(&Report) -> _); 3] = [
            (&self.json, Report::to_json),
            (&self.junit, Report::to_junit),
            (&self.write_known_failures, KnownFailures::listing),
        ];
        // A run that was cut short is no baseline.
        let is_whole = report.problems.is_empty();
        for (path, render) in files.into_iter().take(if is_whole { 3 } else { 2 }) {
            path.iter().try_for_each(|path| output::write_file(path, render(&report)))?;
        }
        if let Some(path) = self.write_known_failures.as_ref().filter(|_| !is_whole) {
            output::note(format_args!(
                "{} was not written, as the run was not whole",
                path.display()
            ));
        }
        if report.could_not_start_again {
            bail!("the implementation did not start again, so the run is no verdict on it");
        }
        Ok(report)
    }

    fn reserve_files(&self) -> Result<(), check_files::Error> {
        self.json.iter().chain(&self.junit).try_for_each(|path| check_files::reserve(path))?;
        match (&self.known_failures, &self.write_known_failures) {
            (Some(old), Some(new)) if check_files::is_same(old, new) => {
                check_files::reserve_to_update(new)
            }
            (_, new) => new.as_deref().map_or(Ok(()), check_files::reserve),
        }
    }
}

/// The start of the command that reruns one case: `ltecheck`, then `words` quoted for a shell.
pub fn rerun_command(words: impl IntoIterator<Item = String>) -> Result<String> {
    let words: Vec<String> = words.into_iter().collect();
    let quoted = shlex::try_join(words.iter().map(String::as_str)).into_diagnostic()?;
    Ok(format!("ltecheck {quoted} --exact"))
}
