//! The files that one command reads and writes, so that no output replaces another of them.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::error::Error;

/// What a command has done with a file, or is about to do.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "write"), allow(dead_code))]
pub(crate) enum Use {
    Read,
    Reserved,
    Written,
    /// It is meant to be read and then replaced.
    Updated,
}

thread_local! {
    static LEDGER: RefCell<Option<HashMap<PathBuf, Use>>> = const { RefCell::new(None) };
}

/// Runs one command. Within it, this thread cannot replace a file that it has read or written.
///
/// A library's caller may well save one file again and again, so outside a command nothing is noted.
pub fn guarded<T>(command: impl FnOnce() -> T) -> T {
    let outer = LEDGER.replace(Some(HashMap::new()));
    let result = command();
    LEDGER.set(outer);
    result
}

/// Notes a use of the file at `path`, unless it clashes with an earlier one.
pub(crate) fn note(path: &Path, new: Use) -> Result<(), Error> {
    LEDGER.with_borrow_mut(|ledger| {
        let Some(ledger) = ledger else { return Ok(()) };
        let file = resolved(path);
        let uses = match (ledger.get(&file), new) {
            (None, _) | (Some(Use::Reserved), Use::Written) => {
                ledger.insert(file, new);
                return Ok(());
            }
            (Some(Use::Read | Use::Written), Use::Read)
            | (Some(Use::Updated), Use::Read | Use::Written) => return Ok(()),
            (Some(Use::Read), _) | (_, Use::Read) => "an input and an output",
            _ => "one output and another",
        };
        Err(Error::UsedTwice { name: path.display().to_string(), uses })
    })
}

/// The one name of a file, whatever links lead to it and whether or not it exists yet.
pub(crate) fn resolved(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or(path.into());
    path.canonicalize().unwrap_or_else(|_| match (path.parent(), path.file_name()) {
        (Some(folder), Some(name)) => resolved(folder).join(name),
        _ => path,
    })
}
