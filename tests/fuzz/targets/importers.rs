//! A document with tables, or source code with arrays. No mutation gets past an archive's checksum,
//! so XML is zipped first, and so is input with a zero byte, which parts the files.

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

fn file(bytes: &[u8]) -> Vec<u8> {
    let parts: Vec<&[u8]> = bytes.split(|&byte| byte == 0).collect();
    let named = |names: [&'static str; 2]| Vec::from_iter(names.into_iter().zip(parts.clone()));
    if bytes.starts_with(b"<w:") {
        zipped(&named(["word/document.xml", "word/styles.xml"]))
    } else if bytes.starts_with(b"<worksheet") {
        let own = named(["xl/worksheets/sheet1.xml", "xl/sharedStrings.xml"]);
        zipped(&[&WORKBOOK[..], &own].concat())
    } else if let [first, second] = parts[..] {
        zipped(&[("a", first), ("b", &file(second))])
    } else {
        bytes.to_vec()
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(document) = Document::from_bytes(&file(bytes), "fuzz") else { return };
    for picks in [&[][..], &[Pick::Number(2)]] {
        if let Ok(import) = Import::new(&document, picks, &LIBRARY, "dl256") {
            LIBRARY.load_str("fuzz", &import.to_toml("dl256")).expect("an imported spec loads");
        }
    }
});
