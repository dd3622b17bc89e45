//! Text in the encodings that people save it in.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

use crate::error::Error;

/// The detector is slow, and has seen enough after this many bytes.
const SAMPLE_BYTES: usize = 1 << 20;

/// Turns the bytes of the file `name` into text with `\n` line ends and no byte-order mark.
///
/// The encoding is chosen as a browser would: that of the mark, or else UTF-8 or a legacy code page.
pub fn decode_text(bytes: &[u8], name: &str) -> Result<String, Error> {
    let text = without_marks(&decode(bytes)).replace("\r\r\n", "\n");
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    match text.find('\0') {
        Some(at) => Err(Error::NotText { name: name.into(), line: text[..at].split('\n').count() }),
        None => Ok(text),
    }
}

pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..bytes.len().min(SAMPLE_BYTES)], bytes.len() <= SAMPLE_BYTES);
    // With little to go by, as in "5 µs", the region's own code page wins.
    detector.guess(Some(b"uk"), Utf8Detection::Allow).decode(bytes).0
}

/// `text`, such that it cannot leave the line, comment or element that it is written in.
pub fn one_line(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

/// Joining files leaves their byte-order marks, and the Ctrl-Z with which DOS ends them.
pub(crate) fn without_marks(text: &str) -> &str {
    text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}')
}
