//! `ltecheck run`.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use check_runner::Report;
use check_suite::Margin;
use miette::{IntoDiagnostic, Result};

use crate::run_options::{Cases, Reports, rerun_command};
use crate::{Verdict, adapters, builtin, output};

const EXAMPLES: &str = "\
Examples:
  ltecheck run                                    the suite on the built-in chain
  ltecheck run --exec 'python3 decoder.py'        on a program of yours
  ltecheck run turbo/decode --lib ./libours.so    some cases, on a C library
  ltecheck run --spec mine.toml --exhaustive      every size of a proposal
  ltecheck run --exec ./ours --junit results.xml --known-failures known.txt";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// List the cases instead of running them
    #[arg(long)]
    list: bool,
    /// How many instances of the implementation run at once [default: one a core]
    #[arg(long, short, visible_alias = "test-threads", value_name = "N")]
    #[arg(conflicts_with = "in_process")]
    jobs: Option<NonZeroUsize>,
    /// Fail a decoder that needs this much more SNR than the reference, and show its error-rate curves
    ///
    /// The `bler/` cases then send about ten times as many blocks, and catch a loss that is 0.1 dB
    /// past the margin.
    #[arg(long, value_name = "DB", conflicts_with_all = ["quick", "random"])]
    margin: Option<Margin>,
    /// Save the smallest failure of each diagnosis in this folder, for `ltecheck replay`
    #[arg(long, value_name = "FOLDER")]
    save_failures: Option<PathBuf>,
    /// Abort the experiments of diagnosis after this long; 0 for none at all
    #[arg(long, value_name = "SECONDS", value_parser = parse_time)]
    diagnosis_time: Option<Duration>,
    #[command(flatten)]
    adapter: adapters::Args,
    #[command(flatten)]
    builtin: builtin::Args,
    #[command(flatten)]
    cases: Cases,
    #[command(flatten)]
    reports: Reports,
}

pub fn run(args: Args) -> Result<Verdict> {
    let mut selection = args.cases.selection()?;
    selection.margin = args.margin;
    let mut runner = match args.adapter.runner()? {
        Some(runner) => runner,
        None => args.builtin.runner(&selection.specs)?,
    };
    let suite = runner.suite(&selection).into_diagnostic()?;
    if args.list {
        suite.check_filters(runner.capabilities()).into_diagnostic()?;
        output::print(suite.cases().map(|case| format!("{}\n", case.name())).collect::<String>())?;
        return Ok(Verdict::Good);
    }
    if let Some(jobs) = args.jobs {
        runner = runner.with_threads(jobs);
    }
    if let Some(time) = args.diagnosis_time {
        runner = runner.with_diagnosis_time(time);
    }
    let margin = args.margin.map(|margin| ["--margin".into(), margin.to_string()]);
    let command = Vec::from_iter(["run".into()].into_iter().chain(margin.into_iter().flatten()));
    let words = [command, args.adapter.words(), args.builtin.words(), args.cases.words()];
    let runner = runner.with_rerun_command(rerun_command(words.concat())?);
    let report = args.reports.report(&runner, &suite)?;
    if let Some(folder) = &args.save_failures {
        let specs = args
            .cases
            .words()
            .chunks(2)
            .filter(|pair| pair[0] == "--spec")
            .flatten()
            .cloned()
            .collect();
        save_failures(
            &report,
            folder,
            &[args.adapter.words(), args.builtin.words(), specs].concat(),
        )?;
    }
    Ok(Verdict::good_if(report.passed()))
}

/// Writes a file for each diagnosis, and says how to replay it with the `options` of this run.
fn save_failures(report: &Report, folder: &Path, options: &[String]) -> Result<()> {
    for (number, (diagnosis, _)) in (1..).zip(report.open_diagnoses()) {
        let Some(failure) = diagnosis.saved_failure() else { continue };
        let path =
            folder.join(format!("{number}-{}.json", failure.step.request.operation().name()));
        output::write_file(&path, failure.to_json())?;
        let file = path.display().to_string();
        let words = [&file].into_iter().chain(options).map(String::as_str);
        output::note(format_args!(
            "saved: ltecheck replay {}",
            shlex::try_join(words).into_diagnostic()?
        ));
    }
    Ok(())
}

fn parse_time(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.ok_or("a time is a number of seconds, 0 or more")
}
