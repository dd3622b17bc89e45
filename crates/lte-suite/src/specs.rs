//! The specs that are built into the suite.

use std::sync::{Arc, LazyLock};

use check_suite::{Error, GivenSpec};
use lte_spec::{Library, Spec};
use lte_vectors::Reference;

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

/// `spec` as the engine holds it.
pub fn given(spec: Arc<Spec>) -> GivenSpec {
    GivenSpec { name: spec.name().into(), spec }
}

/// The reference, which also knows those of `specs` that are LTE's.
pub fn reference(specs: &[GivenSpec]) -> Reference {
    let own = specs.iter().filter_map(|given| Arc::clone(&given.spec).downcast().ok());
    own.fold(Reference::default(), Reference::with_spec)
}

/// Whether an implementation that names no specs follows this one: it is the standard's, and its MCS
/// table has five bits. One that was written before the 6-bit table does not know that spec's name.
pub(super) fn is_adopted(name: &str) -> bool {
    lte_data::SPECS.iter().any(|(path, _)| *path == format!("standard/{name}.toml"))
        && lte_tables::builtin::by_name(name).is_some_and(|tables| tables.mcs.index_bits() == 5)
}
