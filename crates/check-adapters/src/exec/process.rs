//! A child process that is spoken to in lines, and trusted with nothing.

use std::io::{self, ErrorKind};
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use check_suite::is_interrupted;

use super::last_words::LastWords;
use super::pipes::Pipes;
use super::tree::Tree;
use crate::message::plain;
use crate::protocol::MAX_LINE_BYTES;

/// How long a process has to end by itself, which lets it save logs and return licences.
const GRACE: Duration = Duration::from_secs(2);

/// How often a silent process is checked for life. Its pipes may be held open by a child of its own.
const HEARTBEAT: Duration = Duration::from_millis(100);

/// Why there is no line.
pub(super) enum Trouble {
    NotReading,
    Silent,
    Flood,
    Ended(Option<ExitStatus>),
}

impl Trouble {
    pub fn describe(self, timeout: Duration) -> String {
        match self {
            Self::NotReading => {
                format!("it did not read the request within the timeout of {timeout:?}")
            }
            Self::Silent => format!(
                "it gave no answer within the timeout of {timeout:?} (does it end and flush each line?)"
            ),
            Self::Flood => format!("it wrote a line of more than {MAX_LINE_BYTES} bytes"),
            Self::Ended(Some(status)) => format!("it ended with {status}"),
            Self::Ended(None) => "it closed its standard input or output".into(),
        }
    }
}

pub(super) struct Process {
    tree: Tree,
    pipes: Pipes,
    /// What it has written past the last line that was taken.
    received: Vec<u8>,
    pub last_words: LastWords,
}

impl Process {
    pub fn start(command: &mut Command) -> io::Result<Self> {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut tree = Tree::spawn(command)?;
        let child = &mut tree.root;
        let (Some(input), Some(output), Some(errors)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            unreachable!("all three are piped")
        };
        let (pipes, last_words) = (Pipes::new(input, output)?, LastWords::listen(errors)?);
        Ok(Self { tree, pipes, received: Vec::new(), last_words })
    }

    pub fn send(&mut self, mut bytes: &[u8], deadline: Instant) -> Result<(), Trouble> {
        while !bytes.is_empty() {
            let written = self.persist(deadline, Trouble::NotReading, |process, wait| {
                process.pipes.write(bytes, wait)
            })?;
            bytes = &bytes[written..];
        }
        Ok(())
    }

    /// The next line that is not blank.
    pub fn receive(&mut self, deadline: Instant) -> Result<String, Trouble> {
        let mut searched = 0;
        loop {
            let blank = self.received.len() - self.received.trim_ascii_start().len();
            self.received.drain(..blank);
            if let Some(end) = self.received[searched..].iter().position(|&byte| byte == b'\n') {
                let line = String::from_utf8_lossy(&self.received[..searched + end]);
                let line = line.trim_start_matches('\u{feff}').trim().to_owned();
                self.received.drain(..searched + end);
                return Ok(line);
            }
            searched = self.received.len();
            if searched > MAX_LINE_BYTES {
                return Err(Trouble::Flood);
            }
            self.persist(deadline, Trouble::Silent, |process, wait| {
                process.pipes.read(&mut process.received, wait)
            })?;
        }
    }

    /// Repeats `transfer` until it moves some bytes.
    fn persist(
        &mut self,
        deadline: Instant,
        late: Trouble,
        transfer: impl Fn(&mut Self, Duration) -> io::Result<usize>,
    ) -> Result<usize, Trouble> {
        let mut ended = None;
        while let Some(left) =
            deadline.checked_duration_since(Instant::now()).filter(|_| !is_interrupted())
        {
            match transfer(self, left.min(HEARTBEAT)).map_err(|error| error.kind()) {
                Ok(count @ 1..) => return Ok(count),
                // One more try after its end, for what it wrote just before.
                Err(ErrorKind::WouldBlock | ErrorKind::Interrupted) if ended.is_none() => {
                    ended = self.tree.wait(Duration::ZERO)
                }
                _ => return Err(Trouble::Ended(self.tree.wait(GRACE))),
            }
        }
        Err(late)
    }

    /// Ends its input, and says so if it then ends with a status other than 0, as a leak checker has it.
    pub fn finish(&mut self) -> Result<(), String> {
        self.pipes.close_input();
        match self.tree.wait(GRACE) {
            Some(status) if !status.success() => {
                Err(self.abandon(&format!("it ended with {status}")))
            }
            _ => {
                self.tree.kill();
                Ok(())
            }
        }
    }

    /// Ends the process, and returns `problem` followed by its last standard error.
    pub fn abandon(&mut self, problem: &str) -> String {
        self.tree.kill();
        match self.last_words.text(GRACE).as_str() {
            "" => plain(problem),
            text => format!("{}\nits last standard error:\n{text}", plain(problem)),
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.pipes.close_input();
        self.tree.wait(GRACE);
    }
}
