//! `ltecheck report`.

use std::path::{Path, PathBuf};

use check_runner::Report;
use lte_report::{Subject, html};
use miette::{IntoDiagnostic, Result, bail};

use super::sim::{ChannelArgs, MAX_SPECS, RunArgs};
use crate::{Verdict, output, specs};

const MAX_RUN_BYTES: u64 = 256 << 20;

const EXAMPLES: &str = "\
A report on specs opens with their throughput under link adaptation, as `sim compare` finds it.
The command exits with 0 once the report is written, whatever it shows.

Examples:
  ltecheck report dl256 -o dl256.html
  ltecheck report dl256 my-proposal.toml --rx 2 -o comparison.html
  ltecheck report ul256-new-tbs --no-sim > tables.html
  ltecheck report run.json -o run.html";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Specs, each a built-in name or a TOML file, compared with the first; or the .json file of a
    /// conformance run
    #[arg(required = true, value_name = "SPEC")]
    inputs: Vec<String>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Leave out everything that needs simulation
    #[arg(long, conflicts_with_all = ["prb", "channel", "rx", "evm", "scs", "seed"])]
    no_sim: bool,
    /// Width of the simulated allocation
    #[arg(long, default_value_t = 6, value_name = "N")]
    prb: usize,
    #[command(flatten)]
    channel: ChannelArgs,
    #[command(flatten)]
    run: RunArgs,
}

#[derive(Clone, clap::ValueEnum)]
enum Format {
    #[value(alias = "htm")]
    Html,
}

pub fn run(args: Args) -> Result<Verdict> {
    output::prepare::<Format>(args.output.as_deref(), None)?;
    let page = match &args.inputs[..] {
        [path] if is_run(path) => run_page(path)?,
        inputs if inputs.iter().any(|path| is_run(path)) => {
            bail!("a conformance run's .json file must be the only input")
        }
        _ => spec_page(&args)?,
    };
    output::deliver(args.output.as_deref(), page)?;
    Ok(Verdict::Good)
}

fn is_run(input: &str) -> bool {
    Path::new(input).extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"))
}

fn run_page(path: &str) -> Result<String> {
    let text = check_files::read_text(Path::new(path), MAX_RUN_BYTES).into_diagnostic()?;
    Ok(html::run(&Report::from_json(path, &text).into_diagnostic()?))
}

fn spec_page(args: &Args) -> Result<String> {
    if args.inputs.len() > MAX_SPECS {
        bail!("a report compares at most {MAX_SPECS} specs, not {}", args.inputs.len());
    }
    let specs = args.inputs.iter().map(|name| specs::load_any(name)).collect::<Result<Vec<_>>>()?;
    let mut subjects: Vec<Subject> = specs.iter().map(Subject::new).collect();
    if !args.no_sim {
        let (channel, seed) = (args.channel.channel(), args.run.seed);
        let width = (args.prb, args.channel.spacing_khz(specs[0].as_lte().is_none())?);
        args.run.observe(|observer| {
            for subject in &mut subjects {
                subject.simulate(width, channel, seed, observer)?;
            }
            Subject::compare(&mut subjects, width, channel, seed, observer);
            Ok(())
        })?;
    }
    Ok(html::specs(&subjects))
}
