//! Reads a file of vectors, or standard input.

use std::io;
use std::path::Path;

use miette::{IntoDiagnostic, Result, bail};

use crate::{Verdict, output};

const MAX_BYTES: u64 = 500_000_000;

pub struct Input {
    /// What messages call it.
    pub name: String,
    pub text: String,
}

impl Input {
    /// Reads the file at `path`, or standard input for `-`.
    pub fn read(path: &Path) -> Result<Self> {
        let (name, bytes) = if path == "-" {
            let name = "standard input";
            (name.into(), lte_files::read_stream(io::stdin().lock(), name, MAX_BYTES))
        } else {
            (path.display().to_string(), lte_files::read_bytes(path, MAX_BYTES))
        };
        let text =
            bytes.and_then(|bytes| lte_files::decode_text(&bytes, &name)).into_diagnostic()?;
        Ok(Self { name, text })
    }

    /// Prints the lines made from it, up to the first error.
    pub fn print_results(
        &self,
        lines: impl Iterator<Item = Result<String, lte_conformance::Error>>,
    ) -> Result<Verdict> {
        if self.text.trim().is_empty() {
            bail!("{} holds no transport block", self.name);
        }
        for line in lines {
            output::print(line.into_diagnostic()? + "\n")?;
        }
        Ok(Verdict::Good)
    }
}
