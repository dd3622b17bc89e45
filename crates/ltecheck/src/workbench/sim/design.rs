//! `ltecheck sim design`.

use lte_sim::{Case, Design, misfit};
use miette::{IntoDiagnostic, Result};
use serde_json::json;

use super::link::LinkArgs;
use super::progress::RunArgs;
use super::table::{self, Column, record, rounded};
use super::task::SearchArgs;
use crate::{Verdict, output};

const COLUMNS: [Column; 5] = [
    ("rate", "Rate x 1024", 0),
    ("efficiency", "Efficiency", 4),
    ("target_db", "Target dB", 2),
    ("snr_db", "Measured dB", 2),
    ("step_db", "Step", 2),
];

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  ltecheck sim design --qm 8 --from 711 --to 948 --entries 4 --rx 2"
)]
pub struct Args {
    /// Bits a symbol of every entry
    #[arg(long, value_name = "N")]
    qm: usize,
    /// Code and size the blocks as NR does
    #[arg(long)]
    nr: bool,
    /// Code rate x 1024 of the first entry
    #[arg(long, value_name = "RATE")]
    from: u32,
    /// Code rate x 1024 of the last entry
    #[arg(long, value_name = "RATE")]
    to: u32,
    /// The number of entries, both ends included
    #[arg(long, value_name = "N")]
    entries: usize,
    /// Widths of the allocation; a rate's SNR is the median over them
    #[arg(long, default_value = "3,4,5,6", value_name = "N,...", value_delimiter = ',')]
    prb: Vec<usize>,
    /// Resource elements a PRB
    #[arg(long, default_value_t = 120, value_name = "N")]
    res: usize,
    /// How to print the entries
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    link: LinkArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    run: RunArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Csv,
    Json,
}

pub fn run(args: &Args) -> Result<Verdict> {
    let design = Design {
        link: args.link.link(args.link.block(args.nr, 0, args.qm, 0)?)?,
        widths: args.prb.clone(),
        res: args.res,
        ends: (args.from, args.to),
        entries: args.entries,
        search: args.search.search(&args.link, None),
        seed: args.run.seed,
    };
    let (mut records, mut cases, mut before_db) = (Vec::new(), Vec::new(), None);
    for entry in args.run.observe(|observer| design.run(observer))? {
        for &prb in &args.prb {
            let block = design.link.block.at_rate(f64::from(entry.rate) / 1024.0, prb, args.res);
            let link = args.link.link(block.into_diagnostic()?)?;
            cases.push(Case { label: format!("Rate {}", entry.rate), link });
        }
        records.push(record(json!({
            "rate": entry.rate,
            "efficiency": f64::from(entry.rate) * args.qm as f64 / 1024.0,
            "target_db": rounded(entry.target_db),
            "snr_db": rounded(entry.measured_db),
            "step_db": before_db.map(|before: f64| rounded(entry.measured_db - before)),
        })));
        before_db = Some(entry.measured_db);
    }
    table::warn(misfit::of_nominal(&cases, Some(args.res)));
    output::print(match args.format {
        Format::Text => table::text(&COLUMNS, &records),
        Format::Csv => table::csv(&records)?,
        Format::Json => table::json("ltecheck-design", record(json!({ "entries": records }))),
    })?;
    Ok(Verdict::Good)
}
