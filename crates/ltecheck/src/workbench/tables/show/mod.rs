//! `ltecheck tables show`.

pub(super) mod nr;
pub(super) mod table;

use std::path::PathBuf;

use lte_report::tables::Kind;
use lte_spec::{AnySpec, Spec};
use lte_tables::ITbs;
use miette::{IntoDiagnostic, Result, bail, miette};

use self::table::Table;
use crate::{Verdict, output, specs};

const EXAMPLES: &str = "\
Examples:
  ltecheck tables show dl256 --table cqi
  ltecheck tables show dl256 --table tbs --format csv > tbs.csv
  ltecheck tables show nr-256qam --table base-graph-1 --format csv
  ltecheck tables show mine.toml --table tbs --rows 27..33 --format markdown
  ltecheck tables show mine.toml --format docx --output mine.docx";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A built-in name, or the path of a TOML file
    spec: String,
    /// The table to print [default: the CQI, MCS and TBS tables]
    #[arg(long, ignore_case = true, required_if_eq_any = [("format", "csv"), ("format", "tsv")])]
    table: Option<Table>,
    /// Only these rows of LTE's TBS table, such as 26A,27..33
    #[arg(long, value_delimiter = ',', value_name = "I_TBS")]
    rows: Vec<String>,
    /// The form to print it in [default: as the output file's extension says, else text]
    #[arg(long)]
    format: Option<Format>,
    /// Write to this file, not to standard output
    #[arg(long, short, value_name = "FILE", required_if_eq("format", "docx"))]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Aligned columns
    Text,
    /// One table, with one header row
    Csv,
    /// The same with tabs, which pastes into Excel
    Tsv,
    /// Pipe tables
    #[value(alias = "md")]
    Markdown,
    /// For programs
    Json,
    /// A page whose tables paste into Word as tables
    #[value(aliases = ["word", "htm"])]
    Html,
    /// A Word document
    Docx,
}

pub fn run(args: Args) -> Result<Verdict> {
    if !args.rows.is_empty() && args.table.is_some_and(|table| table != Table::Tbs) {
        bail!("--rows is for the TBS table");
    }
    let format = output::prepare(args.output.as_deref(), args.format)?.unwrap_or(Format::Text);
    let format = match format {
        Format::Text => lte_report::tables::Format::Text,
        Format::Csv => lte_report::tables::Format::Csv,
        Format::Tsv => lte_report::tables::Format::Tsv,
        Format::Markdown => lte_report::tables::Format::Markdown,
        Format::Json => lte_report::tables::Format::Json,
        Format::Html => lte_report::tables::Format::Html,
        Format::Docx => lte_report::tables::Format::Docx,
    };
    let bytes = match specs::load_any(&args.spec)? {
        AnySpec::Lte(spec) => {
            let table = args.table.map(kind).transpose()?;
            lte_report::tables::render(&spec, table, &rows(&spec, &args.rows)?, format)
        }
        AnySpec::Nr(_) if !args.rows.is_empty() => bail!("--rows is for LTE's TBS table"),
        AnySpec::Nr(spec) => {
            lte_report::tables::render_sheets(spec.name(), &nr::sheets(&spec, args.table)?, format)
        }
    };
    output::deliver(args.output.as_deref(), bytes.into_diagnostic()?)?;
    Ok(Verdict::Good)
}

fn kind(table: Table) -> Result<Kind> {
    Ok(match table {
        Table::Cqi => Kind::Cqi,
        Table::Mcs => Kind::Mcs,
        Table::Tbs => Kind::Tbs,
        Table::Layers => Kind::Layers,
        Table::BaseGraph1
        | Table::BaseGraph2
        | Table::LiftingSizes
        | Table::LimitedBuffer
        | Table::ReferenceChannels => {
            bail!("that table is NR's: name a spec for NR, such as nr-256qam")
        }
    })
}

/// A range takes in the lettered rows between its ends: `32..33` has 32A, but not 33A.
fn rows(spec: &Spec, items: &[String]) -> Result<Vec<ITbs>> {
    let label = |text: &str| {
        text.trim().parse::<ITbs>().map_err(|cause| miette!("--rows {text:?}: {cause}"))
    };
    let mut rows = Vec::new();
    for item in items {
        let (first, last) = item.split_once("..").or(item.split_once('-')).unwrap_or((item, item));
        let (first, last) = (label(first)?, label(last)?);
        if first > last {
            bail!("--rows {item:?}: the range runs backwards");
        }
        let known = spec.tables().rows.iter().map(|row| row.i_tbs);
        rows.extend(known.filter(|row| (first..=last).contains(row)).chain([first, last]));
    }
    Ok(rows)
}
