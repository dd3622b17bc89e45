//! The ZIP container of Word and Excel files.

use std::io::{self, BufReader, Cursor, Read};

use zip::ZipArchive;

use super::{Refusal, docx, xlsx};
use crate::grid::Grid;
use crate::limits;

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub fn read(bytes: &[u8]) -> Result<Vec<Grid>, Refusal> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let part = |names: &[&str]| names.iter().find_map(|name| archive.index_for_name(name));
    // Word for the web writes the second name.
    if let Some(body) = part(&["word/document.xml", "word/document2.xml"]) {
        check_unpacked_size(&mut archive, body..body + 1, limits::WORD_UNPACKED_BYTES)?;
        docx::read(BufReader::new(archive.by_index(body).map_err(damaged)?))
    } else if part(&["xl/workbook.xml"]).is_some() {
        let all = 0..archive.len();
        check_unpacked_size(&mut archive, all, limits::EXCEL_UNPACKED_BYTES)?;
        xlsx::read(bytes)
    } else {
        Err("it is a ZIP archive but no .docx or .xlsx; unpack it, or save it as one of those"
            .into())
    }
}

/// Unpacks the parts into nothing, since the sizes that an archive declares may be false. This
/// also checks their CRCs.
fn check_unpacked_size(
    archive: &mut Archive<'_>,
    parts: std::ops::Range<usize>,
    limit: u64,
) -> Result<(), Refusal> {
    let too_large = || format!("it unpacks to more than the limit of {limit} bytes");
    let mut left = limit;
    for index in parts {
        let part = archive.by_index(index).map_err(damaged)?;
        if part.size() > left {
            return Err(too_large());
        }
        let size = io::copy(&mut part.take(left + 1), &mut io::sink()).map_err(damaged)?;
        left = left.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}

pub fn damaged(cause: impl std::fmt::Display) -> Refusal {
    format!("it is damaged or cut short ({})", crate::grid::tidy(&cause.to_string()))
}
