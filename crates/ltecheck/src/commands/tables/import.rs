//! `ltecheck tables import`.

use std::path::{Component, Path, PathBuf};

use lte_import::{Column, Document, Error, Import, Pick};
use miette::{IntoDiagnostic, Result, bail, miette};

use crate::{Verdict, output, specs};

const EXAMPLES: &str = "\
Examples:
  ltecheck tables import tbs.xlsx --base dl256 > mine.toml
  ltecheck tables import proposal.docx --list
  ltecheck tables import proposal.docx --base dl64 --pick 5,7,8 --output mine.toml
  ltecheck tables import mcs.csv --base dl256 --columns i_mcs,qm,i_tbs,-,efficiency";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A .docx, .xlsx, CSV, TSV, Markdown, HTML or text file; - for standard input
    file: PathBuf,
    /// The spec that the tables change: a built-in name, or the path of a TOML file
    #[arg(long, value_name = "SPEC", required_unless_present = "list")]
    base: Option<String>,
    /// List the file's tables, and import nothing
    #[arg(long, conflicts_with_all = ["pick", "columns", "output"])]
    list: bool,
    /// The tables to import: numbers from the list, or cqi, mcs or tbs for the only one of its kind
    #[arg(long, visible_alias = "table", value_delimiter = ',', value_name = "TABLE")]
    pick: Vec<Pick>,
    /// What each column of a CQI or MCS table holds, if its header does not say: cqi, i_mcs,
    /// modulation, qm, qm_prime, i_tbs, i_tbs_alt, code_rate_x1024, code_rate, efficiency, rv or -
    #[arg(long, value_delimiter = ',', allow_hyphen_values = true, value_name = "COLUMN")]
    columns: Vec<Column>,
    /// Write the spec to this file, not to standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Replace the output file if it exists
    #[arg(long, requires = "output")]
    force: bool,
}

pub fn run(args: Args) -> Result<Verdict> {
    let mut document = Document::read(&args.file)?;
    let Some(base) = args.base.as_deref().filter(|_| !args.list) else {
        if document.tables().is_empty() {
            bail!("{} holds no table", args.file.display());
        }
        output::print(listing(&document))?;
        return Ok(Verdict::Good);
    };
    let library = specs::library()?;
    let named = match args.columns[..] {
        [] => Ok(()),
        _ => document.name_columns(&args.pick, &args.columns),
    };
    let import = named.and_then(|()| Import::new(&document, &args.pick, &library, base));
    let import = import.map_err(|error| explain(error, &document))?;

    let is_built_in = library.names().any(|name| name == base);
    match &args.output {
        Some(path) => {
            let base = if is_built_in { base.into() } else { base_from(path, Path::new(base))? };
            if path.is_file() && !args.force {
                bail!(help = "add --force to replace it", "{} exists", path.display());
            }
            output::write_file(path, import.to_toml(&base))?;
        }
        None => output::print(import.to_toml(base))?,
    }
    for note in import.notes() {
        output::note(format_args!("note: {note}"));
    }
    let others = document.tables().len() - 1;
    if args.pick.is_empty() && others > 0 {
        output::note(format_args!(
            "note: {others} of the file's tables not read, being of other kinds; see --list"
        ));
    }
    Ok(Verdict::Good)
}

fn listing(document: &Document) -> String {
    let mut text = String::new();
    for (table, number) in document.tables().iter().zip(1..) {
        let kind = table.kind().map_or("other".into(), |kind| kind.to_string());
        let line = format!("{number:3}  {kind:5}  {}: {}", table.place(), table.caption());
        text += line.trim_end_matches([' ', ':']);
        text += &match table.extent() {
            Ok(extent) => format!("\n{:12}{extent}\n", ""),
            Err(_) if table.kind().is_none() => "\n".into(),
            Err(fault) => format!("\n{:12}cannot be imported: {fault}\n", ""),
        };
    }
    text
}

/// Adds what the user can do about it.
fn explain(error: Error, document: &Document) -> miette::Report {
    let tables = document.tables();
    let all_unknown = !tables.is_empty() && tables.iter().all(|table| table.kind().is_none());
    let name_them = "if a CQI or MCS table has lost its header, name its columns with --columns";
    let help = match error {
        Error::SeveralTables { .. } => "pick by number or by kind, as in --pick 1,2 or --pick tbs",
        Error::Request(_) | Error::Table { .. } if all_unknown => name_them,
        _ => return error.into(),
    };
    if document.tables().len() > 1 {
        output::note(listing(document));
    }
    miette!(help = help, "{error}")
}

/// The path of `base` as the spec at `spec` has to name it.
fn base_from(spec: &Path, base: &Path) -> Result<String> {
    let base = base.canonicalize().into_diagnostic()?;
    if spec.canonicalize().is_ok_and(|spec| spec == base) {
        bail!("{} cannot replace its own base", spec.display());
    }
    let spec = std::path::absolute(spec).into_diagnostic()?;
    let Some(folder) = spec.parent().and_then(|folder| folder.canonicalize().ok()) else {
        return Ok(base.display().to_string());
    };
    let shared = folder.components().zip(base.components()).take_while(|(a, b)| a == b).count();
    if shared <= 1 {
        return Ok(base.display().to_string());
    }
    let up = folder.components().skip(shared).map(|_| Component::ParentDir);
    let steps =
        up.chain(base.components().skip(shared)).map(|step| step.as_os_str().to_string_lossy());
    Ok(steps.collect::<Vec<_>>().join("/"))
}
