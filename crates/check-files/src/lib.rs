//! Reads text files as people save them and writes files atomically.
//!
//! Every reader of users' files goes through here, so that encodings, line ends and size limits
//! are dealt with once.

mod error;
mod ledger;
mod lines;
mod text;
#[cfg(feature = "write")]
mod write;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use error::Error;
pub use ledger::guarded;
pub use lines::Lines;
pub use text::{decode_text, one_line};
#[cfg(feature = "write")]
pub use write::{is_same, reserve, reserve_to_update, write};

/// Opens a file, unless it is known to have more than `limit` bytes.
pub fn open(path: &Path, limit: u64) -> Result<File, Error> {
    let name = path.display().to_string();
    ledger::note(path, ledger::Use::Read)?;
    let file = File::open(path).map_err(|cause| Error::Read { name: name.clone(), cause })?;
    if file.metadata().is_ok_and(|metadata| metadata.len() > limit) {
        return Err(Error::TooLarge { name, limit });
    }
    Ok(file)
}

/// Reads a file of at most `limit` bytes.
pub fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>, Error> {
    read_stream(open(path, limit)?, &path.display().to_string(), limit)
}

/// Reads at most `limit` bytes from a stream that errors call `name`.
pub fn read_stream(stream: impl Read, name: &str, limit: u64) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    stream
        .take(limit.saturating_add(1))
        .read_to_end(&mut bytes)
        .map_err(|cause| Error::Read { name: name.into(), cause })?;
    if bytes.len() as u64 > limit {
        return Err(Error::TooLarge { name: name.into(), limit });
    }
    Ok(bytes)
}

/// Reads a text file of at most `limit` bytes; see [`decode_text`].
pub fn read_text(path: &Path, limit: u64) -> Result<String, Error> {
    decode_text(&read_bytes(path, limit)?, &path.display().to_string())
}
