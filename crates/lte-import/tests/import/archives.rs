//! ZIP archives of documents.

use lte_import::Document;

use crate::word::{cqi_table, docx};
use crate::{CQI_14, assert_contains, assert_refused, import, zipped};

const OLD_WORD: &[u8] = b"\xd0\xcf\x11\xe0";

#[test]
fn every_document_is_read_and_the_rest_is_named() {
    let inner = zipped(&[("sizes.csv", "I_TBS,1,2\n27,648,1352\n")]);
    let file = zipped(&[
        ("R1/R1-1.docx", &docx(&cqi_table("882"))[..]),
        ("R1/~$R1-1.docx", b"PK\x03\x04"),
        ("__MACOSX/._R1-1.docx", b"\0\0"),
        ("cover.doc", OLD_WORD),
        ("attached.zip", &inner),
    ]);
    let document = Document::from_bytes(&file, "file").unwrap();
    let places: Vec<_> = document.tables().iter().map(|table| table.place()).collect();
    assert_eq!(
        places,
        ["document table 1, row 1, column 1 of R1/R1-1.docx", "line 1, field 1 of sizes.csv"]
    );
    assert_eq!(document.unread_files().len(), 1);
    let imported = import(file, "dl256");
    assert_contains(&imported.changes, CQI_14);
    assert_eq!(imported.size("27", 2), 1352);
    assert_contains(&imported.notes, "cannot read cover.doc: it is a .doc");
}

#[test]
fn a_refusal_names_the_file_inside() {
    assert_refused(zipped(&[("R1-1.doc", OLD_WORD)]), "dl256", "R1-1.doc: it is a .doc");
    assert_refused(zipped(&[("a.docx", docx("<w:tbl></w:tr>"))]), "dl256", "a.docx: it is damaged");
    assert_refused(zipped(&[("mimetype", "")]), "dl256", "OpenDocument");
}

#[test]
fn two_versions_of_a_table_are_not_mixed() {
    let [clean, marked] = ["882", "883"].map(|rate| docx(&cqi_table(rate)));
    assert_refused(zipped(&[("a.docx", clean), ("b.docx", marked)]), "dl256", "given differently");
}

#[test]
fn an_empty_archive_is_named_as_one() {
    assert_refused(zipped(&[("", ""); 0]), "dl256", "it is a ZIP archive with no .docx");
}
