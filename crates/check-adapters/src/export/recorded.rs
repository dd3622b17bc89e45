//! What is found in a bench's response file, whatever its form.

use check_model::{Refusal, Reply, Response};

pub(super) enum Recorded {
    Reply(Reply<Response>),
    /// The text of a device's output, to which only the request can give a length in bits.
    Bbdev(String),
}

/// A place in a response file.
pub(super) struct Found {
    pub line: usize,
    pub record: Record,
}

pub(super) enum Record {
    Answer(u64, Recorded),
    /// An id that the export does not have.
    Foreign(u64),
    /// Something that cannot be tied to a request.
    Unreadable(String),
}

impl Recorded {
    pub fn malformed(cause: impl std::fmt::Display) -> Self {
        Self::Reply(Err(Refusal::Error(format!("the response is malformed: {cause}"))))
    }
}
