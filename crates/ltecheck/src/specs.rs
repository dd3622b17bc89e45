//! Turns the `SPEC` of a command line into a spec.

use lte_spec::{Library, Spec};
use miette::Result;

/// The built-in specs.
pub fn library() -> Result<Library> {
    Ok(Library::new(lte_data::SPECS.iter().copied())?)
}

/// Loads the built-in spec of this name, or else the file at this path.
pub fn load(name_or_path: &str) -> Result<Spec> {
    Ok(library()?.load(name_or_path)?)
}

/// Reads a modulation order.
pub fn parse_qm(text: &str) -> Result<u8, &'static str> {
    let qm = text.parse().ok().filter(|qm| matches!(qm, 2 | 4 | 6 | 8 | 10 | 12));
    qm.ok_or("a modulation order is 2, 4, 6, 8 or 10, or 12 for 4096QAM")
}
