//! `ltecheck completions`.

use clap::CommandFactory;
use miette::Result;

use crate::{Cli, Verdict, output};

const EXAMPLES: &str = "\
Examples:
  source <(ltecheck completions bash)
  ltecheck completions fish > ~/.config/fish/completions/ltecheck.fish";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell to complete for
    shell: clap_complete::Shell,
}

pub fn run(args: Args) -> Result<Verdict> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "ltecheck", &mut script);
    output::print(String::from_utf8_lossy(&script))?;
    Ok(Verdict::Good)
}
