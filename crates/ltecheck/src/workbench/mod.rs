//! The commands that a run of the suite does not need, and `cargo suite` does not build.

mod allocation;
mod bench;
mod completions;
mod decode;
mod encode;
mod input;
mod report;
mod sim;
mod tables;
mod tbs;
mod verify;

use miette::Result;

use crate::Verdict;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Encode transport blocks given as JSON Lines
    Encode(encode::Args),
    /// Decode transport blocks given as JSON Lines
    Decode(decode::Args),
    /// Check someone else's vectors against the reference
    Verify(verify::Args),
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
            Self::Encode(args) => encode::run(args),
            Self::Decode(args) => decode::run(args),
            Self::Verify(args) => verify::run(args),
            Self::Tbs(args) => tbs::run(args),
            Self::Sim(args) => sim::run(args),
            Self::Report(args) => report::run(args),
            Self::Bench(args) => bench::run(args),
            Self::Tables(command) => command.run(),
            Self::Completions(args) => completions::run(args),
        }
    }
}
