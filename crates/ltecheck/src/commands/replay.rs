//! `ltecheck replay`.

use std::path::PathBuf;

use check_diagnosis::SavedFailure;
use check_suite::Outcome;
use miette::{IntoDiagnostic, Result};

use crate::standards::{self, STANDARDS};
use crate::{Verdict, adapters, builtin, output};

const EXAMPLES: &str = "\
`ltecheck run --save-failures FOLDER` writes such files. A replay makes only the file's requests, on
one new instance. Its status is 0 if the last answer is now right.

Examples:
  ltecheck replay failures/1-decode.json --exec ./ours
  gdb --args ltecheck replay failures/1-decode.json --lib ./libours.so --in-process";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A saved failure
    file: PathBuf,
    /// Let the built-in chain know this spec, a built-in name or a TOML file
    #[arg(long = "spec", value_name = "SPEC")]
    specs: Vec<String>,
    #[command(flatten)]
    adapter: adapters::Args,
    #[command(flatten)]
    builtin: builtin::Args,
}

pub fn run(args: Args) -> Result<Verdict> {
    let saved = SavedFailure::read(&args.file, STANDARDS).into_diagnostic()?;
    let runner = match args.adapter.runner()? {
        Some(runner) => runner,
        None => args.builtin.runner(&standards::given(&args.specs)?)?,
    };
    let outcome = runner.replay(&saved).into_diagnostic()?;
    let last = format!("request {0} of {0}", saved.history.len() + 1);
    let text = match &outcome {
        Outcome::Pass { .. } => format!("PASS: {last} is answered rightly\n"),
        Outcome::Unsupported { reason } => format!("FAIL: {last} is unsupported: {reason}\n"),
        Outcome::Fail(failure) => format!("{failure}\nFAIL: {last} is answered wrongly\n"),
        Outcome::Error(failure) => format!("{failure}\nFAIL: there is no answer to {last}\n"),
    };
    output::print(text.replace(|c: char| c.is_control() && c != '\n', " "))?;
    Ok(Verdict::good_if(matches!(outcome, Outcome::Pass { .. })))
}
