//! `ltecheck grade`.

use miette::{Result, bail};

use crate::Verdict;

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Result<Verdict> {
    bail!("`ltecheck grade` is not built yet")
}
