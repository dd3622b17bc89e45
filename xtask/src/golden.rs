//! Runs the reference chain, which needs the generated Rust and so is a program of its own.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use miette::{IntoDiagnostic, Result, WrapErr, ensure, miette};
use serde_json::Value;

use crate::sync::Files;

/// The files of golden/, as `lte-golden` makes them from specs/.
pub fn generate(root: &Path, options: &[&str]) -> Result<Files> {
    let output = output_of(Command::new(build(root)?).arg(root.join("specs")).args(options))?;
    let files: Files = serde_json::from_slice(&output)
        .into_diagnostic()
        .wrap_err("lte-golden did not print a JSON object of paths and texts")?;
    ensure!(!files.is_empty(), "lte-golden made no files");
    Ok(files)
}

/// Builds `lte-golden` with the features of the whole workspace, and so shares the tests' builds.
fn build(root: &Path) -> Result<PathBuf> {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.args(["build", "--quiet", "--workspace", "--bin", "lte-golden"]).current_dir(root);
    let messages = output_of(cargo.arg("--message-format=json-render-diagnostics"))?;
    let mut messages = serde_json::Deserializer::from_slice(&messages).into_iter::<Value>();
    let program = messages.find_map(|message| Some(message.ok()?["executable"].as_str()?.into()));
    program.ok_or_else(|| miette!("cargo did not say where it put lte-golden"))
}

fn output_of(command: &mut Command) -> Result<Vec<u8>> {
    let output = command.stderr(Stdio::inherit()).output().into_diagnostic();
    let output =
        output.wrap_err_with(|| format!("cannot run {}", command.get_program().display()))?;
    ensure!(output.status.success(), "lte-golden failed; the generated files are as they were");
    Ok(output.stdout)
}
