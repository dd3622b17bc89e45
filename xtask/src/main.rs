//! Regenerates the Rust tables and the golden data from specs/.

mod golden;
mod render;
mod sync;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use lte_spec::Library;
use miette::Result;

use crate::sync::Plan;

const GENERATED: &str = "crates/lte-tables/src/generated";
const NR_GENERATED: &str = "crates/nr-tables/src/generated";
const GOLDEN: &str = "golden";

const USAGE: &str = "\
Usage: cargo xtask regen [--check]

Writes src/generated/ of lte-tables and nr-tables, and golden/, from specs/.
With --check, writes nothing and fails if they are not what specs/ gives.";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let arguments: Vec<_> = arguments.iter().map(|text| text.to_str().unwrap_or("")).collect();
    let root = workspace_root();
    let outcome = match arguments[..] {
        ["regen"] => regen(&root, || golden::generate(&root, &[])).map(|changes| {
            println!(
                "{}",
                if changes.is_empty() { "Nothing changed." } else { changes.trim_end() }
            );
            ExitCode::SUCCESS
        }),
        ["regen", "--check"] => {
            stale(&root, || golden::generate(&root, &["--no-cache"])).map(report_stale)
        }
        [.., "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(ExitCode::SUCCESS)
        }
        _ => Err(miette::miette!("{USAGE}")),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("{error:?}");
        ExitCode::from(2)
    })
}

/// Cargo's variable at run time comes first, so that a copied checkout never writes to the original.
fn workspace_root() -> PathBuf {
    let package = std::env::var_os("CARGO_MANIFEST_DIR");
    let package = package.map_or(env!("CARGO_MANIFEST_DIR").into(), PathBuf::from);
    package.parent().map_or(package.clone(), Path::to_owned)
}

fn plan_rust(root: &Path) -> Result<[Plan; 2]> {
    let library = Library::from_dir(&root.join("specs"))?;
    let (lte, nr) = (library.load_all()?, library.load_all_nr()?);
    let of_lte = lte.iter().map(|spec| (spec.name(), lte_spec::check(spec)));
    for (name, findings) in of_lte.chain(nr.iter().map(|it| (it.name(), lte_spec::nr::check(it)))) {
        let unwaived = findings.iter().filter(|it| it.waiver.is_none()).count();
        if unwaived > 0 {
            eprintln!("note: findings in {name}: {unwaived}; see `ltecheck tables check {name}`");
        }
    }
    Ok([
        Plan::new(root, GENERATED, render::files(library.common(), &lte)?)?,
        Plan::new(root, NR_GENERATED, render::nr::files(&library.nr_common()?, &nr)?)?,
    ])
}

/// Brings all outputs up to date and returns the list of changes. The golden data is made with
/// the new Rust, which is taken back if that fails.
fn regen(root: &Path, golden: impl FnOnce() -> Result<sync::Files>) -> Result<String> {
    let rust = plan_rust(root)?;
    let rest = || {
        rust.iter().try_for_each(Plan::apply)?;
        let golden = Plan::new(root, GOLDEN, golden()?)?;
        golden.apply().or_else(|error| golden.undo().and(Err(error)))?;
        Ok(golden)
    };
    match rest() {
        Ok(golden) => Ok(rust.iter().chain([&golden]).map(Plan::done).collect()),
        Err(error) => rust.iter().try_for_each(Plan::undo).and(Err(error)),
    }
}

/// The list of files that `regen` would change.
fn stale(root: &Path, golden: impl FnOnce() -> Result<sync::Files>) -> Result<String> {
    let rust: String = plan_rust(root)?.iter().map(Plan::pending).collect();
    if !rust.is_empty() {
        // Golden data made with stale Rust would say nothing, if it built at all.
        return Ok(rust);
    }
    Ok(Plan::new(root, GOLDEN, golden()?)?.pending())
}

fn report_stale(files: String) -> ExitCode {
    if files.is_empty() {
        println!("The generated code and golden data are up to date.");
        return ExitCode::SUCCESS;
    }
    println!("{files}These files are not what specs/ gives. Run `cargo xtask regen`.");
    ExitCode::FAILURE
}
