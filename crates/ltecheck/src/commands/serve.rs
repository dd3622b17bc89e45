//! `ltecheck serve`.

use miette::{Result, bail};

use crate::Verdict;

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Result<Verdict> {
    bail!("`ltecheck serve` is not built yet")
}
