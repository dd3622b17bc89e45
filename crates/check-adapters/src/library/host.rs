//! Serves a library over the exec protocol.

use std::fs::File;
use std::io::{self, BufReader};
use std::path::Path;

use check_suite::Standards;

use super::loaded::Library;
use crate::serve::serve;

/// Loads the library at `path`, and serves it on standard input and output until the input ends.
///
/// This runs the library's code and takes over both streams, so call it in a process started by
/// [`Exec`](crate::Exec) for nothing else.
pub fn host_library(standards: Standards, path: &Path) -> io::Result<()> {
    let (input, output) = take_standard_streams()?;
    let mut library = Library::load(standards, path).map_err(io::Error::other)?;
    serve(standards, &mut library, BufReader::new(input), output)
}

/// Copies of standard input and output. To the library, standard output is then standard error.
fn take_standard_streams() -> io::Result<(File, File)> {
    #[cfg(unix)]
    let [input, output] = {
        use std::os::fd::AsFd;
        [io::stdin().as_fd().try_clone_to_owned(), io::stdout().as_fd().try_clone_to_owned()]
    };
    #[cfg(windows)]
    let [input, output] = {
        use std::os::windows::io::AsHandle;
        [
            io::stdin().as_handle().try_clone_to_owned(),
            io::stdout().as_handle().try_clone_to_owned(),
        ]
    };
    // SAFETY: both descriptors are open, and stay so.
    if unsafe { libc::dup2(2, 1) } < 0 {
        return Err(io::Error::last_os_error());
    }
    Ok((input?.into(), output?.into()))
}
