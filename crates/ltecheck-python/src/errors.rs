//! The module's exceptions.

use pyo3::exceptions::PyValueError;
use pyo3::{PyErr, create_exception};

create_exception!(ltecheck, Error, PyValueError, "Input that ltecheck cannot use, with the cause.");
create_exception!(ltecheck, Unsupported, Error, "Raise this to decline a request, with a reason.");

pub fn error(cause: impl ToString) -> PyErr {
    Error::new_err(cause.to_string())
}
