//! `ltecheck grade`.

use std::path::PathBuf;

use check_adapters::Responses;
use miette::{IntoDiagnostic, Result};

use crate::run_options::{Cases, Reports, rerun_command};
use crate::{Verdict, output};

const EXAMPLES: &str = "\
The cases, limits and conventions are those of the export. A case without a response is an error.

Examples:
  ltecheck grade bench                         the responses in bench/responses/
  ltecheck grade bench --responses out.hex     in a file of your choice
  ltecheck grade bench crc/attach --junit results.xml";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The folder that `ltecheck export` wrote
    folder: PathBuf,
    /// A file of responses, or a folder of them [default: FOLDER/responses]
    #[arg(long, value_name = "PATH")]
    responses: Vec<PathBuf>,
    #[command(flatten)]
    cases: Cases,
    #[command(flatten)]
    reports: Reports,
}

pub fn run(args: Args) -> Result<Verdict> {
    let responses = Responses::read(&args.folder, &args.responses).into_diagnostic()?;
    for warning in responses.warnings() {
        output::note(format_args!("warning: {warning}"));
    }
    let (runner, suite) = responses
        .into_run(crate::standards::STANDARDS, args.cases.selection()?)
        .into_diagnostic()?;
    let mut words = vec!["grade".into(), args.folder.display().to_string()];
    words.extend(
        args.responses.iter().flat_map(|path| ["--responses".into(), path.display().to_string()]),
    );
    words.extend(args.cases.words());
    args.reports.run(&runner.with_rerun_command(rerun_command(words)?), &suite)
}
