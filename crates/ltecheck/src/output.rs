//! Where results and progress go.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use miette::{IntoDiagnostic, Result, WrapErr};

/// Writes `text` to standard output, without colour if that is no terminal or `NO_COLOR` is set.
///
/// A reader that has gone away (`ltecheck run | head`) is no error: the exit status stays the verdict.
pub fn print(text: impl Display) -> Result<()> {
    let mut out = anstream::stdout().lock();
    match out.write_all(text.to_string().as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other.into_diagnostic().wrap_err("cannot write to standard output"),
    }
}

/// Writes a line to standard error.
pub fn note(text: impl Display) {
    // There is nowhere left to report that standard error is closed.
    let _ = writeln!(anstream::stderr(), "{text}");
}

/// Replaces the file at `path` in one step, so that an interruption leaves the old one whole.
pub fn write_file(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    lte_files::write(path, contents.as_ref()).into_diagnostic()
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
