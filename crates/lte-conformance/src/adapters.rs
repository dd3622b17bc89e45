//! Ways in for implementations that are not written in Rust.

use std::ffi::OsString;
use std::io::{self, BufRead, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use check_adapters::ExportFormat;
use check_suite::Error;
use lte_vectors::{Capabilities, Erased, Implementation, Operation};

use crate::recast::LTE;
use crate::runner::Runner;
use crate::suite::{Selection, Suite};

/// A program that speaks the exec protocol on its standard input and output.
///
/// ```no_run
/// let runner = lte_conformance::Exec::shell("python3 decoder.py").runner()?;
/// # Ok::<(), lte_conformance::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Exec(check_adapters::Exec);

impl Exec {
    /// How long a program has to start, and for each answer, unless it is given another time.
    pub const DEFAULT_TIMEOUT: Duration = check_adapters::Exec::DEFAULT_TIMEOUT;

    /// A command line for `sh`, or for `cmd` on Windows. The path of a file needs no quotes.
    pub fn shell(line: &str) -> Self {
        Self(check_adapters::Exec::shell(line))
    }

    /// A program and its arguments, with no shell.
    pub fn program(
        program: impl Into<OsString>,
        arguments: impl IntoIterator<Item = impl Into<OsString>>,
    ) -> Self {
        Self(check_adapters::Exec::program(program, arguments))
    }

    /// Allows `timeout` for the start, and for each answer.
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self(self.0.with_timeout(timeout))
    }

    /// Starts the program, to learn its capabilities. Each instance of the runner is a process.
    pub fn runner(self) -> Result<Runner, Error> {
        self.0.runner(LTE).map(Runner::of)
    }
}

/// The stimuli of some cases, ready to be written.
pub struct Export(check_adapters::Export, Capabilities);

impl Export {
    /// The stimuli of the selected cases that an implementation with `capabilities` is asked, and that
    /// `format` can hold.
    pub fn new(
        selection: &Selection,
        capabilities: Capabilities,
        format: ExportFormat,
    ) -> Result<Self, Error> {
        let capabilities = capabilities.converted(|operation| Some(operation.erased()));
        let export = check_adapters::Export::new(LTE, &selection.erased(), capabilities, format)?;
        let declared = export.capabilities().clone().converted(Operation::of);
        Ok(Self(export, declared))
    }

    /// The number of cases that it holds.
    pub fn cases(&self) -> usize {
        self.0.cases()
    }

    /// The number of selected cases that it does not hold: those past a limit or unfit for the format.
    pub fn left_out(&self) -> usize {
        self.0.left_out()
    }

    /// What was declared, with what the format adds.
    pub fn capabilities(&self) -> &Capabilities {
        &self.1
    }

    /// Writes it into `folder`, in place of an earlier export. Responses there are kept.
    pub fn write(&self, folder: &Path) -> Result<(), Error> {
        self.0.write(folder)
    }
}

/// What a bench answered to an [`Export`].
pub struct Responses(check_adapters::Responses);

impl Responses {
    /// Reads the export in `folder` and the responses in `paths`, which are files or folders of files.
    /// With no paths, they are read from the export's folder `responses`.
    pub fn read(folder: &Path, paths: &[PathBuf]) -> Result<Self, Error> {
        check_adapters::Responses::read(folder, paths).map(Self)
    }

    /// The first places in the files that could not be tied to a request.
    pub fn warnings(&self) -> &[String] {
        self.0.warnings()
    }

    /// The runner that gives these responses, and the cases to run on it: those that were exported,
    /// unless `selection` has filters of its own.
    pub fn into_run(self, selection: Selection) -> Result<(Runner, Suite), Error> {
        let (runner, suite) = self.0.into_run(LTE, selection.erased())?;
        Ok((Runner::of(runner), Suite::of(suite)))
    }
}

/// Loads the library at `path`, and serves it on standard input and output until the input ends.
///
/// This runs the library's code and takes over both streams, so call it in a process started by
/// [`Exec`] for nothing else.
pub fn host_library(path: &Path) -> io::Result<()> {
    check_adapters::host_library(LTE, path)
}

/// The runner for the library at `path`, called from this process and one case at a time.
///
/// A crash or a hang of the library is one of this process.
pub fn library_in_process(path: &Path) -> Result<Runner, Error> {
    check_adapters::library_in_process(LTE, path).map(Runner::of)
}

/// Answers the requests of `ltecheck run --exec` until `input` ends or `output` is closed.
///
/// ```no_run
/// use std::io::{stdin, stdout};
///
/// let mut implementation = lte_conformance::Reference::default();
/// lte_conformance::serve(&mut implementation, stdin().lock(), stdout().lock())?;
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn serve(
    implementation: &mut dyn Implementation,
    input: impl BufRead,
    output: impl Write,
) -> io::Result<()> {
    check_adapters::serve(LTE, &mut Erased(implementation), input, output)
}
