//! Writes a file in one step.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use crate::error::Error;
use crate::ledger::{self, Use, resolved};

/// Replaces the file at `path` in one step, making its folder if need be. An interruption leaves
/// the old contents whole. A read-only file is refused, and so is one that the
/// [command](crate::guarded) has read or written. A device, a pipe or a standard stream is written to.
pub fn write(path: &Path, contents: &[u8]) -> Result<(), Error> {
    claim(path, Use::Written)?;
    let written = match Stream::at(path) {
        Some(stream) => stream.append(path, contents),
        None => replace(&resolved(path), contents),
    };
    written.map_err(|cause| refusal(path, cause))
}

/// Announces an output before the work that makes it, so that what [`write()`] would refuse shows at once.
pub fn reserve(path: &Path) -> Result<(), Error> {
    claim(path, Use::Reserved)
}

/// The same for a file that is meant to be read, and then replaced as often as need be.
pub fn reserve_to_update(path: &Path) -> Result<(), Error> {
    claim(path, Use::Updated)
}

/// Whether two paths name one file.
pub fn is_same(one: &Path, other: &Path) -> bool {
    resolved(one) == resolved(other)
}

fn claim(path: &Path, purpose: Use) -> Result<(), Error> {
    match fs::metadata(path) {
        Ok(it) if it.is_dir() => Err(refusal(path, io::Error::other("it is a folder"))),
        _ if Stream::at(path).is_some() => Ok(()),
        Ok(it) if it.permissions().readonly() => {
            Err(refusal(path, io::Error::other("it is read-only")))
        }
        _ => ledger::note(path, purpose),
    }
}

fn refusal(path: &Path, cause: io::Error) -> Error {
    Error::Write { name: path.display().to_string(), cause }
}

/// What cannot be replaced, only written to.
enum Stream {
    Output,
    Errors,
    Other,
}

impl Stream {
    fn at(path: &Path) -> Option<Self> {
        let is = |name: &str| cfg!(unix) && is_same(path, Path::new(name));
        let is_descriptor = path.starts_with("/dev/fd") || path.starts_with("/proc/self/fd");
        if is("/dev/stdout") {
            Some(Self::Output)
        } else if is("/dev/stderr") {
            Some(Self::Errors)
        } else {
            let is_device = fs::metadata(path).is_ok_and(|metadata| !metadata.is_file());
            (is_descriptor || is_device).then_some(Self::Other)
        }
    }

    fn append(self, path: &Path, contents: &[u8]) -> io::Result<()> {
        // Opened anew, a redirected stream would have a place in its file of its own.
        let mut stream: Box<dyn Write> = match self {
            Self::Output => Box::new(io::stdout()),
            Self::Errors => Box::new(io::stderr()),
            Self::Other => Box::new(File::options().append(true).open(path)?),
        };
        stream.write_all(contents).and_then(|()| stream.flush())
    }
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let folder = path.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    let mut file = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
    file.write_all(contents)?;
    if let Ok(metadata) = fs::metadata(path) {
        file.as_file().set_permissions(metadata.permissions())?;
    }
    file.persist(path)?;
    Ok(())
}
