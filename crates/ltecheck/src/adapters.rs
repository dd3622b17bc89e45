//! The options that name an outside implementation.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::Duration;

use check_adapters::Exec;
use check_runner::Runner;
use miette::{IntoDiagnostic, Result, WrapErr};

use crate::standards::STANDARDS;

/// If this process is Python: the interpreter, and the arguments with which it becomes ltecheck.
pub static PYTHON: OnceLock<(PathBuf, Vec<OsString>)> = OnceLock::new();

/// Another ltecheck, which loads `library` and serves it.
fn host_of(library: &Path) -> Result<Exec> {
    let (program, mut arguments) = match PYTHON.get() {
        Some(python) => python.clone(),
        None => std::env::current_exe()
            .map(|program| (program, Vec::new()))
            .into_diagnostic()
            .wrap_err("cannot find ltecheck itself, to load the library in")?,
    };
    arguments.extend(["host".into(), "--".into(), library.into()]);
    Ok(Exec::program(program, arguments))
}

/// A Python that serves the class `name`, for which it needs the wheel.
fn server_of(name: &str) -> Exec {
    let python = PYTHON.get().map_or("python3".into(), |(python, _)| python.clone());
    Exec::program(python, ["-m", "ltecheck._serve", name])
}

#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Your implementation")]
#[command(group(clap::ArgGroup::new("adapter").args(["exec", "lib", "python"]).conflicts_with("builtin")))]
pub struct Args {
    /// Test this shell command, which speaks JSON Lines on standard input and output
    #[arg(long, value_name = "CMD", value_parser = clap::builder::NonEmptyStringValueParser::new())]
    exec: Option<String>,
    /// Test this Python class, which has a method for each operation; needs the ltecheck wheel
    #[arg(long, value_name = "FILE.py:CLASS")]
    python: Option<String>,
    /// Test this shared library, written against the header of `ltecheck interface c`
    #[arg(long, value_name = "PATH")]
    lib: Option<PathBuf>,
    /// Call the library from ltecheck's own process, for gdb, Valgrind or AddressSanitizer
    ///
    /// Cases then run one at a time, with no timeout, and a crash ends the run.
    #[arg(long, requires = "lib", conflicts_with_all = ["exec", "python", "timeout"])]
    in_process: bool,
    /// How long it may take to start, and for each answer [default: 30]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    timeout: Option<Duration>,
}

impl Args {
    /// The runner for the named implementation, if one is named.
    pub fn runner(&self) -> Result<Option<Runner>> {
        let exec = match (&self.exec, &self.lib) {
            (Some(line), _) => Exec::shell(line),
            (_, Some(library)) if self.in_process => {
                return check_adapters::library_in_process(STANDARDS, library)
                    .map(Some)
                    .into_diagnostic();
            }
            (_, Some(library)) => host_of(library)?,
            (None, None) => match &self.python {
                Some(class) => server_of(class),
                None => return Ok(None),
            },
        };
        let timeout = self.timeout.unwrap_or(Exec::DEFAULT_TIMEOUT);
        exec.with_timeout(timeout).runner(STANDARDS).map(Some).into_diagnostic()
    }

    /// These options as the words of a command line.
    pub fn words(&self) -> Vec<String> {
        let options = [
            ("--exec", self.exec.clone()),
            ("--python", self.python.clone()),
            ("--lib", self.lib.as_ref().map(|path| path.display().to_string())),
            ("--timeout", self.timeout.map(|timeout| timeout.as_secs_f64().to_string())),
        ];
        options
            .into_iter()
            .filter_map(|(name, value)| Some([name.into(), value?]))
            .flatten()
            .chain(self.in_process.then(|| "--in-process".into()))
            .collect()
    }
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("a timeout is a number of seconds above 0")
}
