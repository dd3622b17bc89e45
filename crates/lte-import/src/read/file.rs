//! One file that is no ZIP archive.

use super::refusal::Refusal;
use super::text::{delimited, embedded, json, lines, pages};
use super::{html, source};
use crate::error::Error;
use crate::grid::Grid;
use crate::limits;

pub fn read(bytes: &[u8], name: &str) -> Result<Vec<Grid>, Error> {
    let grids = if let Some(advice) = foreign_format(bytes) {
        Err(advice.into())
    } else if bytes.len() as u64 > limits::TEXT_BYTES {
        Err(format!("it is larger than the limit of {} bytes for text", limits::TEXT_BYTES))
    } else {
        text(&check_files::decode_text(bytes, name)?)
    };
    grids.map_err(|cause| Error::Unreadable { name: name.into(), cause })
}

fn foreign_format(bytes: &[u8]) -> Option<&'static str> {
    let formats: [(&[u8], _); 3] = [
        (
            b"\xd0\xcf\x11\xe0",
            "it is a .doc or .xls file, or has a password; save it as a plain .docx or .xlsx",
        ),
        (b"%PDF", "it is a PDF; run `pdftotext -layout` on it and import the text"),
        (b"{\\rtf", "it is RTF; save it as .docx"),
    ];
    formats.into_iter().find(|(magic, _)| bytes.starts_with(magic)).map(|(_, advice)| advice)
}

fn text(text: &str) -> Result<Vec<Grid>, Refusal> {
    let start = text.trim_start();
    if start.starts_with('{') && text.contains("\"format\"") {
        return json::read(text);
    }
    if start.starts_with('<') && text.to_ascii_lowercase().contains("<table") {
        return html::read(text);
    }
    if let Some(arrays) = source::read(text)? {
        return Ok(arrays);
    }
    if start.starts_with('{') {
        return json::read(text);
    }
    if pages::has_lost_its_layout(text) {
        return Err("it has a cell on each line; run `pdftotext -layout` on the PDF".into());
    }
    let (page, text) = embedded::apart(text);
    let text = pages::without_furniture(&text);
    let mut grids = if lines::fits(&text) { lines::read(&text) } else { delimited::read(&text) }?;
    grids.extend(html::read(&page)?);
    Ok(grids)
}
