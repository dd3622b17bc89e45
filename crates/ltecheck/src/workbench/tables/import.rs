//! `ltecheck tables import`.

use std::path::{Component, Path, PathBuf};

use lte_import::{Column, Document, Error, Import, Table};
use lte_spec::Library;
use lte_tables::ITbs;
use miette::{IntoDiagnostic, Result, bail, miette};

use crate::{Verdict, output, specs};

const EXAMPLES: &str = "\
Examples:
  ltecheck tables import tbs.xlsx --base dl256 > mine.toml
  ltecheck tables import contribution.zip --list
  ltecheck tables import proposal.docx --base dl64 --pick 5,7,8 --output mine.toml
  ltecheck tables import 38214.docx --base nr-256qam --pick 5.1.3.1-2
  ltecheck tables import 36213.txt --base dl256 --pick 7.2.3-2,layers
  ltecheck tables import tables.h --base dl256 --pick tbs_table --exit-code
  ltecheck tables import mcs.csv --base dl256 --columns i_mcs,qm,i_tbs,-,efficiency";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A Word, Excel, CSV, Markdown, HTML or text file, source code in C, C++, MATLAB or Python,
    /// or a .zip of such files; - for standard input
    file: PathBuf,
    /// The spec that the tables change: a built-in name, or the path of a TOML file
    #[arg(long, value_name = "SPEC", required_unless_present = "list")]
    base: Option<String>,
    /// List the tables that can be imported, and import nothing
    #[arg(long, conflicts_with_all = ["pick", "columns", "rows", "output"])]
    list: bool,
    /// With --list, also show the other tables and why they cannot be imported
    #[arg(long, requires = "list")]
    all: bool,
    /// The tables to import: by their numbers in the list, by an array's name or a caption's
    /// number, or by kind (cqi, mcs, tbs or layers)
    #[arg(long, visible_alias = "table", value_delimiter = ',', value_name = "TABLE")]
    pick: Vec<String>,
    /// What each column of a CQI or MCS table holds, if its header does not say: cqi, i_mcs,
    /// modulation, qm, qm_prime, i_tbs, i_tbs_alt, code_rate_x1024, code_rate, efficiency, rv or -
    #[arg(long, value_delimiter = ',', allow_hyphen_values = true, value_name = "COLUMN")]
    columns: Vec<Column>,
    /// The TBS index of each row of sizes that the file does not label so, such as 34..37,37A
    #[arg(long, value_delimiter = ',', value_name = "I_TBS", value_parser = row_range)]
    rows: Vec<Vec<ITbs>>,
    /// Import the tables as they were read, even if they look misread
    #[arg(long)]
    as_read: bool,
    /// Exit with status 1 if the tables differ from the base
    #[arg(long)]
    exit_code: bool,
    /// Write the spec to this file, not to standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Replace the output file if it exists
    #[arg(long, requires = "output")]
    force: bool,
}

#[derive(Clone, clap::ValueEnum)]
enum Format {
    Toml,
}

/// One label, or the plain ones from the first to the last.
fn row_range(text: &str) -> Result<Vec<ITbs>, String> {
    let label = |text: &str| text.trim().parse::<ITbs>().map_err(|cause| cause.to_string());
    let Some((first, last)) = text.split_once("..") else { return Ok(vec![label(text)?]) };
    let (first, last) = (label(first)?, label(last)?);
    if first > last || first.letter().or(last.letter()).is_some() {
        return Err("a range runs upwards, between rows without a letter".into());
    }
    Ok((first.number()..=last.number()).map(ITbs::plain).collect())
}

pub fn run(args: Args) -> Result<Verdict> {
    output::prepare::<Format>(args.output.as_deref(), None)?;
    let mut document = Document::read(&args.file)?;
    let Some(base) = args.base.as_deref().filter(|_| !args.list) else {
        if document.tables().is_empty() && document.unread_files().is_empty() {
            bail!("{} holds no table", args.file.display());
        }
        output::print(listing(&document, args.all))?;
        return Ok(Verdict::Good);
    };
    let library = specs::library()?;
    let import = import(&mut document, &args, &library, base);
    let import = import.map_err(|error| explain(error, &document, args.pick.is_empty()))?;

    let is_built_in = library.all_names().any(|name| name == base);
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
    let others = document.tables().iter().filter(|table| table.kind().is_none()).count();
    if args.pick.is_empty() && others > 0 && document.tables().len() > 1 {
        output::note(format_args!(
            "note: {others} of the file's tables not read, being of other kinds; see --list --all"
        ));
    }
    Ok(if args.exit_code && import.differs() { Verdict::Findings } else { Verdict::Good })
}

fn import(
    document: &mut Document,
    args: &Args,
    library: &Library,
    base: &str,
) -> Result<Import, Error> {
    let picks = args.pick.iter().map(|text| document.pick(text)).collect::<Result<Vec<_>, _>>()?;
    if !args.columns.is_empty() {
        document.name_columns(&picks, &args.columns)?;
    }
    if !args.rows.is_empty() {
        document.name_rows(&picks, &args.rows.concat())?;
    }
    if args.as_read {
        document.trust_reading();
    }
    Import::new(document, &picks, library, base)
}

/// The tables that can be imported, and a count of the rest. Where there are none, the user needs
/// to see what is wrong with those of a known kind.
fn listing(document: &Document, all: bool) -> String {
    let tables = || document.tables().iter().zip(1..);
    let has_sound = tables().any(|(table, _)| table.extent().is_ok());
    let (shown, rest): (Vec<_>, Vec<_>) = tables().partition(|(table, _)| {
        all || table.extent().is_ok() || (!has_sound && table.kind().is_some())
    });
    let mut text = String::new();
    for (table, number) in shown {
        let kind = table.kind().map_or("other".into(), |kind| kind.to_string());
        text += format!("{number:3}  {kind:6}  {}", table.caption()).trim_end();
        text += &match table.extent() {
            Ok(extent) => format!("\n{:13}{extent} ({})\n", "", table.place()),
            Err(fault) => format!("\n{:13}cannot be imported: {fault}\n", ""),
        };
    }
    let faulty = rest.iter().filter(|(table, _)| table.kind().is_some());
    let faulty: Vec<String> = faulty.map(|(_, number)| number.to_string()).collect();
    if !rest.is_empty() {
        let tables = if rest.len() == 1 { "table" } else { "tables" };
        text += &format!("{} other {tables} cannot be imported", rest.len());
        if !faulty.is_empty() {
            text += &format!(" (of a known kind, but with a fault: {})", faulty.join(", "));
        }
        text += "; --list --all says why\n";
    }
    text.extend(document.unread_files().iter().map(|cause| format!("{cause}\n")));
    text
}

/// Adds what the user can do about it.
fn explain(error: Error, document: &Document, picks_all: bool) -> miette::Report {
    let tables = document.tables();
    let all_unknown = !tables.is_empty() && tables.iter().all(|table| table.kind().is_none());
    let name_them = "if a CQI or MCS table has lost its header, name its columns with --columns";
    let help = match error {
        Error::Doubtful { .. } => {
            let help = "mend the file, name its --columns or choose another --base; if the reading is right, add --as-read";
            return miette!(help = help, "{error}");
        }
        Error::SeveralTables { .. } => {
            "pick by number, name or kind, as in --pick 1,2 or --pick tbs"
        }
        Error::Request(_) | Error::Table { .. } if all_unknown => name_them,
        Error::Table { .. } if picks_all && tables.iter().filter_map(Table::kind).count() > 1 => {
            "to leave this table out, name the others with --pick"
        }
        _ => return error.into(),
    };
    if tables.len() > 1 {
        output::note(listing(document, false));
    }
    miette!(help = help, "{error}")
}

/// The path of `base` as the spec at `spec` has to name it.
fn base_from(spec: &Path, base: &Path) -> Result<String> {
    let base = base.canonicalize().into_diagnostic()?;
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
