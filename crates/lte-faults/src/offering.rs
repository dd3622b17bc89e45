//! An implementation that offers only some of its operations.

use lte_vectors::{Capabilities, Implementation, Operation, Refusal, Reply, Request, Response};

/// `implementation`, declaring `operations` and refusing all others.
///
/// The result answers through [`Implementation::call`], as the suite asks.
pub fn offering(
    implementation: Box<dyn Implementation>,
    operations: &[Operation],
) -> Box<dyn Implementation> {
    Box::new(Offering { implementation, operations: operations.to_vec() })
}

struct Offering {
    implementation: Box<dyn Implementation>,
    operations: Vec<Operation>,
}

impl Implementation for Offering {
    fn capabilities(&self) -> Capabilities {
        let mut capabilities = self.implementation.capabilities();
        capabilities.operations = Some(self.operations.clone());
        capabilities
    }

    fn begin_case(&mut self, name: &str) {
        self.implementation.begin_case(name);
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        match request.operation() {
            operation if self.operations.contains(&operation) => self.implementation.call(request),
            operation => {
                Err(Refusal::Unsupported(format!("`{}` is not offered", operation.name())))
            }
        }
    }
}
