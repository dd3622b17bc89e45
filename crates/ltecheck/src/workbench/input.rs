//! A file of vectors, or standard input, and the lines that are made from it.

use std::io::{self, Read, Write};
use std::path::Path;

use miette::{IntoDiagnostic, Result, WrapErr, bail};

use crate::Verdict;

pub struct Input {
    /// What messages call it.
    pub name: String,
    pub stream: Box<dyn Read>,
}

impl Input {
    /// Opens the file at `path`, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Self> {
        if path == "-" {
            return Ok(Self {
                name: "standard input".into(),
                stream: Box::new(io::stdin().lock()),
            });
        }
        let file = check_files::open(path, ltecheck_outside::MAX_STREAM_BYTES).into_diagnostic()?;
        Ok(Self { name: path.display().to_string(), stream: Box::new(file) })
    }
}

/// Prints each of the lines made from the input `name` as it comes, up to the first error or until
/// nobody reads them.
pub fn print_results(
    name: &str,
    lines: impl Iterator<Item = Result<String, check_suite::Error>>,
) -> Result<Verdict> {
    let mut lines = lines.peekable();
    if lines.peek().is_none() {
        bail!("{name} holds no transport block");
    }
    for line in lines {
        match io::stdout().write_all((line.into_diagnostic()? + "\n").as_bytes()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
            other => other.into_diagnostic().wrap_err("cannot write to standard output")?,
        }
    }
    Ok(Verdict::Good)
}
