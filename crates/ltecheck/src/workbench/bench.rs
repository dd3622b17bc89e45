//! `ltecheck bench`.

use std::time::Duration;

use check_simd::Backend;
use check_simd::workload::{Chain, Workload};
use miette::{Result, bail};
use serde_json::{Map, json};

use crate::{Verdict, output};

const EXAMPLES: &str = "\
Examples:
  ltecheck bench
  ltecheck bench ldpc_decode --format json
  ltecheck bench turbo --backend avx2 --seconds 2";

/// The version of the JSON output.
const FORMAT_VERSION: u32 = 1;

const MOST_SECONDS: f64 = 600.0;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Time only the workloads whose name contains this
    filter: Option<String>,
    /// avx512, avx2 or portable [default: the fastest that this processor has]
    #[arg(long, value_name = "NAME")]
    backend: Option<Backend>,
    /// How long to time each workload
    #[arg(long, default_value = "0.3", value_parser = parse_seconds)]
    seconds: Duration,
    /// How to print the speeds
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

fn parse_seconds(text: &str) -> Result<Duration, String> {
    match text.parse() {
        Ok(seconds) if (0.0..=MOST_SECONDS).contains(&seconds) => {
            Ok(Duration::from_secs_f64(seconds))
        }
        _ => Err(format!("must be a number from 0 to {MOST_SECONDS}")),
    }
}

/// A workload of either standard.
struct Work {
    name: &'static str,
    description: &'static str,
    measure: Box<dyn Fn(Backend, Duration) -> f64>,
}

fn workloads<C: Chain>(all: &'static [Workload<C>]) -> impl Iterator<Item = Work> {
    all.iter().map(|work| Work {
        name: work.name,
        description: work.description,
        measure: Box::new(|backend, duration| work.measure(backend, duration)),
    })
}

pub fn run(args: Args) -> Result<Verdict> {
    let (backend, filter) = (args.backend.unwrap_or_default(), args.filter.unwrap_or_default());
    let all: Vec<_> =
        workloads(lte_fast::Workload::ALL).chain(workloads(nr_fast::Workload::ALL)).collect();
    let chosen: Vec<_> = all.iter().filter(|work| work.name.contains(&filter)).collect();
    if chosen.is_empty() {
        let names: Vec<_> = all.iter().map(|work| work.name).collect();
        bail!("no workload's name contains {filter:?}; the names are {}", names.join(", "));
    }
    let speeds = chosen.into_iter().map(|work| (work, (work.measure)(backend, args.seconds)));
    match args.format {
        Format::Text => {
            output::print(format_args!("Mbit/s on one thread, back end {backend}\n"))?;
            for (Work { name, description, .. }, mbps) in speeds {
                output::print(format_args!("{name:<18} {mbps:>8.1}  {description}\n"))?;
            }
        }
        Format::Json => {
            let mut fields = Map::new();
            fields.insert("version".into(), json!(FORMAT_VERSION));
            fields.insert("backend".into(), json!(backend.name()));
            for (work, mbps) in speeds {
                fields.insert(format!("{}_mbps", work.name), json!((10.0 * mbps).round() / 10.0));
            }
            output::print(format_args!("{:#}\n", json!(fields)))?;
        }
    }
    Ok(Verdict::Good)
}
