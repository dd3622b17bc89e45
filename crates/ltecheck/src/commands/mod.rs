//! The commands of the suite, a module each.

mod export;
mod grade;
mod host;
mod interface;
mod new;
mod replay;
mod run;
mod serve;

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
    /// Write the stimuli as files, for a bench that cannot be called
    Export(export::Args),
    /// Grade the responses to exported stimuli
    Grade(grade::Args),
    /// Print the C header of `--lib` or the JSON Schema of `--exec`
    Interface(interface::Args),
    /// Serve a shared library for `run --lib`
    #[command(hide = true)]
    Host(host::Args),
    #[cfg(feature = "workbench")]
    #[command(flatten)]
    Workbench(crate::workbench::Command),
}

impl Command {
    pub fn run(self) -> Result<Verdict> {
        match self {
            Self::New(args) => new::run(args),
            Self::Run(args) => run::run(args),
            Self::Replay(args) => replay::run(args),
            Self::Serve(args) => serve::run(args),
            Self::Export(args) => export::run(args),
            Self::Grade(args) => grade::run(args),
            Self::Interface(args) => interface::run(args),
            Self::Host(args) => host::run(args),
            #[cfg(feature = "workbench")]
            Self::Workbench(command) => command.run(),
        }
    }
}
