//! A Python object as an [`Implementation`].

use std::io::{self, Write};
use std::sync::{Arc, OnceLock};

use check_model::{BitOrder, Capabilities, Implementation, Refusal, Reply, Request, Response};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::errors::error;
use crate::message::{self, Message};

/// An exception that ends the whole run, such as `KeyboardInterrupt`. The Python side has turned
/// those that cost only one case into refusals.
#[derive(Clone, Default)]
pub struct Interruption(Arc<OnceLock<PyErr>>);

impl Interruption {
    /// Runs `code`, unless the run has been interrupted. An exception in it interrupts the run.
    pub fn unless<T>(&self, code: impl FnOnce(Python<'_>) -> PyResult<T>) -> Result<T, String> {
        let exception = match self.0.get() {
            Some(exception) => exception,
            None => match Python::attach(code) {
                Ok(value) => return Ok(value),
                Err(exception) => self.0.get_or_init(|| exception),
            },
        };
        Err(format!("it was interrupted by {exception}"))
    }

    pub fn raise(&self, py: Python<'_>) -> PyResult<()> {
        self.0.get().map_or(Ok(()), |exception| Err(exception.clone_ref(py)))
    }
}

/// An `Adapter` of `_adapter.py`.
pub struct Adapter {
    pub object: Py<PyAny>,
    pub capabilities: Capabilities,
    pub interruption: Interruption,
}

impl Implementation for Adapter {
    fn capabilities(&self) -> Capabilities {
        self.capabilities.clone()
    }

    fn begin_case(&mut self, name: &str) {
        let _ = self.interruption.unless(|py| self.object.setattr(py, "case", name));
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        let (operation, request) = (request.operation(), message::pack(request.clone()));
        let answer = |py: Python<'_>| {
            self.object.bind(py).call_method1("answer", (request,))?.extract::<(String, Message)>()
        };
        let (outcome, content) = self.interruption.unless(answer).map_err(Refusal::Error)?;
        match outcome.as_str() {
            "answer" => message::unpack(content, |json| operation.parse_response(json))
                .map_err(|cause| Refusal::Error(format!("its answer is malformed: {cause}"))),
            "unsupported" => Err(Refusal::Unsupported(content.0)),
            _ => Err(Refusal::Error(content.0)),
        }
    }
}

pub fn capabilities(json: &str) -> PyResult<Capabilities> {
    let declared: Capabilities =
        message::parse(json).map_err(|cause| error(format!("capabilities: {cause}")))?;
    match declared.conventions.bit_order {
        BitOrder::MsbFirst => Ok(declared),
        BitOrder::LsbFirst => {
            Err(error("capabilities: an array has a bit in each element, so it has no `bit_order`"))
        }
    }
}

/// A binary file of Python's.
struct Output(Py<PyAny>);

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Python::attach(|py| {
            self.0.bind(py).call_method1("write", (PyBytes::new(py, bytes),))?.extract::<usize>()
        })
        .map_err(io::Error::from)
    }

    fn flush(&mut self) -> io::Result<()> {
        Python::attach(|py| self.0.call_method0(py, "flush").map(drop)).map_err(io::Error::from)
    }
}

/// Answers the requests on standard input by `adapter`, into `output`.
#[pyfunction]
pub fn serve(
    py: Python<'_>,
    adapter: Py<PyAny>,
    declaration: &str,
    output: Py<PyAny>,
) -> PyResult<()> {
    let (capabilities, interruption) = (capabilities(declaration)?, Interruption::default());
    let mut adapter = Adapter { object: adapter, capabilities, interruption };
    py.detach(|| {
        check_adapters::serve(
            ltecheck::standards::STANDARDS,
            &mut adapter,
            io::stdin().lock(),
            Output(output),
        )
    })
    .map_err(error)
}
