//! Why a file could not be read or written.

use std::io;

/// Why a file could not be read or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The system refused to read it.
    #[error("cannot read {name}: {cause}")]
    Read {
        /// The file.
        name: String,
        /// What the system said.
        cause: io::Error,
    },
    /// The system refused to write it.
    #[error("cannot write {name}: {cause}")]
    Write {
        /// The file.
        name: String,
        /// What the system said.
        cause: io::Error,
    },
    /// It is larger than its reader accepts.
    #[error("{name} is larger than the limit of {limit} bytes")]
    TooLarge {
        /// The file.
        name: String,
        /// The limit in bytes.
        limit: u64,
    },
    /// One of its lines is longer than its reader accepts.
    #[error("{name}: line {line}: it is longer than the limit of {limit} bytes")]
    LineTooLong {
        /// The file.
        name: String,
        /// The line, from 1.
        line: usize,
        /// The limit in bytes.
        limit: usize,
    },
    /// A command was given it for two purposes, of which one would destroy the other.
    #[error("{name} is both {uses}, which would overwrite it")]
    UsedTwice {
        /// The file.
        name: String,
        /// The two purposes.
        uses: &'static str,
    },
    /// It holds something other than text.
    #[error(
        "{name} is not a text file: line {line} holds a NUL character, as UTF-16 without a byte-order mark would"
    )]
    NotText {
        /// The file.
        name: String,
        /// The first line that shows it, from 1.
        line: usize,
    },
}
