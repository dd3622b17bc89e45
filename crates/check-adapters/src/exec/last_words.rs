//! The end of what a child has written on standard error since it was last asked something.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};
use std::process::ChildStderr;
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use check_suite::locked;

use super::pipes;
use crate::message::plain;

const SHOWN_BYTES: usize = 2000;

/// More than a pipe holds, so that only a child that is still writing is not caught up with.
const BACKLOG_BYTES: usize = 2 << 20;

pub(super) struct LastWords {
    tail: Arc<Mutex<Tail>>,
    /// Disconnects when standard error has been read to its end.
    complete: Receiver<()>,
}

struct Tail {
    /// Absent where a read may block, since the lock must not be held then.
    pipe: Option<ChildStderr>,
    bytes: VecDeque<u8>,
}

impl Tail {
    fn keep(&mut self, bytes: &[u8]) {
        self.bytes.extend(bytes);
        self.bytes.drain(..self.bytes.len().saturating_sub(SHOWN_BYTES));
    }

    /// Takes in what is in the pipe now, and tells whether more may come.
    fn catch_up(&mut self) -> bool {
        let mut chunk = [0; 4096];
        for _ in 0..BACKLOG_BYTES / chunk.len() {
            match self.pipe.as_mut().map(|pipe| pipe.read(&mut chunk).map_err(|error| error.kind()))
            {
                Some(Ok(count @ 1..)) => self.keep(&chunk[..count]),
                Some(Err(ErrorKind::WouldBlock | ErrorKind::Interrupted)) => break,
                _ => return false,
            }
        }
        true
    }
}

impl LastWords {
    /// Reads `pipe` on a thread, so that the child never waits for it.
    pub fn listen(pipe: ChildStderr) -> io::Result<Self> {
        let (waiter, (reading, complete)) = (pipes::waiter(&pipe)?, mpsc::channel::<()>());
        let (shared, own) = if waiter.is_some() { (Some(pipe), None) } else { (None, Some(pipe)) };
        let tail = Arc::new(Mutex::new(Tail { pipe: shared, bytes: VecDeque::new() }));
        let heard = Arc::clone(&tail);
        thread::Builder::new().spawn(move || {
            if let Some(wait) = waiter {
                while locked(&heard).catch_up() {
                    wait();
                }
            } else if let Some(mut pipe) = own {
                let mut chunk = [0; 4096];
                while let Ok(count @ 1..) = pipe.read(&mut chunk) {
                    locked(&heard).keep(&chunk[..count]);
                }
            }
            drop(reading);
        })?;
        Ok(Self { tail, complete })
    }

    /// Drops all that has been written so far, including what the thread has not yet come to.
    pub fn forget(&self) {
        let mut tail = locked(&self.tail);
        tail.catch_up();
        tail.bytes.clear();
    }

    /// The words of a child that is still running.
    pub fn so_far(&self) -> String {
        locked(&self.tail).catch_up();
        self.text(Duration::ZERO)
    }

    /// The words of a child that has been ended, which have `patience` to arrive.
    pub fn text(&self, patience: Duration) -> String {
        let _ = self.complete.recv_timeout(patience);
        let bytes = &mut locked(&self.tail).bytes;
        let cut = if bytes.len() == SHOWN_BYTES { "... " } else { "" };
        format!("{cut}{}", plain(&String::from_utf8_lossy(bytes.make_contiguous())))
    }
}
