//! Loading, deriving and checking specs.

mod changes;
mod derivation;
mod diff;
mod errors;
mod next_proposal;
mod nr;
mod proposals;
mod rules;
mod snapshots;
mod waivers;

use std::sync::LazyLock;

use lte_spec::{Error, Finding, Library, Spec};

static LIBRARY: LazyLock<Library> =
    LazyLock::new(|| Library::new(lte_data::SPECS.iter().copied()).unwrap());

fn builtin(name: &str) -> Spec {
    LIBRARY.load(name).unwrap()
}

/// The text of a file of specs/.
fn text_of(path: &str) -> String {
    let (_, bytes) = lte_data::SPECS.iter().find(|(name, _)| *name == path).unwrap();
    check_files::decode_text(bytes, path).unwrap()
}

/// A spec that makes `changes`, starting on line 3, to `base`.
fn try_child(base: &str, changes: &str) -> Result<Spec, Error> {
    LIBRARY.load_str("child", &format!("format = 1\nbase = {base:?}\n{changes}\n"))
}

fn child(base: &str, changes: &str) -> Spec {
    try_child(base, changes).unwrap()
}

fn unwaived(spec: &Spec) -> Vec<Finding> {
    lte_spec::check(spec).into_iter().filter(|finding| finding.waiver.is_none()).collect()
}

/// `row/column`, `row`, `/column` or nothing.
fn place(finding: &Finding) -> String {
    let column = finding.column.map_or(String::new(), |column| format!("/{column}"));
    format!("{}{column}", finding.row.as_deref().unwrap_or(""))
}
