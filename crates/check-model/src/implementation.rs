//! The code under test, of whichever standards.

use crate::capabilities::Capabilities;
use crate::operation::{Operation, Request, Response};
use crate::reply::{Refusal, Reply};

/// What the engine asks. A standard's own trait of this name has a method for each operation.
pub trait Implementation: Send {
    /// The name, limits and conventions. The same for every instance.
    fn capabilities(&self) -> Capabilities;

    /// Answers a request.
    fn call(&mut self, request: &Request) -> Reply<Response>;

    /// Announces the case that the next requests belong to.
    fn begin_case(&mut self, name: &str) {
        let _ = name;
    }

    /// What it has printed while it made its last answer.
    fn last_words(&mut self) -> String {
        String::new()
    }

    /// Lets it end, and says what went wrong as it did.
    fn finish(&mut self) -> Result<(), String> {
        Ok(())
    }
}

/// Implementations of different standards as one, which has the first one's name and conventions.
pub struct Together {
    parts: Vec<(Vec<Operation>, Box<dyn Implementation>)>,
    capabilities: Capabilities,
}

impl Together {
    /// Each of `parts` answers the operations that go with it.
    pub fn new(parts: Vec<(Vec<Operation>, Box<dyn Implementation>)>) -> Self {
        let declared = || parts.iter().map(|(_, part)| part.capabilities());
        let mut capabilities = declared().next().unwrap_or_default();
        capabilities.operations =
            Some(parts.iter().flat_map(|(operations, _)| operations.clone()).collect());
        capabilities.specs =
            declared().filter_map(|it| it.specs).reduce(|all, more| [all, more].concat());
        Self { parts, capabilities }
    }

    /// The same, which declares only `operations` and refuses all others.
    pub fn offering(mut self, operations: Vec<Operation>) -> Self {
        self.parts.iter_mut().for_each(|(own, _)| own.retain(|it| operations.contains(it)));
        self.capabilities.operations = Some(operations);
        self
    }
}

impl Implementation for Together {
    fn capabilities(&self) -> Capabilities {
        self.capabilities.clone()
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        let operation = request.operation();
        let part = self.parts.iter_mut().find(|(operations, _)| operations.contains(&operation));
        part.ok_or_else(|| Refusal::not_offered(operation.name()))?.1.call(request)
    }
}
