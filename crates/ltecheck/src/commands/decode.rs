//! `ltecheck decode`.

use miette::{Result, bail};

use crate::Verdict;

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Result<Verdict> {
    bail!("`ltecheck decode` is not built yet")
}
