//! `ltecheck tbs`.

mod answer;
mod category;
mod explain;
mod request;
mod search;

use lte_tables::{ChannelAllocation, Link, REFERENCE_CHANNELS, ReferenceChannel, Tables};
use miette::{Result, bail, miette};

use self::answer::Answer;
use self::request::Request;
use crate::allocation::{self, Grid, Place};
use crate::{Verdict, output, specs};

const EXAMPLES: &str = "\
The size alone is printed for an MCS and a number of PRBs. Any other question prints the steps too.
The status is 1 if the block is too large for --category, or if nothing gives the --size.

Examples:
  ltecheck tbs --spec dl256 --mcs 27 --prb 100
  ltecheck tbs --spec dl256 --mcs 27 --prb 100 --layers 2 --explain
  ltecheck tbs --spec dl64 --mcs 5 --prb 4 --dci 1C --rnti SI-RNTI
  ltecheck tbs --spec dl1024-6bit --mcs 46 --prb 50 --scaling 5/8
  ltecheck tbs --mcs 28 --bandwidth 5 --subframe 0 --cfi 2
  ltecheck tbs --cqi 9 --prb 50
  ltecheck tbs --mcs 28 --prb 25 --category 1
  ltecheck tbs --size 18336
  ltecheck tbs --spec ul64 --mcs 24 --prb 25 --limited-to-16qam
  ltecheck tbs --reference-channel R.7 --subframe 0";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(group = clap::ArgGroup::new("question").required(true))]
pub struct Args {
    /// A built-in spec or the path of a TOML file [default: dl64]
    #[arg(long)]
    spec: Option<String>,
    /// Show the way to the size
    #[arg(long)]
    explain: bool,
    /// Print the figures as text or as JSON
    #[arg(long, value_enum, default_value_t = Format::Text, conflicts_with_all = ["explain", "size"])]
    format: Format,
    /// Find the tables, MCS indices and numbers of PRBs that give this size
    #[arg(long, value_name = "BITS", group = "question", conflicts_with_all = [
        "signalling", "category", "cell", "ports", "cfi", "subframe", "data_symbols",
    ])]
    size: Option<u32>,
    /// Show a reference channel of 36.101 or 36.104, such as R.7 or A3-5; `list` names them all
    #[arg(long, value_name = "NAME", group = "question", conflicts_with_all = [
        "signalling", "spec", "layers", "scaling", "prb", "cell", "ports", "cfi",
        "special_subframe", "prefix", "data_symbols",
    ])]
    reference_channel: Option<String>,
    /// Say whether a UE of this category can take the block, such as 1, 1bis, M1, DL15 or UL5
    #[arg(long, value_name = "NAME")]
    category: Option<String>,
    #[command(flatten)]
    request: Request,
    #[command(flatten)]
    allocation: allocation::Args,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

pub fn run(args: Args) -> Result<Verdict> {
    if let Some(tbs) = args.size {
        return search::run(tbs, args.spec.as_deref(), &args.request, &args.allocation);
    }
    match args.reference_channel.as_deref() {
        Some("list") => output::print(channel_names()).map(|()| Verdict::Good),
        Some(name) => {
            let channel = channel(name, args.allocation.subframe)?;
            let place = place_of(channel, args.allocation.subframe);
            answer(&args, channel.tables, &Request::of(channel), place, Some(channel))
        }
        None => {
            let spec = specs::load(args.spec.as_deref().unwrap_or("dl64"))?;
            let (tables, allocation) = (spec.tables(), &args.allocation);
            let needs_grid = args.request.needs_grid() || args.category.is_some();
            let place = match tables.link {
                Link::Downlink => {
                    allocation.downlink(allocation.subframe, args.request.needs_grid())?
                }
                Link::Uplink => allocation.uplink(needs_grid)?,
            };
            answer(&args, &tables, &args.request, place, None)
        }
    }
}

fn answer(
    args: &Args,
    tables: &Tables<'_>,
    request: &Request,
    place: Place,
    channel: Option<&ReferenceChannel>,
) -> Result<Verdict> {
    let category = args.category.as_deref().map(|name| category::find(name, tables.link));
    let answer = Answer::new(tables, request, place, category.transpose()?)
        .map_err(|error| error.wrap_err(format!("no size in {}", tables.name)))?;
    if args.format == Format::Json {
        output::print(format_args!("{:#}\n", answer.json()))?;
    } else if args.explain || place.grid.is_some() || answer.category.is_some() {
        output::print(explain::steps(&answer, channel))?;
    } else {
        output::print(format_args!("{}\n", answer.size.tbs))?;
    }
    answer.notes.iter().for_each(|note| output::note(format_args!("note: {note}")));
    Ok(Verdict::good_if(answer.category.is_none_or(|fit| fit.fits)))
}

/// The row of a reference channel for this subframe, or else for most of its subframes.
fn channel(name: &str, subframe: Option<u8>) -> Result<&'static ReferenceChannel> {
    let rows: Vec<_> = ReferenceChannel::named(name).collect();
    let Some(&first) = rows.first() else {
        let help = "`ltecheck tbs --reference-channel list` names them all";
        return Err(miette!(help = help, "there is no reference channel {name:?}"));
    };
    let Some(number) = subframe else { return Ok(first) };
    if first.link() == Link::Uplink {
        bail!("{} is an uplink channel, the same in every subframe", first.name);
    }
    let mut known: Vec<_> = rows.iter().flat_map(|row| row.subframes()).collect();
    known.sort();
    let found = rows.into_iter().find(|row| row.subframes().contains(&number));
    found.ok_or_else(|| miette!("{} is known in subframes {known:?}, not in {number}", first.name))
}

fn place_of(channel: &ReferenceChannel, number: Option<u8>) -> Place {
    let grid = match channel.allocation {
        ChannelAllocation::Pdsch { mut subframe, prbs, .. } => {
            subframe.number = number.unwrap_or(subframe.number);
            Some(Grid::Cell(subframe, [prbs; 2]))
        }
        ChannelAllocation::Pusch { data_symbols, .. } => Some(Grid::Pusch(data_symbols)),
        _ => None,
    };
    Place { n_prb: channel.n_prb(), special_subframe: None, grid }
}

fn channel_names() -> String {
    let line = |rows: &[ReferenceChannel]| {
        format!("{:20} {:9} {}\n", rows[0].name, rows[0].link(), rows[0].source)
    };
    REFERENCE_CHANNELS.chunk_by(|a, b| a.name == b.name).map(line).collect()
}
