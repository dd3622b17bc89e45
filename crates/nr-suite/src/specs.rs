//! The specs whose MCS and CQI tables a run reads.

use std::sync::Arc;

use check_suite::{Error, GivenSpec};
use lte_spec::nr::Spec;
use lte_spec::{AnySpec, Library};
use nr_tables::{Tables, builtin};

/// Loads the built-in spec of this name, or else the file at this path.
pub fn load(name_or_path: &str) -> Result<GivenSpec, Error> {
    let refuse = |cause: String| Error::Spec { spec: name_or_path.into(), cause };
    match Library::new(lte_data::SPECS.iter().copied()).and_then(|it| it.load_any(name_or_path)) {
        Ok(AnySpec::Nr(spec)) => Ok(given(spec)),
        Ok(_) => Err(refuse("it is not a spec for NR".into())),
        Err(error) => Err(refuse(error.to_string())),
    }
}

/// `spec` as the engine holds it.
pub fn given(spec: Box<Spec>) -> GivenSpec {
    let spec: Arc<Spec> = spec.into();
    GivenSpec { name: spec.name().into(), spec }
}

/// The built-in specs, and some that a user gives.
#[derive(Clone, Debug, Default)]
pub(crate) struct Specs(pub Vec<Arc<Spec>>);

impl Specs {
    pub fn of(specs: &[GivenSpec]) -> Self {
        Self(specs.iter().filter_map(|given| Arc::clone(&given.spec).downcast().ok()).collect())
    }

    /// The given ones first, as they take the place of a namesake.
    pub fn tables(&self) -> impl Iterator<Item = Tables<'_>> {
        let kept =
            builtin::ALL.iter().filter(|it| self.0.iter().all(|spec| spec.name() != it.name));
        self.0.iter().map(|spec| spec.tables()).chain(kept.map(|it| **it))
    }
}
