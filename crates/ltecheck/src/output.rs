//! Where results and progress go.

use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use miette::{IntoDiagnostic, Result, WrapErr};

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
