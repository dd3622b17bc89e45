//! `ltecheck run`.

use std::num::NonZeroUsize;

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
    let selection = args.cases.selection()?;
    let mut runner = match args.adapter.runner()? {
        Some(runner) => runner,
        None => args.builtin.runner(&selection.specs)?,
    };
    let suite = runner.suite(&selection).into_diagnostic()?;
    if args.list {
        output::print(suite.cases().map(|case| format!("{}\n", case.name())).collect::<String>())?;
        return Ok(Verdict::Good);
    }
    if let Some(jobs) = args.jobs {
        runner = runner.with_threads(jobs);
    }
    let words =
        [vec!["run".into()], args.adapter.words(), args.builtin.words(), args.cases.words()];
    args.reports.run(&runner.with_rerun_command(rerun_command(words.concat())?), &suite)
}
