//! Starts instances of the implementation, and lends them out.

use std::sync::{Mutex, MutexGuard, PoisonError};

use lte_vectors::{Capabilities, Implementation};

use crate::conventions;
use crate::error::Error;
use crate::subject::{Subject, guarded};

type Factory = dyn Fn() -> Result<Box<dyn Implementation>, String> + Send + Sync;

pub struct Instances {
    factory: Box<Factory>,
    capabilities: Capabilities,
    idle: Mutex<Vec<Subject>>,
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
            idle: Mutex::new(vec![Subject::new(first, capabilities.clone())]),
            capabilities,
        })
    }

    pub fn capabilities(&self) -> &Capabilities {
        &self.capabilities
    }

    pub fn stop_idle(&self) {
        locked(&self.idle).clear();
    }

    /// Lends an idle instance, or a new one.
    pub fn with_subject<T>(
        &self,
        fresh: bool,
        task: impl FnOnce(&mut Subject) -> T,
    ) -> Result<T, String> {
        let idle = locked(&self.idle).pop();
        // The used instance goes first: an implementation may hold a device or a licence.
        let mut subject = match idle.filter(|subject| !(fresh && subject.used)) {
            Some(subject) => subject,
            None => Subject::new(guarded(&self.factory).flatten()?, self.capabilities.clone()),
        };
        let result = task(&mut subject);
        if !subject.broken {
            locked(&self.idle).push(subject);
        }
        Ok(result)
    }
}

/// None of the guarded values can be left half-changed by a panic.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
