//! One module a command.

mod bench;
mod completions;
mod decode;
mod encode;
mod export;
mod grade;
mod host;
mod interface;
mod new;
mod replay;
mod report;
mod run;
mod serve;
mod sim;
mod tables;
mod tbs;
mod verify;

use miette::Result;

use crate::Verdict;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Write an adapter that connects your code to the suite
    New(new::Args),
    /// Run the suite on an implementation
    Run(run::Args),
    /// Make a saved failure happen again
    Replay(replay::Args),
    /// Serve the built-in chain as an `--exec` adapter
    Serve(serve::Args),
    /// Encode transport blocks given as JSON Lines
    Encode(encode::Args),
    /// Decode transport blocks given as JSON Lines
    Decode(decode::Args),
    /// Check someone else's vectors against the reference
    Verify(verify::Args),
    /// Write the stimuli as files, for a bench that cannot be called
    Export(export::Args),
    /// Grade the responses to exported stimuli
    Grade(grade::Args),
    /// Print the C header of `--lib` or the JSON Schema of `--exec`
    Interface(interface::Args),
    /// Serve a shared library for `run --lib`
    #[command(hide = true)]
    Host(host::Args),
    /// Look up a transport block size, its channel bits, or the MCS for a CQI or a size
    Tbs(tbs::Args),
    /// Simulate block error rate and required SNR
    Sim(sim::Args),
    /// Write an HTML report
    Report(report::Args),
    /// Measure the speed of the tuned chain
    Bench(bench::Args),
    /// Show, check, compare, derive and import tables
    #[command(subcommand)]
    Tables(tables::Command),
    /// Print a completion script for a shell
    Completions(completions::Args),
}

impl Command {
    pub fn run(self) -> Result<Verdict> {
        match self {
            Self::New(args) => new::run(args),
            Self::Run(args) => run::run(args),
            Self::Replay(args) => replay::run(args),
            Self::Serve(args) => serve::run(args),
            Self::Encode(args) => encode::run(args),
            Self::Decode(args) => decode::run(args),
            Self::Verify(args) => verify::run(args),
            Self::Export(args) => export::run(args),
            Self::Grade(args) => grade::run(args),
            Self::Interface(args) => interface::run(args),
            Self::Host(args) => host::run(args),
            Self::Tbs(args) => tbs::run(args),
            Self::Sim(args) => sim::run(args),
            Self::Report(args) => report::run(args),
            Self::Bench(args) => bench::run(args),
            Self::Completions(args) => completions::run(args),
            Self::Tables(command) => command.run(),
        }
    }
}
