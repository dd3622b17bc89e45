//! The command line, as a program and as functions.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;
use std::thread;
use std::time::{Duration, Instant};

use check_suite::guarded;
use ltecheck::embedded::{self, Stop};
use pyo3::prelude::*;

use crate::errors::error;

/// The exit status of a Rust program that panics.
const PANICKED: u8 = 101;

const LONGEST_NAP: Duration = Duration::from_millis(50);

/// Runs the command line `words`. `interpreter` with `arguments` starts another ltecheck.
#[pyfunction]
pub fn main(
    py: Python<'_>,
    words: Vec<OsString>,
    interpreter: PathBuf,
    arguments: Vec<OsString>,
) -> u8 {
    embedded::set_python(interpreter, arguments);
    let status = py.detach(|| guarded(|| ltecheck::main(words)).unwrap_or(PANICKED));
    let _ = io::stdout().flush();
    status
}

/// The results and the notes of the command `words`.
#[pyfunction]
pub fn output_of(py: Python<'_>, words: Vec<OsString>) -> PyResult<(String, Vec<String>)> {
    let (stop, start) = (Stop::default(), Instant::now());
    let work = embedded::start(words, stop.clone());
    // Python handles Ctrl-C only on its main thread, and only when it is asked to.
    while !work.is_finished() {
        py.detach(|| thread::sleep(LONGEST_NAP.min(start.elapsed() / 8)));
        py.check_signals().inspect_err(|_| stop.request())?;
    }
    let printed = work.join().map_err(|_| error("ltecheck panicked"))?.map_err(error)?;
    Ok((printed.results, printed.notes))
}
