//! The parts of a Word or Excel file.

use std::io::{self, BufReader};

use super::rich_text::RichText;
use super::styles::Styles;
use super::{docx, xlsx};
use crate::grid::Grid;
use crate::limits;
use crate::read::refusal::{Refusal, damaged};
use crate::read::xml::{Step, attribute, walk};
use crate::read::zipped::{Allowance, Archive};

/// The grids, if the archive is a Word or Excel file. What it unpacks to counts against `total`.
pub fn read(
    archive: &mut Archive<'_>,
    bytes: &[u8],
    total: &mut Allowance,
) -> Result<Option<Vec<Grid>>, Refusal> {
    let main = related(archive, "", "officeDocument")?.unwrap_or("word/document.xml".into());
    let is_word = !["xl/", "ppt/", "visio/"].iter().any(|folder| main.starts_with(folder));
    if let Some(body) = archive.index_for_name(&main).filter(|_| is_word) {
        let styles = related(archive, &main, "styles")?.unwrap_or("word/styles.xml".into());
        let styles = archive.index_for_name(&styles);
        let parts = styles.into_iter().chain([body]);
        total.spend(unpacked_size(archive, parts, limits::WORD_UNPACKED_BYTES)?)?;
        let styles = match styles {
            Some(part) => Styles::read(BufReader::new(archive.by_index(part).map_err(damaged)?))?,
            None => Styles::default(),
        };
        docx::read(BufReader::new(archive.by_index(body).map_err(damaged)?), &styles).map(Some)
    } else if archive.index_for_name("xl/workbook.xml").is_some() {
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

/// The part that `source`, or the package if that is empty, names as its `kind` (ECMA-376 part 2, 9.3).
fn related(archive: &mut Archive<'_>, source: &str, kind: &str) -> Result<Option<String>, Refusal> {
    let (folder, file) = source.split_at(source.rfind('/').map_or(0, |slash| slash + 1));
    let (mut xml, mut target) = (Vec::new(), None);
    if let Some(list) = archive.index_for_name(&format!("{folder}_rels/{file}.rels")) {
        Allowance::new(limits::TEXT_BYTES).unpack(archive, list, &mut xml)?;
    }
    walk(&xml[..], |step| {
        if let Step::Start(element) = step
            && attribute(element, "Type").is_some_and(|it| it.rsplit('/').next() == Some(kind))
        {
            target = attribute(element, "Target");
        }
        Ok(())
    })?;
    Ok(target.map(|it| it.strip_prefix('/').map_or(format!("{folder}{it}"), Into::into)))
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
