//! `ltecheck export`.

use miette::{Result, bail};

use crate::Verdict;

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Result<Verdict> {
    bail!("`ltecheck export` is not built yet")
}
