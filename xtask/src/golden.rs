//! Runs the reference chain, which needs the generated Rust and so is a program of its own.

use std::path::Path;
use std::process::{Command, Stdio};

use miette::{IntoDiagnostic, Result, WrapErr, ensure};

use crate::sync::Files;

/// The files of golden/, as `lte-golden` makes them from specs/.
pub fn generate(root: &Path, options: &[&str]) -> Result<Files> {
    let output = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
        .args(["run", "--quiet", "--package", "lte-golden", "--"])
        .arg(root.join("specs"))
        .args(options)
        .current_dir(root)
        .stderr(Stdio::inherit())
        .output()
        .into_diagnostic()
        .wrap_err("cannot run cargo")?;
    ensure!(output.status.success(), "lte-golden failed; the generated files are as they were");
    let files: Files = serde_json::from_slice(&output.stdout)
        .into_diagnostic()
        .wrap_err("lte-golden did not print a JSON object of paths and texts")?;
    ensure!(!files.is_empty(), "lte-golden made no files");
    Ok(files)
}
