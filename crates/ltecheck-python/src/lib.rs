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

use check_model::Operation;
use pyo3::prelude::*;
use serde_json::json;

/// The JSON Schemas of requests and answers, and which variant of the answer each operation has.
#[pyfunction]
fn schema() -> String {
    let describe = |operation: Operation| {
        json!({
            "name": operation.name(),
            "stage": operation.stage(),
            "clause": operation.clause(),
            "response": operation.answer_key(),
        })
    };
    let operations =
        ltecheck::standards::STANDARDS.iter().flat_map(|standard| standard.operations());
    let lines: serde_json::Value =
        serde_json::from_str(lte_data::PROTOCOL_SCHEMA).expect("the schema is JSON");
    let schema = json!({ "operations": operations.map(describe).collect::<Vec<_>>(), "definitions": lines["$defs"] });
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
