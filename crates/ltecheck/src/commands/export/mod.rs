//! `ltecheck export`.

mod declaration;

use std::path::PathBuf;

use check_adapters::{Export, ExportFormat};
use declaration::Declaration;
use miette::{IntoDiagnostic, Result, bail};

use crate::run_options::Cases;
use crate::{Verdict, output};

const EXAMPLES: &str = "\
Have the bench write its responses into FOLDER/responses/, then run `ltecheck grade FOLDER`.

Examples:
  ltecheck export --out bench --format hex --operations crc_attach
  ltecheck export --out bench --format hex --operations turbo_decode --llr-width 6
  ltecheck export --out bench --format mat --capabilities ours.json
  ltecheck export --out bench --quick --limit beyond_scheduling=false --limit max_qm=6
  ltecheck export --out bench --format bbdev turbo/";

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// The requests of `run --exec`, in one file
    Json,
    /// Words for $readmemh, in a file for each operation
    Hex,
    /// A MAT-file for each operation, for MATLAB and Octave
    #[value(alias = "matlab", alias = "octave")]
    Mat,
    /// A DPDK test-bbdev .data file for each request
    Bbdev,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Where to write; an earlier export there is replaced, and its responses are kept
    #[arg(long, short, value_name = "FOLDER")]
    out: PathBuf,
    /// The form of the stimuli
    #[arg(long, value_enum, default_value = "json")]
    format: Format,
    #[command(flatten)]
    declaration: Declaration,
    #[command(flatten)]
    cases: Cases,
}

pub fn run(args: Args) -> Result<Verdict> {
    let format = match args.format {
        Format::Json => ExportFormat::Json,
        Format::Hex => ExportFormat::Hex,
        Format::Mat => ExportFormat::Mat,
        Format::Bbdev => ExportFormat::Bbdev,
    };
    let capabilities = args.declaration.capabilities()?;
    let export =
        Export::new(crate::standards::STANDARDS, &args.cases.selection()?, capabilities, format)
            .into_diagnostic()?;
    if export.cases() == 0 {
        bail!("there is nothing to export: no case matches the filters, the limits and the format");
    }
    export.write(&args.out).into_diagnostic()?;
    let conventions =
        serde_json::to_string(&export.capabilities().conventions).into_diagnostic()?;
    output::print(format_args!(
        "exported {} cases to {}\nleft out {} that are not offered, past a limit or unfit for the format\n\
         conventions: {conventions}\n",
        export.cases(),
        args.out.display(),
        export.left_out(),
    ))?;
    Ok(Verdict::Good)
}
