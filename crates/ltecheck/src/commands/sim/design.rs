//! `ltecheck sim design`.

use lte_sim::{Block, Design};
use miette::Result;
use serde_json::json;

use super::link::LinkArgs;
use super::table::{self, Column, record, rounded};
use super::task::SearchArgs;
use crate::{Verdict, output};

const COLUMNS: [Column; 7] = [
    ("rate", "Rate x 1024", 0),
    ("efficiency", "Efficiency", 4),
    ("tbs", "TBS", 0),
    ("g", "G", 0),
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
    /// Code rate x 1024 of the first entry
    #[arg(long, value_name = "RATE")]
    from: u32,
    /// Code rate x 1024 of the last entry
    #[arg(long, value_name = "RATE")]
    to: u32,
    /// The number of entries, both ends included
    #[arg(long, value_name = "N")]
    entries: usize,
    /// Width of the allocation
    #[arg(long, default_value_t = 6, value_name = "N")]
    prb: usize,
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
    run: super::RunArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Csv,
    Json,
}

pub fn run(args: &Args) -> Result<Verdict> {
    let mut block = Block::new(0, args.qm, 0);
    block.prb = args.prb;
    let design = Design {
        link: args.link.link(block)?,
        res: args.res,
        ends: (args.from, args.to),
        entries: args.entries,
        search: args.search.search(&args.link),
        seed: args.run.seed,
    };
    let (mut records, mut before_db) = (Vec::new(), None);
    for entry in args.run.observe(|observer| design.run(observer))? {
        let snr_db = entry.measured.snr_db;
        records.push(record(json!({
            "rate": entry.rate,
            "efficiency": f64::from(entry.rate) * args.qm as f64 / 1024.0,
            "tbs": entry.block.tbs,
            "g": entry.block.g,
            "target_db": rounded(entry.target_db),
            "snr_db": snr_db,
            "snr_low_db": entry.measured.low_db,
            "snr_high_db": entry.measured.high_db,
            "step_db": snr_db.zip(before_db).map(|(db, before): (f64, f64)| rounded(db - before)),
        })));
        before_db = snr_db;
    }
    output::print(match args.format {
        Format::Text => table::text(&COLUMNS, &records),
        Format::Csv => table::csv(&records)?,
        Format::Json => table::json("ltecheck-design", record(json!({ "entries": records }))),
    })?;
    Ok(Verdict::Good)
}
