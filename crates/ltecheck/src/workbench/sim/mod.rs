//! `ltecheck sim`.

mod blocks;
mod compare;
mod design;
mod destination;
mod link;
mod progress;
mod reproduce;
mod results;
mod table;
mod task;

use std::path::PathBuf;

use lte_sim::{Campaign, Plan, Shard};
use miette::{IntoDiagnostic, Result};

use self::blocks::Blocks;
pub use self::compare::MAX_SPECS;
pub use self::link::ChannelArgs;
pub use self::progress::RunArgs;
use crate::{Verdict, output};

const EXAMPLES: &str = "\
Without --curve or --snr, this finds the SNR that each block needs. SNR is Es/N0 at one receive
antenna. `sim compare` tells which of several specs gives more throughput.

Examples:
  ltecheck sim compare dl64 dl256 -o gain.svg
  ltecheck sim --tbs 2984 --qm 8 --g 3840 --bler 0.1 --format json
  ltecheck sim --spec dl256 --table cqi --rx 2
  ltecheck sim --spec dl256 --mcs 27 --prb 25 --channel EPA5 --rx 2 --evm 3.5
  ltecheck sim --spec nr-64qam-low-se --mcs 5 --channel TDLA30-10 --rx 4 --bler 1e-5
  ltecheck sim --reference-channel R.2 --channel EVA5 --rx 2 --rv 0,1,2,3 --snr -4:2:1
  ltecheck sim --spec dl1024 --curve --rv 0,2,3,1 --plot throughput -o throughput.svg
  ltecheck sim --spec dl256 --snr -8:28:0.25 --shard 1/2 --state 1.json
  ltecheck sim merge 1.json 2.json -o curves.csv
  ltecheck sim design --qm 8 --from 711 --to 948 --entries 4 --rx 2
  ltecheck sim reproduce --quick";

#[derive(clap::Args)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    blocks: Box<blocks::BlockArgs>,
    #[command(flatten)]
    link: link::LinkArgs,
    #[command(flatten)]
    search: task::SearchArgs,
    #[command(flatten)]
    curve: task::CurveArgs,
    #[command(flatten)]
    run: RunArgs,
    /// Save finished jobs here, and carry on from them if the file exists
    #[arg(long, value_name = "FILE")]
    state: Option<PathBuf>,
    /// Run only part I of N, counted from 1; `sim merge` joins the state files
    #[arg(long, value_name = "I/N", requires = "state", conflicts_with_all = ["format", "output", "plot"])]
    shard: Option<Shard>,
    #[command(flatten)]
    results: results::ResultArgs,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Compare the throughput of specs under link adaptation
    Compare(Box<compare::Args>),
    /// Join the state files of a campaign's shards, or print one finished campaign again
    Merge(MergeArgs),
    /// Find the code rates that space entries evenly in required SNR
    Design(Box<design::Args>),
    /// Simulate the proposals' SNR results again, and print ours against theirs
    Reproduce(reproduce::Args),
}

#[derive(clap::Args)]
#[command(after_help = "Example:\n  ltecheck sim merge shards/*.json -o results.csv")]
struct MergeArgs {
    /// The state file of each shard
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    results: results::ResultArgs,
}

pub fn run(args: Args) -> Result<Verdict> {
    match args.command {
        None => simulate(&args),
        Some(Command::Merge(args)) => {
            let campaign = Campaign::merge(&args.files).into_diagnostic()?;
            args.results.emit(&campaign, args.results.prepare(campaign.plan())?)
        }
        Some(Command::Compare(args)) => compare::run(&args),
        Some(Command::Design(args)) => design::run(&args),
        Some(Command::Reproduce(args)) => reproduce::run(&args),
    }
}

fn simulate(args: &Args) -> Result<Verdict> {
    let Blocks { subject, cases, warnings, target_bler } = args.blocks.blocks(&args.link)?;
    let task = args.curve.task(&args.search, &args.link, target_bler);
    let is_nr = cases.iter().any(|case| case.link.block.nr.is_some());
    let title = format!("{subject}, {}", args.link.description(is_nr));
    let plan = Plan { title, seed: args.run.seed, task, cases };
    let format = args.results.prepare(&plan)?;

    let (shard, state) = (args.shard.unwrap_or(Shard::WHOLE), args.state.as_deref());
    state.map_or(Ok(()), check_files::reserve_to_update).into_diagnostic()?;
    let mut campaign = match state {
        Some(path) => Campaign::resume(plan, shard, path),
        None => Campaign::new(plan, shard),
    }
    .into_diagnostic()?;
    table::warn(warnings);
    let (done, total) = campaign.jobs_done();
    if done > 0 {
        output::note(format_args!("Resuming with {done} of {total} jobs done."));
    }
    args.run.observe(|observer| campaign.run(state, observer))?;
    if args.shard.is_some() {
        output::note(format_args!("Shard {shard} is finished."));
        return Ok(Verdict::Good);
    }
    args.results.emit(&campaign, format)
}
