//! The reference and the tuned chain, for Python to call.

use std::ffi::OsString;
use std::sync::Mutex;

use lte_conformance::{Implementation, Reference, Refusal, Request};
use lte_fast::Backend;
use lte_faults::Builtin;
use lte_suite::instances::locked;
use lte_suite::subject::guarded;
use pyo3::prelude::*;

use crate::errors::{Unsupported, error};
use crate::message::{self, Message};

#[pyclass(frozen)]
pub struct Chain(Mutex<Box<dyn Implementation>>);

#[pymethods]
impl Chain {
    /// A chain that also knows the specs among these `options` of `ltecheck run`.
    #[new]
    fn new(options: Vec<OsString>, tuned: bool) -> PyResult<Self> {
        let specs = match options.is_empty() {
            true => Vec::new(),
            false => ltecheck::embedded::selection(options).map_err(error)?.specs,
        };
        let reference = specs.into_iter().fold(Reference::default(), Reference::with_spec);
        Ok(Self(Mutex::new(match tuned {
            true => Box::new(Builtin::new(Backend::best(), reference)),
            false => Box::new(reference),
        })))
    }

    /// The names of the built-in specs, and then of the loaded ones.
    fn specs(&self, py: Python<'_>) -> Vec<String> {
        py.detach(|| locked(&self.0).capabilities().specs.unwrap_or_default())
    }

    fn call(&self, py: Python<'_>, request: Message) -> PyResult<Message> {
        py.detach(|| {
            let request: Request = message::unpack(request).map_err(error)?;
            let name = request.operation().name();
            match guarded(|| locked(&self.0).call(&request)) {
                Ok(Ok(response)) => Ok(message::pack(response)),
                Ok(Err(Refusal::Unsupported(reason))) => {
                    Err(Unsupported::new_err(format!("{name}: {reason}")))
                }
                Ok(Err(Refusal::Error(cause))) | Err(cause) => {
                    Err(error(format!("{name}: {cause}")))
                }
            }
        })
    }
}

#[pyfunction]
pub fn turbo_interleaver(k: usize) -> PyResult<Vec<usize>> {
    lte_phy::turbo::interleaver(k).map_err(error)
}
