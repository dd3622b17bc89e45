//! One instance of the implementation under test, behind its conventions.

use std::panic::{self, AssertUnwindSafe};

use lte_vectors::{
    Capabilities, Conventions, Implementation, Refusal, Reply, Request, Response, Step,
};

use crate::Outcome;
use crate::conventions::{from_implementation, to_implementation};

pub struct Subject {
    implementation: Box<dyn Implementation>,
    pub capabilities: Capabilities,
    /// The requests that it has been asked, if they are being kept.
    pub transcript: Option<Vec<Request>>,
    /// Whether an error or a panic may have left it in any state.
    pub broken: bool,
}

impl Subject {
    pub fn new(implementation: Box<dyn Implementation>, capabilities: Capabilities) -> Self {
        Self { implementation, capabilities, transcript: None, broken: false }
    }

    pub fn begin_case(&mut self, name: &str) {
        self.broken |= guarded(|| self.implementation.begin_case(name)).is_err();
    }

    /// What it has printed while it made its last answer.
    pub fn last_words(&mut self) -> String {
        guarded(|| self.implementation.last_words()).unwrap_or_default()
    }

    /// Asks in the suite's representation, and gets the answer in it.
    pub fn ask(&mut self, request: &Request) -> Reply<Response> {
        self.ask_assuming(&self.capabilities.conventions.clone(), request)
    }

    /// Asks as if the implementation had declared `conventions`.
    pub fn ask_assuming(
        &mut self,
        conventions: &Conventions,
        request: &Request,
    ) -> Reply<Response> {
        self.transcript.iter_mut().for_each(|requests| requests.push(request.clone()));
        let converted = to_implementation(conventions, request);
        let reply = guarded(|| self.implementation.call(&converted))
            .unwrap_or_else(|panic| Err(Refusal::Error(panic)));
        self.broken |= matches!(reply, Err(Refusal::Error(_)));
        Ok(from_implementation(conventions, request, reply?))
    }

    /// Asks for a step and judges the answer.
    pub fn check(&mut self, step: &Step) -> Result<(), Outcome> {
        let reply = self.ask(&step.request);
        Outcome::of_step(step, reply, &self.capabilities.conventions).map_or(Ok(()), Err)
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
