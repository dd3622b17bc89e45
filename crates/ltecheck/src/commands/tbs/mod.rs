//! `ltecheck tbs`.

mod explain;
mod request;

use miette::Result;

use self::request::Request;
use crate::{Verdict, output, specs};

const EXAMPLES: &str = "\
Examples:
  ltecheck tbs --spec dl256 --mcs 27 --prb 100
  ltecheck tbs --spec dl256 --mcs 27 --prb 100 --layers 2 --explain
  ltecheck tbs --spec dl256 --mcs 27 --prb 100 --dci 2C --alt-row 33A
  ltecheck tbs --spec dl64 --mcs 5 --prb 4 --dci 1C --rnti SI-RNTI
  ltecheck tbs --spec ul256-new-tbs --i-tbs 34 --prb 10";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A built-in spec or the path of a TOML file
    #[arg(long, default_value = "dl64")]
    spec: String,
    /// Show the way to the size
    #[arg(long)]
    explain: bool,
    #[command(flatten)]
    request: Request,
}

pub fn run(args: Args) -> Result<Verdict> {
    let spec = specs::load(&args.spec)?;
    let tables = spec.tables();
    let answer = args
        .request
        .look_up(&tables)
        .map_err(|error| error.wrap_err(format!("no size in {}", tables.name)))?;
    if args.explain {
        output::print(explain::steps(&tables, &args.request, &answer))?;
    } else {
        output::print(format_args!("{}\n", answer.tbs))?;
    }
    Ok(Verdict::Good)
}
