//! Starts instances of the implementation.

use std::sync::{Mutex, MutexGuard, PoisonError};

use lte_vectors::{Capabilities, Implementation};

use crate::conventions;
use crate::error::Error;
use crate::subject::{Subject, guarded};

type Factory = dyn Fn() -> Result<Box<dyn Implementation>, String> + Send + Sync;

pub struct Instances {
    factory: Box<Factory>,
    capabilities: Capabilities,
    /// The instance that gave the capabilities, until it is needed.
    first: Mutex<Option<Subject>>,
}

impl Instances {
    /// Starts one instance by `factory`, to learn its capabilities.
    pub fn new(
        factory: impl Fn() -> Result<Box<dyn Implementation>, String> + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        let first = guarded(&factory).flatten().map_err(Error::Start)?;
        let capabilities = guarded(|| first.capabilities()).map_err(Error::Start)?;
        conventions::validate(&capabilities.conventions).map_err(Error::Start)?;
        Ok(Self {
            factory: Box::new(factory),
            first: Mutex::new(Some(Subject::new(first, capabilities.clone()))),
            capabilities,
        })
    }

    pub fn capabilities(&self) -> &Capabilities {
        &self.capabilities
    }

    /// An instance that has not been asked anything. Drop the one that it replaces first: an
    /// implementation may hold a device or a licence.
    pub fn start(&self) -> Result<Subject, String> {
        let first = locked(&self.first).take();
        first.map_or_else(
            || Ok(Subject::new(guarded(&self.factory).flatten()?, self.capabilities.clone())),
            Ok,
        )
    }

    /// Instances may be processes, which should not outlive the run.
    pub fn stop_unused(&self) {
        locked(&self.first).take();
    }
}

/// None of the guarded values can be left half-changed by a panic.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
