//! `ltecheck tables`: the workbench.

mod check;
mod derive;
mod diff;
mod import;
mod list;
mod rates;
mod show;

use miette::Result;

use crate::Verdict;

#[derive(clap::Subcommand)]
pub enum Command {
    /// List the built-in specs
    List(list::Args),
    /// Print a table
    Show(show::Args),
    /// Check the invariants and design goals of specs
    Check(check::Args),
    /// Check a spec's code rates on the real subframes of a cell
    Rates(rates::Args),
    /// Compare two specs
    Diff(diff::Args),
    /// Derive table entries from a rule
    Derive(derive::Args),
    /// Turn a table in a document into a spec
    Import(import::Args),
}

impl Command {
    pub fn run(self) -> Result<Verdict> {
        match self {
            Self::List(args) => list::run(args),
            Self::Show(args) => show::run(args),
            Self::Check(args) => check::run(args),
            Self::Rates(args) => rates::run(args),
            Self::Diff(args) => diff::run(args),
            Self::Derive(args) => derive::run(args),
            Self::Import(args) => import::run(args),
        }
    }
}
