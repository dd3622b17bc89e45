//! Reads text files as people save them and writes files atomically.
//!
//! Every reader of users' files goes through here, so that encodings, line ends and size limits
//! are dealt with once.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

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
    /// It holds something other than text.
    #[error("{name} is not a text file: line {line} holds a NUL character")]
    NotText {
        /// The file.
        name: String,
        /// The first line that shows it, from 1.
        line: usize,
    },
}

/// Reads a file of at most `limit` bytes.
pub fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>, Error> {
    let name = path.display().to_string();
    let file = File::open(path).map_err(|cause| Error::Read { name: name.clone(), cause })?;
    if file.metadata().is_ok_and(|metadata| metadata.len() > limit) {
        return Err(Error::TooLarge { name, limit });
    }
    read_stream(file, &name, limit)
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

/// Turns the bytes of the file `name` into text with `\n` line ends and no byte-order mark.
///
/// UTF-8 and UTF-16 are recognised with or without a mark. Anything else is read as Windows-1252,
/// which leaves digits and ASCII names intact whatever the code page was.
pub fn decode_text(bytes: &[u8], name: &str) -> Result<String, Error> {
    let (text, _, _) = unmarked_encoding(bytes).decode(bytes);
    let text = text.trim_start_matches('\u{feff}');
    // Ctrl-Z ends files written by DOS tools.
    let text = text.strip_suffix('\u{1a}').unwrap_or(text);
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    match text.find('\0') {
        Some(at) => Err(Error::NotText { name: name.into(), line: text[..at].split('\n').count() }),
        None => Ok(text),
    }
}

/// The encoding to assume if there is no byte-order mark.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    // Mostly-ASCII text in UTF-16 has a zero in every other byte.
    let start = &bytes[..bytes.len().min(256)];
    let mostly_zero = |offset: usize| {
        4 * start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count() > start.len()
    };
    if mostly_zero(1) {
        UTF_16LE
    } else if mostly_zero(0) {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

/// Replaces the file at `path` in one step, making its folder if need be. An interruption leaves
/// the old contents whole.
pub fn write(path: &Path, contents: &[u8]) -> Result<(), Error> {
    replace(path, contents)
        .map_err(|cause| Error::Write { name: path.display().to_string(), cause })
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    // A device or a pipe cannot be replaced, only written to.
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return fs::write(path, contents);
    }
    // Write through a link, not over it.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    let mut file = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
    file.write_all(contents)?;
    if let Some(metadata) = existing {
        file.as_file().set_permissions(metadata.permissions())?;
    }
    file.persist(path)?;
    Ok(())
}
