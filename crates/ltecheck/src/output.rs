//! Where results and progress go.

use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use clap::ValueEnum;
use miette::{IntoDiagnostic, Result, WrapErr, bail};

/// What a command printed.
#[derive(Debug, Default)]
pub struct Printed {
    /// What was meant for standard output.
    pub results: String,
    /// What was meant for standard error, a line each.
    pub notes: Vec<String>,
}

thread_local! {
    /// While this is set, what the thread prints is kept here.
    pub static KEPT: RefCell<Option<Printed>> = const { RefCell::new(None) };
}

/// Whether this thread keeps what it prints, in which case `add` has added to that.
fn keep(add: impl FnOnce(&mut Printed)) -> bool {
    KEPT.with_borrow_mut(|kept| kept.as_mut().map(add).is_some())
}

/// Writes `text` to standard output, without colour if that is no terminal or `NO_COLOR` is set.
///
/// A reader that has gone away (`ltecheck run | head`) is no error: the exit status stays the verdict.
pub fn print(text: impl Display) -> Result<()> {
    let text = text.to_string();
    if keep(|kept| kept.results.push_str(&text)) {
        return Ok(());
    }
    let mut out = anstream::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other.into_diagnostic().wrap_err("cannot write to standard output"),
    }
}

/// Writes a line to standard error.
pub fn note(text: impl Display) {
    if !keep(|kept| kept.notes.push(text.to_string())) {
        // There is nowhere left to report that standard error is closed.
        let _ = writeln!(anstream::stderr(), "{text}");
    }
}

/// Replaces the file at `path` in one step, so that an interruption leaves the old one whole.
pub fn write_file(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    check_files::write(path, contents.as_ref()).into_diagnostic()
}

/// Writes to the file at `path`, or without one to standard output.
pub fn deliver(path: Option<&Path>, contents: impl Into<Vec<u8>>) -> Result<()> {
    match path {
        Some(path) => write_file(path, contents.into()),
        None => match String::from_utf8(contents.into()) {
            Ok(text) => print(text),
            Err(_) => bail!("this format is not text, so it needs --output FILE"),
        },
    }
}

/// Reserves the output file before the work, and gives the format that is `asked` for or else the
/// one that the file's extension names.
pub fn prepare<F: ValueEnum>(path: Option<&Path>, asked: Option<F>) -> Result<Option<F>> {
    path.map_or(Ok(()), check_files::reserve).into_diagnostic()?;
    let Some((path, extension)) =
        path.zip(path.and_then(Path::extension)).filter(|_| asked.is_none())
    else {
        return Ok(asked);
    };
    let extension = extension.to_string_lossy().to_lowercase();
    let usual = |format: &F| match format.to_possible_value().as_ref().map(|it| it.get_name()) {
        Some("text") => "txt".to_owned(),
        Some("markdown") => "md".to_owned(),
        name => name.unwrap_or_default().to_owned(),
    };
    let named = F::value_variants().iter().find(|format| usual(format) == extension).cloned();
    let Some(format) = named.or(F::from_str(&extension, true).ok()) else {
        let known: Vec<String> = F::value_variants().iter().map(usual).collect();
        bail!("cannot write {}: this command writes .{}", path.display(), known.join(", ."));
    };
    Ok(Some(format))
}

/// Rows of as many cells each, in columns that are aligned on the left.
pub fn columns(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<_> = (0..rows.first().map_or(0, Vec::len)).filter_map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}"));
        format!("{}\n", cells.collect::<Vec<_>>().join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}
