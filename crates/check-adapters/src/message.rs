//! An implementation's own words, as a report shows them.

use check_model::c::RETURNED_AN_ERROR;
use check_model::json;

/// Every case of a report may repeat these words.
const MAX_CHARACTERS: usize = 2000;

/// The start of `text`, without colour codes or other control characters.
pub(crate) fn plain(text: &str) -> String {
    let printable = anstream::adapter::strip_str(text).to_string();
    let spaced = printable.trim_end().replace(|c: char| c.is_control() && c != '\n', " ");
    json::excerpt(&spaced, MAX_CHARACTERS)
}

/// The problem to report for an `error` reply.
pub(crate) fn reported_error(message: String) -> String {
    // `serve` has already worded a panic, a status or a write past an array.
    let worded = [RETURNED_AN_ERROR, "it panicked", "it wrote past"];
    match worded.iter().any(|start| message.starts_with(start)) {
        true => message,
        false => format!("{RETURNED_AN_ERROR}: {message}"),
    }
}
