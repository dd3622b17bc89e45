//! The standards that this program holds, and their built-in chains.

use check_model::Implementation;
use check_suite::{GivenSpec, Standards};
use lte_fast::Backend;
use lte_spec::AnySpec;
use miette::Result;

/// In the order of runs and reports.
pub const STANDARDS: Standards = &[&lte_suite::Lte, &nr_suite::Nr];

/// Each standard's tuned chain on `backend`, which also knows its own among `specs`.
pub fn tuned(backend: Backend, specs: &[GivenSpec]) -> Vec<Box<dyn Implementation>> {
    let lte = lte_faults::Builtin::new(backend, lte_suite::specs::reference(specs));
    vec![Box::new(lte_vectors::Erased(Box::new(lte))), nr_suite::tuned(backend, specs)]
}

/// The built-in specs of these names, or else the files at these paths.
pub(crate) fn given(names_or_paths: &[String]) -> Result<Vec<GivenSpec>> {
    let load = |name: &String| {
        Ok(match crate::specs::load_any(name)? {
            AnySpec::Lte(spec) => lte_suite::specs::given(spec.into()),
            AnySpec::Nr(spec) => nr_suite::specs::given(spec),
        })
    };
    names_or_paths.iter().map(load).collect()
}
