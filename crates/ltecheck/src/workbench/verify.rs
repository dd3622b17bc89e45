//! `ltecheck verify`.

use std::path::{Path, PathBuf};

use ltecheck_outside::Verification;
use miette::{IntoDiagnostic, Result, bail};

use crate::workbench::input::Input;
use crate::{Verdict, output};

/// How many of a file's differences are shown, unless all are asked for.
const SHOWN: usize = 20;

const EXAMPLES: &str = "\
Compares another program's results with the reference chain, and exits with 1 if any differs.
It names the results that it compared, and the fields that it ignored.

A file is recognised by its contents. It may hold JSON Lines of transport blocks, turbo or LDPC codewords,
NR's sizes, PUSCH subframes with control information or PDSCH allocations; constellation points as CSV; a
turbo or LDPC vector of DPDK's test-bbdev; or vectors or digests in the format of golden/.

Examples:
  ltecheck verify transport-blocks.jsonl constellations.csv
  ltecheck verify test_vectors/turbo_*.data test_vectors/ldpc_*.data";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The files; - for standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Show up to 100,000 vectors that differ in a file, not the first 20
    #[arg(long)]
    all: bool,
}

pub fn run(args: Args) -> Result<Verdict> {
    let (mut errors, mut all_match) = (Vec::new(), true);
    for path in &args.files {
        match check(path) {
            Ok((name, verification)) => {
                all_match &= verification.mismatches.is_empty();
                output::print(describe(
                    &name,
                    &verification,
                    if args.all { usize::MAX } else { SHOWN },
                ))?;
            }
            Err(error) => errors.push(error.to_string()),
        }
    }
    if !errors.is_empty() {
        bail!("{}", errors.join("\n"));
    }
    Ok(Verdict::good_if(all_match))
}

fn check(path: &Path) -> Result<(String, Verification)> {
    let Input { name, stream } = Input::open(path)?;
    let verification = ltecheck_outside::verify_stream(&name, stream).into_diagnostic()?;
    Ok((name, verification))
}

fn describe(name: &str, verification: &Verification, shown: usize) -> String {
    let Verification { kind, checked, differing, mismatches, compared, ignored, .. } = verification;
    let verdict = if mismatches.is_empty() { "PASS" } else { "FAIL" };
    let mut text =
        format!("{verdict} {name}: {} of {checked} match ({kind})\n", checked - differing);
    let compared = compared.iter().map(|(name, count)| match count == checked {
        true => name.clone(),
        false => format!("{name} (in {count})"),
    });
    let lists = [("compared", compared.collect()), ("ignored", Vec::from_iter(ignored.clone()))];
    for (what, names) in lists.into_iter().filter(|(_, names)| !names.is_empty()) {
        text += &format!("  {what}: {}\n", names.join(", ").replace(char::is_control, " "));
    }
    for mismatch in mismatches.iter().take(shown) {
        text += &format!("  {}\n", mismatch.replace(char::is_control, " "));
    }
    if let left @ 1.. = differing - mismatches.len().min(shown) {
        text += &format!("  and {left} more\n");
    }
    text
}
