//! A file, or the files in a ZIP archive, which is how 3GPP hands out every document.

use std::sync::Arc;

use super::refusal::{CellCount, Refusal, damaged};
use super::zipped::{self, Allowance, Archive};
use super::{file, office};
use crate::error::Error;
use crate::grid::{Grid, Place, tidy};
use crate::limits;

/// What a file holds.
#[derive(Default)]
pub struct Contents {
    /// The grids of each document.
    pub documents: Vec<Vec<Grid>>,
    /// Why each of the other files in an archive was not read.
    pub unread: Vec<String>,
}

pub fn contents(bytes: &[u8], name: &str) -> Result<Contents, Error> {
    let refused = |cause| Error::Unreadable { name: name.into(), cause };
    let Some(mut archive) = zipped::open(bytes).map_err(refused)? else {
        return Ok(Contents { documents: vec![file::read(bytes, name)?], unread: Vec::new() });
    };
    let mut unpacker = Unpacker {
        contents: Contents::default(),
        allowance: Allowance::new(limits::ARCHIVE_UNPACKED_BYTES),
        cells: CellCount::default(),
        files: 0,
    };
    unpacker.archive(&mut archive, bytes, None, 1).map_err(refused)?;
    let Contents { documents, unread } = &unpacker.contents;
    if documents.is_empty() {
        let causes: String = unread.iter().take(4).map(|cause| format!("; {cause}")).collect();
        return Err(refused(format!(
            "it is a ZIP archive with no .docx or .xlsx file and no table in text{causes}"
        )));
    }
    Ok(unpacker.contents)
}

/// The limits hold for all files of an archive together.
struct Unpacker {
    contents: Contents,
    allowance: Allowance,
    cells: CellCount,
    files: usize,
}

impl Unpacker {
    /// Word and Excel files are archives too. The outermost archive has no `name`.
    fn archive(
        &mut self,
        archive: &mut Archive<'_>,
        bytes: &[u8],
        name: Option<&str>,
        depth: usize,
    ) -> Result<(), Refusal> {
        if let Some(grids) = office::package::read(archive, bytes, &mut self.allowance)? {
            return self.add(grids, name);
        }
        if let Some(advice) = office::package::foreign_format(archive) {
            let name = name.ok_or(advice)?;
            self.contents.unread.push(format!("cannot read {name}: {advice}"));
            return Ok(());
        }
        if depth > limits::NESTED_ARCHIVES {
            return Err(format!("archives nest deeper than the limit of {}", depth - 1));
        }
        self.files += archive.len();
        if self.files > limits::ARCHIVE_FILES {
            return Err(format!("it has more than the limit of {} files", limits::ARCHIVE_FILES));
        }
        for index in 0..archive.len() {
            let path =
                tidy(&archive.by_index_raw(index).map_err(damaged)?.name().map_err(damaged)?);
            if !is_litter(&path) {
                self.member(archive, index, &path, depth)
                    .map_err(|cause| format!("{path}: {cause}"))?;
            }
        }
        Ok(())
    }

    fn member(
        &mut self,
        archive: &mut Archive<'_>,
        index: usize,
        name: &str,
        depth: usize,
    ) -> Result<(), Refusal> {
        let mut bytes = Vec::new();
        Allowance::new(limits::FILE_BYTES).unpack(archive, index, &mut bytes)?;
        self.allowance.spend(bytes.len() as u64)?;
        if let Some(mut inner) = zipped::open(&bytes)? {
            return self.archive(&mut inner, &bytes, Some(name), depth + 1);
        }
        match file::read(&bytes, name) {
            Ok(grids) if grids.iter().all(|grid| grid.rows.is_empty()) => {}
            Ok(grids) => self.add(grids, Some(name))?,
            Err(cause) => self.contents.unread.push(cause.to_string()),
        }
        Ok(())
    }

    fn add(&mut self, mut grids: Vec<Grid>, name: Option<&str>) -> Result<(), Refusal> {
        if let Some(name) = name.map(Arc::<str>::from) {
            for cell in grids.iter_mut().flat_map(|grid| &mut grid.rows).flatten() {
                self.cells.add(1)?;
                cell.place = Place::Member { name: name.clone(), at: cell.place.clone().into() };
            }
        }
        self.contents.documents.push(grids);
        Ok(())
    }
}

/// Folders, and what macOS and an open Word leave beside a file.
fn is_litter(path: &str) -> bool {
    let file = path.rsplit(['/', '\\']).next().unwrap_or(path);
    file.is_empty() || file.starts_with('.') || file.starts_with("~$")
}
