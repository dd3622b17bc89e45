//! A document with tables. XML is zipped first, since no mutation gets past an archive's checksum.

#![no_main]

use std::io::{Cursor, Write};
use std::sync::LazyLock;

use lte_import::{Document, Import, Pick};
use lte_spec::Library;
use zip::write::SimpleFileOptions;

static LIBRARY: LazyLock<Library> =
    LazyLock::new(|| Library::new(lte_data::SPECS.iter().copied()).unwrap());

const WORKBOOK: [(&str, &[u8]); 3] = [
    ("_rels/.rels", br#"<Relationships><Relationship Id="w" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>"#),
    ("xl/workbook.xml", br#"<workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"><sheets><sheet name="s" sheetId="1" r:id="s"/></sheets></workbook>"#),
    ("xl/_rels/workbook.xml.rels", br#"<Relationships><Relationship Id="s" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.xml"/></Relationships>"#),
];

fn zipped(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in parts {
        archive
            .start_file(
                *name,
                SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
            )
            .unwrap();
        archive.write_all(contents).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = if bytes.starts_with(b"<w:") {
        zipped(&[("word/document.xml", bytes)])
    } else if bytes.starts_with(b"<worksheet") {
        zipped(&[&WORKBOOK[..], &[("xl/worksheets/sheet1.xml", bytes)]].concat())
    } else {
        bytes.to_vec()
    };
    let Ok(document) = Document::from_bytes(&file, "fuzz") else { return };
    for number in (1..=document.tables().len()).take(2) {
        if let Ok(import) = Import::new(&document, &[Pick::Number(number)], &LIBRARY, "dl256") {
            LIBRARY.load_str("fuzz", &import.to_toml("dl256")).expect("an imported spec loads");
        }
    }
});
