//! A child's standard input and output, with a bound on every wait.
//!
//! `write` and `read` return the number of bytes moved, 0 for a closed pipe, and `WouldBlock` if the
//! time ran out first.

#[cfg(unix)]
pub(super) use polled::{Pipes, waiter};
#[cfg(not(unix))]
pub(super) use threaded::Pipes;

/// Nothing here can wait for a pipe without reading it.
#[cfg(not(unix))]
pub(super) fn waiter(_: &std::process::ChildStderr) -> std::io::Result<Option<fn()>> {
    Ok(None)
}

const CHUNK_BYTES: usize = 64 << 10;

#[cfg(unix)]
#[allow(unsafe_code, reason = "the standard library cannot wait on a pipe")]
mod polled {
    use std::io::{self, ErrorKind, Read, Write};
    use std::os::fd::{AsFd, AsRawFd};
    use std::process::{ChildStderr, ChildStdin, ChildStdout};
    use std::time::Duration;

    pub struct Pipes {
        input: Option<ChildStdin>,
        output: ChildStdout,
        chunk: Vec<u8>,
    }

    impl Pipes {
        pub fn new(input: ChildStdin, output: ChildStdout) -> io::Result<Self> {
            never_block(&input)?;
            Ok(Self { input: Some(input), output, chunk: vec![0; super::CHUNK_BYTES] })
        }

        pub fn write(&mut self, bytes: &[u8], wait: Duration) -> io::Result<usize> {
            let Some(input) = &mut self.input else { return Ok(0) };
            input.write(bytes).or_else(|_| {
                wait_for(input, libc::POLLOUT, wait)?;
                input.write(bytes)
            })
        }

        pub fn read(&mut self, received: &mut Vec<u8>, wait: Duration) -> io::Result<usize> {
            wait_for(&self.output, libc::POLLIN, wait)?;
            let count = self.output.read(&mut self.chunk)?;
            received.extend_from_slice(&self.chunk[..count]);
            Ok(count)
        }

        pub fn close_input(&mut self) {
            self.input = None;
        }
    }

    /// Keeps reads of `pipe` from blocking, and gives a function that waits until there is more.
    pub fn waiter(pipe: &ChildStderr) -> io::Result<Option<impl Fn() + use<>>> {
        never_block(pipe)?;
        let copy = pipe.as_fd().try_clone_to_owned()?;
        Ok(Some(move || drop(wait_for(&copy, libc::POLLIN, Duration::MAX))))
    }

    fn never_block(pipe: &impl AsRawFd) -> io::Result<()> {
        // SAFETY: the descriptor is open, and the call touches no memory.
        match unsafe { libc::fcntl(pipe.as_raw_fd(), libc::F_SETFL, libc::O_NONBLOCK) } {
            0.. => Ok(()),
            _ => Err(io::Error::last_os_error()),
        }
    }

    fn wait_for(pipe: &impl AsRawFd, events: libc::c_short, wait: Duration) -> io::Result<()> {
        let mut entry = libc::pollfd { fd: pipe.as_raw_fd(), events, revents: 0 };
        let milliseconds = (wait.as_millis() + 1).try_into().unwrap_or(libc::c_int::MAX);
        // SAFETY: the pointer is to one entry, which outlives the call.
        match unsafe { libc::poll(&mut entry, 1, milliseconds) } {
            1.. => Ok(()),
            0 => Err(ErrorKind::WouldBlock.into()),
            _ => Err(io::Error::last_os_error()),
        }
    }
}

/// Where pipes cannot be polled, a thread does the blocking for each.
#[cfg(any(not(unix), test))]
mod threaded {
    use std::io::{self, ErrorKind, Read, Write};
    use std::process::{ChildStdin, ChildStdout};
    use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
    use std::thread;
    use std::time::Duration;

    pub struct Pipes {
        input: Option<Sender<Vec<u8>>>,
        output: Receiver<Vec<u8>>,
    }

    impl Pipes {
        pub fn new(mut input: ChildStdin, mut output: ChildStdout) -> io::Result<Self> {
            let (to_input, pending) = mpsc::channel::<Vec<u8>>();
            thread::Builder::new()
                .spawn(move || pending.iter().try_for_each(|bytes| input.write_all(&bytes)))?;
            let (chunks, from_output) = mpsc::sync_channel(1);
            thread::Builder::new().spawn(move || {
                let mut chunk = vec![0; super::CHUNK_BYTES];
                while let Ok(count @ 1..) = output.read(&mut chunk)
                    && chunks.send(chunk[..count].to_vec()).is_ok()
                {}
            })?;
            Ok(Self { input: Some(to_input), output: from_output })
        }

        pub fn write(&mut self, bytes: &[u8], _: Duration) -> io::Result<usize> {
            let sent = self.input.as_ref().is_some_and(|input| input.send(bytes.into()).is_ok());
            Ok(if sent { bytes.len() } else { 0 })
        }

        pub fn read(&mut self, received: &mut Vec<u8>, wait: Duration) -> io::Result<usize> {
            match self.output.recv_timeout(wait) {
                Ok(chunk) => received.write(&chunk),
                Err(RecvTimeoutError::Timeout) => Err(ErrorKind::WouldBlock.into()),
                Err(RecvTimeoutError::Disconnected) => Ok(0),
            }
        }

        pub fn close_input(&mut self) {
            self.input = None;
        }
    }

    #[test]
    fn a_wait_ends_with_the_time_the_data_or_the_pipe() {
        use std::process::{Command, Stdio};

        let mut sort = Command::new("sort");
        let mut child = sort.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut pipes =
            Pipes::new(child.stdin.take().unwrap(), child.stdout.take().unwrap()).unwrap();
        let (short, long, mut received) =
            (Duration::from_millis(1), Duration::from_secs(60), vec![]);
        assert_eq!(pipes.write(b"line\n", short).unwrap(), 5);
        assert_eq!(pipes.read(&mut received, short).unwrap_err().kind(), ErrorKind::WouldBlock);
        pipes.close_input();
        while pipes.read(&mut received, long).unwrap() > 0 {}
        assert_eq!(received.trim_ascii(), b"line");
        child.wait().unwrap();
    }
}
