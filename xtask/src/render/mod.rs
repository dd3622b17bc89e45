//! The files of `src/generated/` in `lte-tables` and `nr-tables`.

mod common;
mod frame;
pub mod nr;
mod spec;
mod uci;

use std::collections::BTreeMap;
use std::fmt::Display;

use lte_spec::{Common, Spec};
use lte_tables::Ratio;
use miette::{Result, bail, ensure};

use crate::sync::Files;

const HEADER: &str = "// Generated from specs/ by `cargo xtask regen`. Do not edit.\n\n";

const ROOT: &str = "\
mod frame;
mod reference_channels;
pub(crate) mod specs;
mod tbs;
mod turbo;
mod uci;
mod ue;

pub use frame::BANDWIDTHS;
pub(crate) use frame::{DWPTS_EXTENDED, DWPTS_NORMAL, TDD_FRAMES};
pub use reference_channels::REFERENCE_CHANNELS;
pub use turbo::{QPP, SUBBLOCK_PERMUTATION};
pub use uci::UCI;
pub use ue::{DL_CATEGORIES, UL_CATEGORIES};
pub(crate) use ue::{CE_TDD_HARQ_PROCESSES, FDD_HARQ_PROCESSES, K_C, TDD_HARQ_PROCESSES};
";

pub fn files(common: &Common, specs: &[Spec]) -> Result<Files> {
    let files = Files::from([
        ("mod.rs".into(), ROOT.into()),
        ("frame.rs".into(), frame::frame(&common.frame)),
        ("reference_channels.rs".into(), frame::reference_channels(&common.reference_channels)?),
        ("tbs.rs".into(), common::tbs(common)),
        ("turbo.rs".into(), common::turbo(common)),
        ("uci.rs".into(), uci::module(&common.uci)),
        ("ue.rs".into(), common::ue(common)),
    ]);
    with_specs(files, specs, Spec::name, |spec, constant| spec::module(common, spec, constant))
}

/// `files` with a module for each spec and their index, each under the header.
fn with_specs<S>(
    mut files: Files,
    specs: &[S],
    name: fn(&S) -> &str,
    module_of: impl Fn(&S, &str) -> String,
) -> Result<Files> {
    let mut taken = BTreeMap::from([("ALL".to_owned(), "the list of all specs")]);
    let (mut index, mut constants) = (String::new(), Vec::new());
    for spec in specs {
        let constant = constant_name(name(spec))?;
        if let Some(other) = taken.insert(constant.clone(), name(spec)) {
            bail!("{} and {other} would both be {constant} in Rust; rename the file", name(spec));
        }
        // The prefix keeps a spec's name from being a keyword.
        let module = format!("spec_{}", constant.to_lowercase());
        index += &format!("mod {module};\npub use {module}::{constant};\n");
        files.insert(format!("specs/{module}.rs"), module_of(spec, &constant));
        constants.push(format!("&{constant}"));
    }
    let all = list(&constants, 1);
    index += &format!(
        "\n/// Every built-in spec.\npub static ALL: &[&crate::Tables<'static>] = &{all};\n"
    );
    files.insert("specs/mod.rs".into(), index);
    Ok(files.into_iter().map(|(path, text)| (path, format!("{HEADER}{text}"))).collect())
}

/// The item that holds the spec `name`.
fn tables_static(name: &str, constant: &str, fields: &[String]) -> String {
    let fields: String =
        fields.iter().map(|it| format!("    {},\n", it.replace('\n', "\n    "))).collect();
    format!(
        "/// The spec `{name}`.\npub static {constant}: Tables<'static> = Tables {{\n{fields}}};\n"
    )
}

fn constant_name(name: &str) -> Result<String> {
    ensure!(
        name.starts_with(|first: char| first.is_ascii_alphabetic())
            && name.chars().all(|it| it.is_ascii_alphanumeric() || "-_.".contains(it)),
        "rename {name:?} in specs/: a name starts with a letter and has only letters, digits, \
         `-`, `_` and `.`"
    );
    let words: Vec<_> = name.split(['-', '_', '.']).filter(|word| !word.is_empty()).collect();
    Ok(words.join("_").to_uppercase())
}

/// An array expression with so many items to a line.
fn list<T: Display>(items: impl IntoIterator<Item = T>, per_line: usize) -> String {
    let items: Vec<_> = items.into_iter().map(|item| format!("{item},")).collect();
    let lines: String =
        items.chunks(per_line).map(|line| format!("    {}\n", line.join(" "))).collect();
    if items.is_empty() { "[]".into() } else { format!("[\n{lines}]") }
}

fn option<T: Display>(value: Option<T>) -> String {
    value.map_or("None".into(), |value| format!("Some({value})"))
}

fn ratio(value: Ratio) -> String {
    format!("Ratio::new({}, {})", value.numerator(), value.denominator())
}
