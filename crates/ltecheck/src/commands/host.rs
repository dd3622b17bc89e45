//! The process that `ltecheck run --lib` loads a library in.

use std::path::PathBuf;
use std::process;

use miette::Result;

use crate::{Verdict, output};

#[derive(clap::Args)]
pub struct Args {
    /// The shared library
    library: PathBuf,
}

pub fn run(args: Args) -> Result<Verdict> {
    if let Err(error) = check_adapters::host_library(crate::standards::STANDARDS, &args.library) {
        // Plain, since the parent quotes it in an error of its own.
        output::note(error);
        process::exit(2);
    }
    Ok(Verdict::Good)
}
