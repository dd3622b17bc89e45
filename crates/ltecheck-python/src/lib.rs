//! `ltecheck._native`, on which the package in `python/` is built.
//!
//! Nothing here names an operation. Requests and answers cross as messages, and the Python side
//! learns their fields from the schema.
#![cfg(feature = "python")]

mod chain;
mod command;
mod errors;
mod implementation;
mod message;
mod report;
mod suite;

use lte_conformance::{Operation, Request, Response};
use pyo3::prelude::*;
use serde_json::json;

/// The JSON Schemas of requests and answers, and which variant of the answer each operation has.
#[pyfunction]
fn schema() -> String {
    let describe = |operation: &Operation| {
        json!({
            "name": operation.name(),
            "stage": operation.stage(),
            "clause": operation.clause(),
            "response": operation.response_variant(),
        })
    };
    let schema = json!({
        "operations": Operation::ALL.iter().map(describe).collect::<Vec<_>>(),
        "request": schemars::schema_for!(Request),
        "response": schemars::schema_for!(Response),
    });
    schema.to_string()
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add("Error", module.py().get_type::<errors::Error>())?;
    module.add("Unsupported", module.py().get_type::<errors::Unsupported>())?;
    module.add_class::<chain::Chain>()?;
    module.add_class::<report::Report>()?;
    module.add_class::<suite::Suite>()?;
    module.add_function(wrap_pyfunction!(schema, module)?)?;
    module.add_function(wrap_pyfunction!(chain::turbo_interleaver, module)?)?;
    module.add_function(wrap_pyfunction!(command::main, module)?)?;
    module.add_function(wrap_pyfunction!(command::output_of, module)?)?;
    module.add_function(wrap_pyfunction!(implementation::serve, module)?)
}
