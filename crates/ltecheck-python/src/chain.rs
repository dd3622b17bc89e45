//! The reference and the tuned chain, for Python to call.

use std::ffi::OsString;
use std::sync::Mutex;

use check_model::{Implementation, Refusal, Request, Together};
use check_suite::{guarded, locked};
use lte_fast::Backend;
use ltecheck::standards::{self, STANDARDS};
use pyo3::prelude::*;

use crate::errors::{Unsupported, error};
use crate::message::{self, Message};

#[pyclass(frozen)]
pub struct Chain {
    chains: Mutex<Together>,
    loaded: Vec<String>,
}

#[pymethods]
impl Chain {
    /// A chain that also knows the specs among these `options` of `ltecheck run`.
    #[new]
    fn new(options: Vec<OsString>, tuned: bool) -> PyResult<Self> {
        let specs = match options.is_empty() {
            true => Vec::new(),
            false => ltecheck::embedded::selection(options).map_err(error)?.specs,
        };
        let chains = match tuned {
            true => standards::tuned(Backend::best(), &specs),
            false => STANDARDS.iter().map(|standard| standard.reference(&specs)).collect(),
        };
        let operations = STANDARDS.iter().map(|it| it.operations());
        let chains = Mutex::new(Together::new(operations.zip(chains).collect()));
        Ok(Self { chains, loaded: specs.into_iter().map(|spec| spec.name).collect() })
    }

    /// The names of the built-in specs, and then of the loaded ones.
    fn specs(&self, py: Python<'_>) -> Vec<String> {
        let known = py.detach(|| locked(&self.chains).capabilities().specs.unwrap_or_default());
        let built_in = known.into_iter().filter(|name| !self.loaded.contains(name));
        built_in.chain(self.loaded.iter().cloned()).collect()
    }

    fn call(&self, py: Python<'_>, request: Message) -> PyResult<Message> {
        py.detach(|| {
            let request = message::unpack(request, Request::parse).map_err(error)?;
            let name = request.operation().name();
            match guarded(|| locked(&self.chains).call(&request)) {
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
