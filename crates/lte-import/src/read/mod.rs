//! Files to grids. The format is told from the contents, since names often lie.

mod delimited;
mod docx;
mod html;
mod json;
mod lines;
mod markup;
mod package;
mod xlsx;

use crate::grid::Grid;
use crate::{Error, limits};

/// Why a reader gave up; the caller adds the file's name.
type Refusal = String;

pub fn grids(bytes: &[u8], name: &str) -> Result<Vec<Grid>, Error> {
    let grids = if bytes.starts_with(b"PK\x03\x04") {
        package::read(bytes)
    } else if let Some(advice) = foreign_format(bytes) {
        Err(advice.into())
    } else if bytes.len() as u64 > limits::TEXT_BYTES {
        Err(format!("it is larger than the limit of {} bytes for text", limits::TEXT_BYTES))
    } else {
        text(&lte_files::decode_text(bytes, name)?)
    };
    grids.map_err(|cause| Error::Unreadable { name: name.into(), cause })
}

fn foreign_format(bytes: &[u8]) -> Option<&'static str> {
    let formats: [(&[u8], _); 3] = [
        (
            b"\xd0\xcf\x11\xe0",
            "it is a .doc or .xls file, or has a password; save it as a plain .docx or .xlsx",
        ),
        (b"%PDF", "it is a PDF; use the Word original, or copy the table into a text file"),
        (b"{\\rtf", "it is RTF; save it as .docx"),
    ];
    formats.into_iter().find(|(magic, _)| bytes.starts_with(magic)).map(|(_, advice)| advice)
}

fn text(text: &str) -> Result<Vec<Grid>, Refusal> {
    let start = text.trim_start();
    if start.starts_with('{') {
        json::read(text)
    } else if start.starts_with('<') && text.to_ascii_lowercase().contains("<table") {
        html::read(text)
    } else if lines::fits(text) {
        lines::read(text)
    } else {
        delimited::read(text)
    }
}

/// Counts a file's cells against the limit, before they are made.
#[derive(Default)]
struct CellCount(usize);

impl CellCount {
    fn add(&mut self, cells: usize) -> Result<(), Refusal> {
        self.0 = self.0.saturating_add(cells);
        if self.0 > limits::CELLS {
            return Err(format!(
                "it has more than the limit of {} cells; copy the table into a file of its own",
                limits::CELLS
            ));
        }
        Ok(())
    }
}
