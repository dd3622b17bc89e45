//! Turns the `SPEC` of a command line into a spec.

use lte_spec::{AnySpec, Library, Spec};
use miette::Result;

/// The built-in specs.
pub fn library() -> Result<Library> {
    Ok(Library::new(lte_data::SPECS.iter().copied())?)
}

/// Loads the built-in spec of this name, or else the file at this path.
pub fn load_any(name_or_path: &str) -> Result<AnySpec> {
    Ok(library()?.load_any(name_or_path)?)
}

/// The same where only a spec for LTE will do.
pub fn load(name_or_path: &str) -> Result<Spec> {
    Ok(library()?.load(name_or_path)?)
}

/// The name of the modulation with `qm` bits a symbol.
pub fn modulation(qm: usize) -> String {
    match qm {
        1 => "pi/2-BPSK".into(),
        2 => "QPSK".into(),
        _ => format!("{}QAM", 1 << qm),
    }
}

/// Reads a modulation order.
pub fn parse_qm(text: &str) -> Result<u8, &'static str> {
    let qm = text.parse().ok().filter(|qm| matches!(qm, 2 | 4 | 6 | 8 | 10 | 12));
    qm.ok_or("a modulation order is 2, 4, 6, 8 or 10, or 12 for 4096QAM")
}
