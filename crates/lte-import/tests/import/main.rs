//! Files in, specs out.

mod changes;
mod excel;
mod limits;
mod proposals;
mod round_trip;
mod text;
mod word;

use std::io::{Cursor, Write};
use std::sync::LazyLock;

use lte_import::{Document, Error, Import, Pick};
use lte_spec::{Library, Spec};
use lte_tables::ITbs;

static LIBRARY: LazyLock<Library> =
    LazyLock::new(|| Library::new(lte_data::SPECS.iter().copied()).unwrap());

/// An import, loaded.
struct Imported {
    spec: Spec,
    /// The lines that state something, without their layout.
    changes: String,
    notes: String,
}

impl Imported {
    fn size(&self, i_tbs: &str, n_prb: u32) -> u32 {
        self.spec.tables().cell(i_tbs.parse::<ITbs>().unwrap(), n_prb, 1).unwrap().tbs
    }
}

fn import_document(document: &Document, picks: &[Pick], base: &str) -> Result<Imported, Error> {
    let import = Import::new(document, picks, &LIBRARY, base)?;
    let toml = import.to_toml(base);
    let states =
        |line: &&str| !line.is_empty() && !line.starts_with('#') && !line.starts_with("source");
    let changes: Vec<_> = toml.lines().skip(3).filter(states).map(str::trim).collect();
    Ok(Imported {
        spec: LIBRARY.load_str("imported", &toml).unwrap(),
        changes: changes.join(" "),
        notes: import.notes().join("\n"),
    })
}

/// Imports every CQI, MCS and TBS table of the file.
fn try_import(file: impl AsRef<[u8]>, base: &str) -> Result<Imported, Error> {
    let document = Document::from_bytes(file.as_ref(), "file")?;
    let tables = document.tables().iter().zip(1..).filter(|(table, _)| table.kind().is_some());
    import_document(
        &document,
        &tables.map(|(_, number)| Pick::Number(number)).collect::<Vec<_>>(),
        base,
    )
}

#[track_caller]
fn import(file: impl AsRef<[u8]>, base: &str) -> Imported {
    try_import(file, base).unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, base: &str, expected: &str) {
    match try_import(file, base) {
        Ok(imported) => {
            panic!("imported as {:?}, with notes {:?}", imported.changes, imported.notes)
        }
        Err(error) => assert_contains(&error.to_string(), expected),
    }
}

#[track_caller]
fn assert_contains(text: &str, expected: &str) {
    assert!(text.contains(expected), "{expected:?} is not in {text:?}");
}

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// What the small CQI table in most of these tests changes in `dl256`.
const CQI_14: &str = "[cqi] set = [ { index = 14, rate = 882, efficiency = 6.8906 }, ]";
