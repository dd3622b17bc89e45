//! Files in, specs out.

mod archives;
mod arrays;
mod changes;
mod excel;
mod headings;
mod layers;
mod limits;
mod nr;
mod outside;
mod pages;
mod programs;
mod proposals;
mod readings;
mod round_trip;
mod text;
mod word;

use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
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

fn zipped(parts: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn shared(file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared").join(file)
}

/// The standard's sizes: a line for each of these rows, with these PRB counts.
fn sizes(rows: &str, counts: impl IntoIterator<Item = u32> + Clone) -> Vec<Vec<u32>> {
    static SPEC: LazyLock<Spec> = LazyLock::new(|| LIBRARY.load("dl256").unwrap());
    let line = |label: &str| {
        let row = SPEC.tables().row(label.parse().unwrap()).unwrap();
        counts.clone().into_iter().map(|n_prb| row.sizes[n_prb as usize - 1]).collect()
    };
    rows.split(' ').map(line).collect()
}

fn transposed(lines: &[Vec<u32>]) -> Vec<Vec<u32>> {
    (0..lines[0].len()).map(|at| lines.iter().map(|line| line[at]).collect()).collect()
}

fn joined(items: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// What a table changes in `dl256` if it has this size in this cell.
fn one_cell(i_tbs: &str, n_prb: u32, tbs: u32) -> String {
    format!("[tbs] set = [ {{ i_tbs = \"{i_tbs}\", n_prb = {n_prb}, tbs = {tbs} }}, ]")
}

/// What the small CQI table in most of these tests changes in `dl256`.
const CQI_14: &str = "[cqi] set = [ { index = 14, rate = 882, efficiency = 6.8906 }, ]";
