//! The `ltecheck` command line: arguments and printing.

mod adapters;
mod builtin;
mod commands;
mod input;
mod output;
mod run_options;
mod specs;

use std::process::ExitCode;

use clap::Parser;

/// The conformance suite and table workbench for LTE's shared channels.
#[derive(Parser)]
#[command(name = "ltecheck", version)]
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

fn main() -> ExitCode {
    match Cli::parse().command.run() {
        Ok(Verdict::Good) => ExitCode::SUCCESS,
        Ok(Verdict::Findings) => ExitCode::from(1),
        Err(error) => {
            output::note(format_args!("{error:?}"));
            ExitCode::from(2)
        }
    }
}
