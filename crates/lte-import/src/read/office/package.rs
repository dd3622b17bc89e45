//! The parts of a Word or Excel file.

use std::io::{self, BufReader};

use super::rich_text::RichText;
use super::styles::Styles;
use super::{docx, xlsx};
use crate::grid::Grid;
use crate::limits;
use crate::read::refusal::{Refusal, damaged};
use crate::read::zipped::{Allowance, Archive};

/// The grids, if the archive is a Word or Excel file. What it unpacks to counts against `total`.
pub fn read(
    archive: &mut Archive<'_>,
    bytes: &[u8],
    total: &mut Allowance,
) -> Result<Option<Vec<Grid>>, Refusal> {
    let part = |names: &[&str]| names.iter().find_map(|name| archive.index_for_name(name));
    // Word for the web writes the second names.
    if let Some(body) = part(&["word/document.xml", "word/document2.xml"]) {
        let styles = part(&["word/styles.xml", "word/styles2.xml"]);
        let parts = styles.into_iter().chain([body]);
        total.spend(unpacked_size(archive, parts, limits::WORD_UNPACKED_BYTES)?)?;
        let styles = match styles {
            Some(part) => Styles::read(BufReader::new(archive.by_index(part).map_err(damaged)?))?,
            None => Styles::default(),
        };
        docx::read(BufReader::new(archive.by_index(body).map_err(damaged)?), &styles).map(Some)
    } else if part(&["xl/workbook.xml"]).is_some() {
        let parts = 0..archive.len();
        total.spend(unpacked_size(archive, parts.clone(), limits::EXCEL_UNPACKED_BYTES)?)?;
        let mut rich_text = RichText::default();
        for index in parts {
            let part = archive.by_index(index).map_err(damaged)?;
            let name = part.name().map_err(damaged)?.to_lowercase();
            if name.ends_with(".xml")
                && (name.contains("sharedstrings") || name.contains("sheets/"))
            {
                rich_text.read(BufReader::new(part))?;
            }
        }
        xlsx::read(bytes, &rich_text).map(Some)
    } else {
        Ok(None)
    }
}

/// What to do with an archive that is a document of another kind.
pub fn foreign_format(archive: &Archive<'_>) -> Option<&'static str> {
    let formats = [
        ("mimetype", "it is an OpenDocument file; save it as .docx or .xlsx"),
        ("[Content_Types].xml", "it is an Office file but no .docx or .xlsx; save it as one"),
    ];
    let found = formats.into_iter().find(|(part, _)| archive.index_for_name(part).is_some());
    found.map(|(_, advice)| advice)
}

fn unpacked_size(
    archive: &mut Archive<'_>,
    parts: impl Iterator<Item = usize>,
    limit: u64,
) -> Result<u64, Refusal> {
    let mut allowance = Allowance::new(limit);
    for index in parts {
        allowance.unpack(archive, index, &mut io::sink())?;
    }
    Ok(allowance.spent())
}
