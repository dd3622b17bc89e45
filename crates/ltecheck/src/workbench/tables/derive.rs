//! `ltecheck tables derive`.

use clap::value_parser;
use lte_spec::derive::{self, Design, Method, RowRule, Sizes};
use lte_spec::{Decimal, MAX_TBS};
use lte_tables::{ITbs, MAX_PRB, Ratio};
use miette::{Result, bail};
use serde_json::json;

use crate::specs::{self, parse_qm};
use crate::{Verdict, output};

const EXAMPLES: &str = "\
Examples:
  ltecheck tables derive --qm 8 --rate 711 --res 120 --max-rate 0.93 --max-tbs 97896 --format csv
  ltecheck tables derive --qm 8 --rate 915.456 --res 144 --method qpp --i-tbs 34 --format toml";
const ENTRIES_EXAMPLE: &str =
    "  ltecheck tables derive entries --qm 8 --rate 948 --to-qm 10 --count 2";
const RESCALE_EXAMPLE: &str =
    "  ltecheck tables derive rescale --qm 8 --rate 948 --res 136 --to-res 144";

/// Without a subcommand, derives one TBS row.
#[derive(clap::Args)]
#[command(after_help = [EXAMPLES, ENTRIES_EXAMPLE, RESCALE_EXAMPLE].join("\n"))]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
pub struct Args {
    #[command(subcommand)]
    other: Option<Other>,
    #[command(flatten)]
    point: Option<Point>,
    /// Resource elements in a PRB pair
    #[arg(long, default_value_t = 120, value_parser = value_parser!(u16).range(1..=168))]
    res: u16,
    /// The highest effective code rate
    #[arg(long, default_value = "0.930", value_parser = |text: &str| up_to(text, 1))]
    max_rate: Ratio,
    /// The largest size
    #[arg(long, default_value_t = MAX_TBS, value_parser = value_parser!(u32).range(1..=i64::from(MAX_TBS)))]
    max_tbs: u32,
    /// How sizes are picked: reuse (those of rows 0 to 26, on one or two layers), qpp (any that
    /// needs no filler bits) or last-block (the faulty procedure of ul256-new-tbs)
    #[arg(long, default_value_t = Method::Reuse)]
    method: Method,
    /// The sizes to pick from, in place of the method's
    #[arg(long, value_name = "SIZES", value_delimiter = ',', value_parser = value_parser!(u32).range(1..=i64::from(MAX_TBS)))]
    candidates: Option<Vec<u32>>,
    /// The label of the row
    #[arg(long, value_name = "ROW", required_if_eq("format", "toml"))]
    i_tbs: Option<ITbs>,
    /// How to print it; toml is a row to paste into a spec
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(clap::Args)]
struct Point {
    /// Bits per symbol
    #[arg(long, value_parser = parse_qm)]
    qm: u8,
    /// Code rate x 1024
    #[arg(long, value_parser = |text: &str| up_to(text, 1024))]
    rate: Ratio,
}

#[derive(clap::Subcommand)]
enum Other {
    /// CQI or MCS entries in even steps of efficiency above a given one
    #[command(after_help = format!("Example:\n{ENTRIES_EXAMPLE}"))]
    Entries {
        #[command(flatten)]
        from: Point,
        /// Bits per symbol of the new entries
        #[arg(long, value_parser = parse_qm)]
        to_qm: u8,
        /// Code rate x 1024 of the last [default: --rate, which scales the efficiency with Qm]
        #[arg(long, value_parser = |text: &str| up_to(text, 1024))]
        to_rate: Option<Ratio>,
        /// How many entries
        #[arg(long, default_value_t = 1, value_parser = value_parser!(u32).range(1..=32))]
        count: u32,
    },
    /// The rate of a row under another modulation or overhead, as when the uplink reuses it
    #[command(after_help = format!("Example:\n{RESCALE_EXAMPLE}"))]
    Rescale {
        #[command(flatten)]
        from: Point,
        /// The REs in a PRB pair that the row was designed for
        #[arg(long, default_value_t = 120, value_parser = value_parser!(u16).range(1..=168))]
        res: u16,
        /// The new bits per symbol [default: --qm]
        #[arg(long, value_parser = parse_qm)]
        to_qm: Option<u8>,
        /// The new REs in a PRB pair
        #[arg(long, default_value_t = 144, value_parser = value_parser!(u16).range(1..=168))]
        to_res: u16,
    },
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Csv,
    Json,
    Toml,
}

fn up_to(text: &str, max: u32) -> Result<Ratio, String> {
    let value = text.parse::<Decimal>().map_err(|error| error.to_string())?.value();
    let is_within = value > 0u32.into() && value <= max.into();
    is_within.then_some(value).ok_or(format!("expected a number above 0 and at most {max}"))
}

pub fn run(args: Args) -> Result<Verdict> {
    let text = match (&args.other, &args.point) {
        (&Some(Other::Entries { ref from, to_qm, to_rate, count }), _) => {
            let (low, high) = (from.rate * from.qm, to_rate.unwrap_or(from.rate) * to_qm);
            entries(
                to_qm,
                (1..=count).map(|step| derive::interpolate(low, high, step, count) / to_qm),
            )
        }
        (&Some(Other::Rescale { from: Point { qm, rate }, res, to_qm, to_res }), _) => {
            let to_qm = to_qm.unwrap_or(qm);
            entries(to_qm, [Design { qm, rate, res }.rate_at(to_qm, to_res)])
        }
        (None, &Some(Point { qm, rate })) => row(&args, Design { qm, rate, res: args.res })?,
        (None, None) => bail!("give --qm and --rate"),
    };
    output::print(text)?;
    Ok(Verdict::Good)
}

fn entries(qm: u8, rates: impl IntoIterator<Item = Ratio>) -> String {
    let line = |rate: Ratio| format!("{qm:2}  {rate:11.4}  {:10.4}\n", rate * qm / 1024u32);
    format!("Qm  rate x 1024  efficiency\n{}", rates.into_iter().map(line).collect::<String>())
}

fn row(args: &Args, design: Design) -> Result<String> {
    let mut candidates = args.candidates.clone();
    candidates.iter_mut().for_each(|sizes| sizes.sort_unstable());
    let &Args { method, max_rate, max_tbs, .. } = args;
    let rule = RowRule { method, max_rate, max_tbs, candidates: candidates.as_deref() };
    let sizes = derive::row(specs::library()?.common(), design, rule)?;
    let label = args.i_tbs.map_or("derived".into(), |label| label.to_string());
    Ok(match args.format {
        Format::Text => bands(&sizes, "", |range, cells| format!("N_PRB {range:8}{cells}\n")),
        Format::Csv => {
            let columns: String = (1..=MAX_PRB).map(|n_prb| format!(",{n_prb}")).collect();
            let cells: String = sizes.iter().map(|size| format!(",{size}")).collect();
            format!("i_tbs{columns}\n{label}{cells}\n")
        }
        Format::Json => format!("{}\n", json!({"format": 1, "i_tbs": label, "sizes": sizes[..]})),
        Format::Toml => {
            let Design { qm, rate, res } = design;
            let sizes = bands(&sizes, ",", |range, cells| format!("{cells} # {range}\n"));
            format!(
                "[[tbs.rows]]\ni_tbs = \"{label}\"\nqm = {qm}\nrate = {rate}\nres = {res}\nsizes = [\n{sizes}]\n"
            )
        }
    })
}

/// Ten columns to a line, as the standard prints them.
fn bands(sizes: &Sizes, separator: &str, line: impl Fn(String, String) -> String) -> String {
    let band = |(first, sizes): (usize, &[u32])| {
        let cells = sizes.iter().map(|size| format!(" {size:6}{separator}")).collect();
        line(format!("{first}..{}", first + sizes.len() - 1), cells)
    };
    (1..).step_by(10).zip(sizes.chunks(10)).map(band).collect()
}
