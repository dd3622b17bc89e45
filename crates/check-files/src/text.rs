//! Text in the encodings that people save it in.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::Error;

/// Turns the bytes of the file `name` into text with `\n` line ends and no byte-order mark.
///
/// UTF-8 and UTF-16 are recognised with or without a mark. Anything else is read as Windows-1252,
/// which leaves digits and ASCII names intact whatever the code page was.
pub fn decode_text(bytes: &[u8], name: &str) -> Result<String, Error> {
    let (text, _, _) = utf16(bytes).unwrap_or_else(|| one_byte_encoding(bytes)).decode(bytes);
    let text = text.trim_start_matches('\u{feff}');
    // Ctrl-Z ends files written by DOS tools.
    let text = text.strip_suffix('\u{1a}').unwrap_or(text);
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    match text.find('\0') {
        Some(at) => Err(Error::NotText { name: name.into(), line: text[..at].split('\n').count() }),
        None => Ok(text),
    }
}

/// The byte order of a file that starts with `bytes`, if it is in UTF-16.
pub(crate) fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return (marked != UTF_8).then_some(marked);
    }
    // Mostly-ASCII text in UTF-16 has a zero in every other byte.
    let start = &bytes[..bytes.len().min(256)];
    let mostly_zero = |offset: usize| {
        4 * start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count() > start.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|order| mostly_zero(order.0))
        .map(|order| order.1)
}

fn one_byte_encoding(bytes: &[u8]) -> &'static Encoding {
    if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 }
}
