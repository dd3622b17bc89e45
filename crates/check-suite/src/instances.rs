//! Starts instances of the implementation.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex};

use check_model::{Capabilities, Implementation};

use crate::error::Error;
use crate::limits::Bounds;
use crate::standard::{Standards, bounds};
use crate::subject::{Subject, guarded, locked};

type Factory = dyn Fn() -> Result<Box<dyn Implementation>, String> + Send + Sync;

static IS_INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// The flag that has every run of this process stop asking, and report what it has.
pub fn interruption() -> Arc<AtomicBool> {
    Arc::clone(&IS_INTERRUPTED)
}

/// Whether the flag of [`interruption`] is set.
pub fn is_interrupted() -> bool {
    IS_INTERRUPTED.load(Ordering::Relaxed)
}

/// The source of an implementation's instances.
pub struct Instances {
    factory: Box<Factory>,
    bounds: Arc<Bounds>,
    /// The instance that gave the capabilities, until it is needed.
    first: Mutex<Option<Subject>>,
    endings: Arc<Mutex<Vec<String>>>,
}

impl Instances {
    /// Starts one instance by `factory`, to learn its capabilities.
    pub fn new(standards: Standards, factory: Box<Factory>) -> Result<Self, Error> {
        let first = guarded(&factory).flatten().map_err(Error::Start)?;
        let capabilities = guarded(|| first.capabilities()).map_err(Error::Start)?;
        let bounds = Arc::new(bounds(standards, &capabilities)?);
        let instances = Self { factory, bounds, first: Mutex::default(), endings: Arc::default() };
        *locked(&instances.first) = Some(instances.subject(first));
        Ok(instances)
    }

    fn subject(&self, implementation: Box<dyn Implementation>) -> Subject {
        let mut subject = Subject::new(implementation, Arc::clone(&self.bounds));
        subject.endings = Arc::clone(&self.endings);
        subject
    }

    /// What the implementation is not asked.
    pub fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    /// What it declares.
    pub fn capabilities(&self) -> &Capabilities {
        &self.bounds.capabilities
    }

    /// An instance that has not been asked anything. Drop the one that it replaces first: an
    /// implementation may hold a device or a licence.
    pub fn start(&self) -> Result<Subject, String> {
        let first = locked(&self.first).take();
        first.map_or_else(|| Ok(self.subject(guarded(&self.factory).flatten()?)), Ok)
    }

    /// Ends an instance that was never used, since it may be a process, and gives what went wrong as
    /// the instances so far ended.
    pub fn take_endings(&self) -> Vec<String> {
        let unused = locked(&self.first).take();
        drop(unused);
        std::mem::take(&mut locked(&self.endings))
    }
}
