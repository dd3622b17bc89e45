//! The `ltecheck` command line: arguments and printing.
//!
//! It is a library so that the Python wheel can hold it too. To test an implementation from Rust, use
//! `lte-conformance` or `nr-conformance`.

#![cfg_attr(not(feature = "workbench"), allow(dead_code))]

mod adapters;
mod builtin;
mod commands;
pub mod embedded;
mod output;
mod run_options;
mod specs;
pub mod standards;
mod stop;
#[cfg(feature = "workbench")]
mod workbench;

use std::ffi::OsString;

use clap::Parser;

const EXAMPLES: &str = "\
Examples:
  ltecheck run                               the suite on the built-in chain
  ltecheck new c lte-tests                   an adapter for your code, to start from
  ltecheck run --exec 'python3 decoder.py'   the suite on a program of yours
  ltecheck tables check mine.toml            what a proposal breaks
  ltecheck tbs --spec dl256 --mcs 27 --prb 100

Exit status: 0 good, 1 findings or failed cases, 2 bad usage or input.";

/// The conformance suite and table workbench for the shared channels of LTE and 5G NR.
#[derive(Parser)]
#[command(name = "ltecheck", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

/// How a command that understood its input ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Verdict {
    /// Exit status 0.
    Good,
    /// Exit status 1: findings or failed cases.
    Findings,
}

impl Verdict {
    fn good_if(good: bool) -> Self {
        if good { Self::Good } else { Self::Findings }
    }
}

/// Runs the command line `words`, of which the first is the program's name, and gives the exit status.
pub fn main(words: impl IntoIterator<Item = OsString>) -> u8 {
    // A message stays on one line, so that a log can be searched for it.
    let handler = || miette::MietteHandlerOpts::new().wrap_lines(false).build();
    let _ = miette::set_hook(Box::new(move |_| Box::new(handler())));
    match check_files::guarded(|| Cli::parse_from(words).command.run()) {
        Ok(Verdict::Good) => 0,
        Ok(Verdict::Findings) => 1,
        Err(error) => {
            output::note(format_args!("{error:?}"));
            2
        }
    }
}
