//! `ltecheck serve`.

use std::io::{stdin, stdout};

use check_suite::Mistake;
use miette::{IntoDiagnostic, Result, WrapErr};

use crate::standards::{self, STANDARDS};
use crate::{Verdict, builtin, output};

const EXAMPLES: &str = "\
Examples:
  ltecheck run --exec 'ltecheck serve'                    the suite through the exec protocol
  ltecheck run --exec 'ltecheck serve --fault rv-ignored' see how a fault is reported
  ltecheck serve --only encode,decode                     whole transport blocks only
  ltecheck serve --list-faults --explain";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Also follow this spec, a built-in name or a TOML file
    #[arg(long = "spec", value_name = "SPEC")]
    specs: Vec<String>,
    /// Print the names of the faults, one a line
    #[arg(long, conflicts_with_all = ["builtin", "specs"])]
    list_faults: bool,
    /// With --list-faults: also say what each does
    #[arg(long, requires = "list_faults")]
    explain: bool,
    #[command(flatten)]
    builtin: builtin::Args,
}

pub fn run(args: Args) -> Result<Verdict> {
    if args.list_faults {
        let line = |(_, fault): (_, Mistake)| match args.explain {
            true => format!("{:<34}{}\n", fault.name, fault.description),
            false => format!("{}\n", fault.name),
        };
        output::print(builtin::faults().map(line).collect::<String>())?;
        return Ok(Verdict::Good);
    }
    let mut implementation = args.builtin.implementation(&standards::given(&args.specs)?);
    check_adapters::serve(STANDARDS, &mut *implementation, stdin().lock(), stdout().lock())
        .into_diagnostic()
        .wrap_err("cannot serve on standard input and output")?;
    Ok(Verdict::Good)
}
