//! `ltecheck tbs`.

mod answer;
mod category;
mod explain;
mod nr;
mod request;
mod search;
mod words;

use lte_spec::{AnySpec, Spec};
use lte_tables::{ChannelAllocation, Link, REFERENCE_CHANNELS, ReferenceChannel, Tables};
use miette::{Result, bail, ensure, miette};

use self::answer::Answer;
use self::request::Request;
use crate::workbench::allocation::{self, Grid, Place};
use crate::{Verdict, output, specs};

const EXAMPLES: &str = "\
The size alone is printed for an MCS and a number of PRBs. Any other question prints the steps too.
The status is 1 if the block is too large for --category, or if nothing gives the --size.
The spec says which standard is meant.

Examples:
  ltecheck tbs --spec dl256 --mcs 27 --prb 100
  ltecheck tbs --spec dl256 --mcs 27 --prb 100 --layers 2 --explain
  ltecheck tbs --spec dl64 --mcs 5 --prb 4 --dci 1C --rnti SI-RNTI
  ltecheck tbs --spec dl1024-6bit --mcs 46 --prb 50 --scaling 5/8
  ltecheck tbs --mcs 28 --bandwidth 5 --subframe 0 --cfi 2
  ltecheck tbs --cqi 9 --prb 50
  ltecheck tbs --mcs 28 --prb 25 --category 1
  ltecheck tbs --size 18336
  ltecheck tbs --size 1800 --mcs 19
  ltecheck tbs --spec ul64 --mcs 24 --prb 25 --limited-to-16qam
  ltecheck tbs --reference-channel R.7 --subframe 0
  ltecheck tbs --spec nr-256qam --mcs 27 --prb 273 --layers 4 --symbols 12 --dmrs 12
  ltecheck tbs --spec nr-64qam --mcs 20 --prb 51 --bwp-prbs 51 --n-rnti 0x4601 --n-id 1
  ltecheck tbs --reference-channel G-FR1-A3-8";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(group = clap::ArgGroup::new("question").required(true).multiple(true))]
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
    /// Find the tables, MCS indices and numbers of PRBs that give this size, and its code blocks
    #[arg(long, value_name = "BITS", group = "question", conflicts_with_all = [
        "cqi", "i_tbs", "reference_channel", "signalling", "category", "cell", "ports", "cfi", "subframe", "data_symbols",
    ])]
    size: Option<u32>,
    /// Show a reference channel such as R.7, A3-5 or G-FR1-A3-8; `list` names them all
    #[arg(long, value_name = "NAME", group = "question", conflicts_with_all = [
        "cqi", "i_tbs", "nr_grant", "signalling", "spec", "layers", "scaling", "prb", "cell", "ports", "cfi",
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
    #[command(flatten)]
    nr: nr::Options,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

pub fn run(args: Args) -> Result<Verdict> {
    let channel = args.reference_channel.as_deref();
    if channel == Some("list") {
        return output::print(channel_names()).map(|()| Verdict::Good);
    }
    if let Some(channel) = channel.and_then(nr_tables::ReferenceChannel::by_name) {
        ensure_none_for_lte(&args)?;
        return print_nr(&args, &nr::Answer::of_channel(channel, &args.nr)?);
    }
    match args.spec.as_deref().map(specs::load_any).transpose()? {
        Some(AnySpec::Nr(spec)) => for_nr(&args, spec.tables()),
        Some(AnySpec::Lte(spec)) => for_lte(&args, Some(*spec)),
        None => for_lte(&args, None),
    }
}

fn for_nr(args: &Args, tables: nr_tables::Tables<'_>) -> Result<Verdict> {
    ensure_none_for_lte(args)?;
    let Request { mcs, cqi, layers, .. } = args.request;
    let [mcs, cqi, layers] = [mcs, cqi, layers].map(|value| value.map(usize::from));
    let n_prb = args.allocation.prb.map(|n_prb| n_prb as usize);
    let question = nr::Question { tables, mcs, cqi, n_prb, layers, options: &args.nr };
    if let Some(tbs) = args.size {
        return nr::search(tbs as usize, &question);
    }
    let answer = nr::Answer::new(&question);
    print_nr(args, &answer.map_err(|error| error.wrap_err(format!("no size in {}", tables.name)))?)
}

fn ensure_none_for_lte(args: &Args) -> Result<()> {
    ensure!(
        !args.request.is_for_lte_only()
            && !args.allocation.has_more_than_a_width()
            && args.category.is_none(),
        "NR takes --mcs, --cqi, --size, --prb, --layers and the options that --help lists under NR; the others are for LTE"
    );
    Ok(())
}

fn print_nr(args: &Args, answer: &nr::Answer<'_>) -> Result<Verdict> {
    if args.format == Format::Json {
        output::print(format_args!("{:#}\n", answer.json()))?;
    } else if args.explain || args.request.mcs.is_none() || args.nr.asks_for_more() {
        output::print(nr::steps(answer))?;
    } else {
        output::print(format_args!("{}\n", answer.size.tbs))?;
    }
    answer.notes.iter().for_each(|note| output::note(format_args!("note: {note}")));
    Ok(Verdict::Good)
}

fn for_lte(args: &Args, spec: Option<Spec>) -> Result<Verdict> {
    let allocation = &args.allocation;
    let named = args.reference_channel.as_deref().map(|name| channel(name, allocation.subframe));
    let channel = named.transpose()?;
    ensure!(
        args.nr == nr::Options::default(),
        "the options that --help lists under NR need a spec for NR, such as --spec nr-256qam"
    );
    if let Some(tbs) = args.size {
        return search::run(tbs, spec, &args.request, allocation);
    }
    if let Some(channel) = channel {
        let place = place_of(channel, allocation.subframe);
        return answer(args, channel.tables, &Request::of(channel), place, Some(channel));
    }
    let spec = spec.map_or_else(|| specs::load("dl64"), Ok)?;
    let (tables, needs_grid) = (spec.tables(), args.request.needs_grid());
    let place = match tables.link {
        Link::Downlink => allocation.downlink(allocation.subframe, needs_grid)?,
        Link::Uplink => allocation.uplink(needs_grid || args.category.is_some())?,
    };
    answer(args, &tables, &args.request, place, None)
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
    let lte = REFERENCE_CHANNELS.chunk_by(|a, b| a.name == b.name);
    let lte = lte.map(|rows| (rows[0].name, rows[0].link().name(), rows[0].source));
    let nr = nr_tables::REFERENCE_CHANNELS.iter().map(|it| (it.name, it.link.name(), it.source));
    lte.chain(nr).map(|(name, link, source)| format!("{name:22} {link:9} {source}\n")).collect()
}
