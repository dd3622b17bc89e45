//! `ltecheck tables derive`.

use miette::{Result, bail};

use crate::Verdict;

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Result<Verdict> {
    bail!("`ltecheck tables derive` is not built yet")
}
