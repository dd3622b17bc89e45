//! The lines of a file of vectors, one at a time.

use std::io::Read;

use check_suite::Error;

/// The most that `verify`, `encode` and `decode` read from one file or stream.
pub const MAX_STREAM_BYTES: u64 = 500_000_000;

/// Room for a million LLRs at full precision.
const MAX_LINE_BYTES: usize = 32 << 20;

/// No file of vectors within that size has as many lines, and short comments would take minutes to fill it.
const MAX_LINES: usize = 10_000_000;

/// A line's number and text.
pub(crate) type Numbered = (usize, String);

/// The lines of `stream` that are not blank.
pub(crate) fn lines(
    name: &str,
    stream: impl Read,
) -> impl Iterator<Item = Result<Numbered, Error>> {
    let counted = move |line: Result<Numbered, check_files::Error>| match line? {
        (number, _) if number > MAX_LINES => {
            Err(in_file(name, format!("it is over the limit of {MAX_LINES} lines")))
        }
        line => Ok(line),
    };
    check_files::Lines::new(stream, name, MAX_STREAM_BYTES, MAX_LINE_BYTES)
        .map(counted)
        .filter(|line| !line.as_ref().is_ok_and(|(_, text)| text.trim().is_empty()))
}

/// What is wrong with the file `name`.
pub(crate) fn in_file(name: &str, cause: impl Into<String>) -> Error {
    Error::Content { name: name.into(), cause: cause.into() }
}

/// What is wrong with one of its lines.
pub(crate) fn at_line(name: &str, number: usize, cause: String) -> Error {
    in_file(name, format!("line {number}: {cause}"))
}
