//! The specs that are built into the suite.

use std::sync::{Arc, LazyLock};

use lte_spec::{Library, Spec};

use crate::Error;

static LIBRARY: LazyLock<Result<Library, lte_spec::Error>> =
    LazyLock::new(|| Library::new(lte_data::SPECS.iter().copied()));

/// Loads the built-in spec of this name, or else the file at this path.
pub fn load(name_or_path: &str) -> Result<Arc<Spec>, Error> {
    let refuse = |error: &lte_spec::Error| Error::Spec {
        spec: name_or_path.into(),
        cause: error.to_string(),
    };
    let library = LIBRARY.as_ref().map_err(refuse)?;
    library.load(name_or_path).map(Arc::new).map_err(|error| refuse(&error))
}

/// Whether an implementation that names no specs follows this one: it is the standard's, and its MCS
/// table has five bits. One that was written before the 6-bit table does not know that spec's name.
pub(super) fn is_adopted(name: &str) -> bool {
    lte_data::SPECS.iter().any(|(path, _)| *path == format!("standard/{name}.toml"))
        && lte_tables::builtin::by_name(name).is_some_and(|tables| tables.mcs.index_bits() == 5)
}
