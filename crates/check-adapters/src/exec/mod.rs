//! The suite's side of the exec protocol.

mod last_words;
mod pipes;
mod process;
mod tree;

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use check_model::{Capabilities, Implementation, Refusal, Reply, Request, Response, json};
use check_runner::Runner;
use check_suite::{Error, Standards};
use process::Process;

use crate::message::reported_error;
use crate::protocol::{self, Answer, Greeting, Hello, Question};

/// How much a program may print before its greeting, in bytes.
const MAX_BANNER_BYTES: usize = 64 << 10;

/// Longer than any run, and short enough to add to the clock.
const FOR_EVER: Duration = Duration::from_secs(1 << 30);

/// A program that speaks the exec protocol on its standard input and output.
#[derive(Clone, Debug)]
pub struct Exec {
    launch: Launch,
    timeout: Duration,
}

#[derive(Clone, Debug)]
enum Launch {
    Shell(String),
    Program(OsString, Vec<OsString>),
}

impl Exec {
    /// How long a program has to start, and for each answer, unless it is given another time.
    pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(30);

    /// A command line for `sh`, or for `cmd` on Windows. The path of a file needs no quotes.
    pub fn shell(line: &str) -> Self {
        let path = Path::new(line);
        if path.components().count() > 1 && path.is_file() {
            return Self::program(path, [""; 0]);
        }
        Self { launch: Launch::Shell(line.into()), timeout: Self::DEFAULT_TIMEOUT }
    }

    /// A program and its arguments, with no shell.
    pub fn program(
        program: impl Into<OsString>,
        arguments: impl IntoIterator<Item = impl Into<OsString>>,
    ) -> Self {
        let arguments = arguments.into_iter().map(Into::into).collect();
        Self { launch: Launch::Program(program.into(), arguments), timeout: Self::DEFAULT_TIMEOUT }
    }

    /// Allows `timeout` for the start, and for each answer.
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { timeout: timeout.min(FOR_EVER), ..self }
    }

    /// Starts the program, to learn its capabilities. Each instance of the runner is a process.
    pub fn runner(self, standards: Standards) -> Result<Runner, Error> {
        Runner::new(standards, move || Ok(Box::new(Session::start(&self, standards)?)))
    }

    fn command(&self) -> Command {
        match &self.launch {
            Launch::Shell(line) => tree::shell(line),
            Launch::Program(program, arguments) => {
                let mut command = Command::new(program);
                command.args(arguments);
                command
            }
        }
    }
}

/// The conversation with one process.
struct Session {
    process: Process,
    timeout: Duration,
    capabilities: Capabilities,
    packed_llr: bool,
    case: String,
    last_id: u64,
}

impl Session {
    fn start(exec: &Exec, standards: Standards) -> Result<Self, String> {
        let mut command = exec.command();
        let process = Process::start(&mut command)
            .map_err(|error| format!("cannot run {}: {error}", command.get_program().display()))?;
        let (capabilities, packed_llr, case, last_id) = Default::default();
        let mut session =
            Self { process, timeout: exec.timeout, capabilities, packed_llr, case, last_id };
        match session.greet() {
            Ok(greeting) => {
                (session.capabilities, session.packed_llr) =
                    (greeting.capabilities, greeting.packed_llr);
                session
                    .capabilities
                    .operations
                    .get_or_insert_with(|| standards.iter().flat_map(|it| it.unlisted()).collect());
            }
            Err(problem) => return Err(session.process.abandon(&problem)),
        }
        Ok(session)
    }

    fn greet(&mut self) -> Result<Greeting, String> {
        let deadline = Instant::now() + self.timeout;
        // One that has already gone is found out by reading, which also shows what it printed.
        let _ = self.process.send(&protocol::line(&Hello::LINE), deadline);
        // Interpreters and simulators print a banner that cannot always be turned off.
        let mut banner = String::new();
        let problem = loop {
            match self.process.receive(deadline) {
                Ok(line) if line.starts_with('{') => {
                    let echo = line.as_bytes() == protocol::line(&Hello::LINE).trim_ascii();
                    let parsed =
                        if echo { Err("it is an echo".into()) } else { Greeting::parse(&line) };
                    return parsed
                        .map_err(|cause| malformed("its reply to `hello`", &cause, &line));
                }
                Ok(line) if banner.len() + line.len() < MAX_BANNER_BYTES => {
                    banner.extend([&line, "\n"])
                }
                Ok(_) => break format!("it printed over {MAX_BANNER_BYTES} bytes of other text"),
                Err(trouble) => break trouble.describe(self.timeout),
            }
        };
        let printed = match banner.trim_end() {
            "" => String::new(),
            banner => format!("\nits standard output:\n{}", json::excerpt(banner, 400)),
        };
        Err(format!("no reply to `hello`: {problem}{printed}"))
    }

    fn exchange(&mut self, request: &Request) -> Result<Reply<Response>, String> {
        // What it said as it started stays, for a program that gets no further.
        if self.last_id > 0 {
            self.process.last_words.forget();
        }
        self.last_id += 1;
        let id = self.last_id;
        let question =
            Question { id, case: &self.case, fresh: false, request }.line(self.packed_llr);
        let deadline = Instant::now() + self.timeout;
        let line = (self.process.send(&question, deadline))
            .and_then(|()| self.process.receive(deadline))
            .map_err(|trouble| trouble.describe(self.timeout))?;
        let read = |answer: Answer| match answer.id == Some(id) {
            true => answer.reply(request.operation()),
            false => Err(format!("its `id` is not {id}")),
        };
        let cause = match Answer::parse(&line).and_then(read) {
            Ok(reply) => return Ok(reply),
            Err(_) if !line.starts_with('{') => {
                "it is not a JSON object; print anything else on standard error".into()
            }
            Err(cause) => cause,
        };
        Err(malformed("its reply", &cause, &line))
    }
}

fn malformed(what: &str, cause: &str, line: &str) -> String {
    format!("{what} is malformed: {cause}\nthe line: {}", json::excerpt(line, 160))
}

impl Implementation for Session {
    fn capabilities(&self) -> Capabilities {
        self.capabilities.clone()
    }

    fn begin_case(&mut self, name: &str) {
        name.clone_into(&mut self.case);
    }

    fn last_words(&mut self) -> String {
        self.process.last_words.so_far()
    }

    fn finish(&mut self) -> Result<(), String> {
        self.process.finish()
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        let problem = match self.exchange(request) {
            Ok(Err(Refusal::Error(message))) => reported_error(message),
            Ok(reply) => return reply,
            Err(problem) => problem,
        };
        Err(Refusal::Error(self.process.abandon(&problem)))
    }
}
