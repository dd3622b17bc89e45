//! One instance of the implementation under test, behind its conventions.

use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use check_model::{Conventions, Implementation, Refusal, Reply, Request, Response, Step};

use crate::conventions::{from_implementation, to_implementation};
use crate::limits::Bounds;
use crate::outcome::Outcome;

/// One instance.
pub struct Subject {
    implementation: Box<dyn Implementation>,
    /// What it declares.
    pub bounds: Arc<Bounds>,
    /// Whether an error or a panic may have left it in any state.
    pub broken: bool,
    /// Where it says what went wrong as it ended.
    pub(crate) endings: Arc<Mutex<Vec<String>>>,
}

impl Drop for Subject {
    fn drop(&mut self) {
        // The end of one that has already failed says nothing more.
        if let (false, Ok(Err(problem))) = (self.broken, guarded(|| self.implementation.finish())) {
            locked(&self.endings).push(problem);
        }
    }
}

impl Subject {
    /// `implementation`, which declares `bounds`.
    pub fn new(implementation: Box<dyn Implementation>, bounds: Arc<Bounds>) -> Self {
        Self { implementation, bounds, broken: false, endings: Arc::default() }
    }

    /// How it represents its data.
    pub fn conventions(&self) -> &Conventions {
        &self.bounds.capabilities.conventions
    }

    /// Announces the case that the next requests belong to.
    pub fn begin_case(&mut self, name: &str) {
        self.broken |= guarded(|| self.implementation.begin_case(name)).is_err();
    }

    /// What it has printed while it made its last answer.
    pub fn last_words(&mut self) -> String {
        guarded(|| self.implementation.last_words()).unwrap_or_default()
    }

    /// Asks in the suite's representation, and gets the answer in it.
    pub fn ask(&mut self, request: &Request) -> Reply<Response> {
        self.ask_assuming(&self.conventions().clone(), request)
    }

    /// Asks as if the implementation had declared `conventions`.
    pub fn ask_assuming(
        &mut self,
        conventions: &Conventions,
        request: &Request,
    ) -> Reply<Response> {
        let converted = to_implementation(conventions, request);
        let reply = guarded(|| self.implementation.call(&converted))
            .unwrap_or_else(|panic| Err(Refusal::Error(panic)));
        self.broken |= matches!(reply, Err(Refusal::Error(_)));
        Ok(from_implementation(conventions, request, reply?))
    }

    /// Asks for a step and judges the answer.
    pub fn check(&mut self, step: &Step) -> Result<(), Outcome> {
        let reply = self.ask(&step.request);
        Outcome::of_step(step, reply, self.conventions()).map_or(Ok(()), Err)
    }
}

/// Runs the implementation's code, and turns a panic in it into its message.
pub fn guarded<T>(code: impl FnOnce() -> T) -> Result<T, String> {
    panic::catch_unwind(AssertUnwindSafe(code)).map_err(|panic| {
        let text = panic
            .downcast_ref::<String>()
            .map(String::as_str)
            .or_else(|| panic.downcast_ref::<&str>().copied());
        format!("it panicked: {}", text.unwrap_or("(no message)"))
    })
}

/// None of the guarded values can be left half-changed by a panic.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
