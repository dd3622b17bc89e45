//! Word documents.

use lte_import::Document;
use rstest::rstest;

use crate::{CQI_14, assert_contains, assert_refused, import, zipped};

pub fn body(xml: &str) -> String {
    format!("<w:document xmlns:w=\"w\" xmlns:m=\"m\"><w:body>{xml}</w:body></w:document>")
}

pub fn docx(xml: &str) -> Vec<u8> {
    zipped(&[("word/document.xml", &body(xml))])
}

fn run(text: &str) -> String {
    format!("<w:r><w:t>{text}</w:t></w:r>")
}

/// Plain text, a paragraph's XML, or a cell's properties and then its text.
fn cell(content: &str) -> String {
    let (properties, content) = content.split_once('|').unwrap_or(("", content));
    let content = if content.starts_with('<') { content.into() } else { run(content) };
    format!("<w:tc><w:tcPr>{properties}</w:tcPr><w:p>{content}</w:p></w:tc>")
}

fn row(cells: &[&str]) -> String {
    format!("<w:tr>{}</w:tr>", cells.iter().map(|content| cell(content)).collect::<String>())
}

pub fn cqi_table(rate: &str) -> String {
    let rows = [
        row(&["CQI index", "modulation", "code rate &#215; 1024", "efficiency"]),
        row(&["0", "<w:gridSpan w:val=\"3\"/>|out of range"]),
        row(&["13", "<w:vMerge w:val=\"restart\"/>|256QAM", "797", "6.2266"]),
        row(&["14", "<w:vMerge/>|", rate, "6.8906"]),
    ];
    format!("<w:tbl>{}</w:tbl>", rows.concat())
}

#[rstest]
#[case::plain("882", "")]
#[case::split_runs(
    "<w:r><w:t>8</w:t></w:r><w:hyperlink><w:sdt><w:sdtContent><w:r><w:t>82</w:t></w:r></w:sdtContent></w:sdt></w:hyperlink>",
    ""
)]
#[case::equation("<m:oMath><m:r><m:t>882</m:t></m:r></m:oMath>", "")]
#[case::field("<w:r><w:instrText>=1+881</w:instrText></w:r><w:r><w:t>882</w:t></w:r>", "")]
#[case::footnote_mark(
    "<w:r><w:t>882</w:t></w:r><w:r><w:rPr><w:vertAlign w:val=\"superscript\"/></w:rPr><w:t>1</w:t></w:r>",
    ""
)]
#[case::not_struck(
    "<w:r><w:rPr><w:strike w:val=\"0\"/><w:rPrChange><w:rPr><w:strike/></w:rPr></w:rPrChange></w:rPr><w:t>882</w:t></w:r>",
    ""
)]
#[case::struck(
    "<w:r><w:rPr><w:strike/></w:rPr><w:t>885</w:t></w:r><w:r><w:t>882</w:t></w:r>",
    "row 4, column 3: struck-out"
)]
#[case::tracked(
    "<w:del><w:r><w:delText>885</w:delText></w:r></w:del><w:ins><w:r><w:t>882</w:t></w:r></w:ins>",
    "row 4, column 3: tracked changes"
)]
#[case::moved(
    "<w:moveFrom><w:r><w:t>885</w:t></w:r></w:moveFrom><w:r><w:t>882</w:t></w:r>",
    "tracked changes"
)]
fn a_cell_reads_as_it_looks(#[case] rate: &str, #[case] note: &str) {
    let imported = import(docx(&cqi_table(rate)), "dl256");
    assert_eq!(imported.changes, CQI_14);
    assert_contains(&imported.notes, note);
}

#[test]
fn a_deleted_row_is_gone() {
    let deleted =
        row(&["13", "8", "700", "5.4688"]).replace("<w:tr>", "<w:tr><w:trPr><w:del/></w:trPr>");
    let rows = [row(&["CQI", "Qm", "r x 1024", "SE"]), deleted, row(&["14", "8", "882", "6.8906"])];
    let imported = import(docx(&format!("<w:tbl>{}</w:tbl>", rows.concat())), "dl256");
    assert_eq!(imported.changes, CQI_14);
    assert_contains(&imported.notes, "tracked changes");
}

#[test]
fn a_table_inside_a_frame_is_found() {
    let framed = format!("<w:tbl><w:tr><w:tc>{}<w:p/></w:tc></w:tr></w:tbl>", cqi_table("882"));
    assert_eq!(import(docx(&framed), "dl256").changes, CQI_14);
}

#[test]
fn bands_with_pictures_for_headings_are_one_table() {
    let picture = "<w:r><w:object/></w:r>";
    let band = |heads: [&str; 2], sizes: [&str; 2]| {
        let rows = [
            row(&[
                &format!("<w:vMerge w:val=\"restart\"/>|{picture}"),
                &format!("<w:gridSpan w:val=\"2\"/>|{picture}"),
            ]),
            row(&["<w:vMerge/>|", heads[0], heads[1]]),
            row(&["27", sizes[0], sizes[1]]),
        ];
        format!("<w:tbl>{}</w:tbl><w:p/>", rows.concat())
    };
    let caption = format!("<w:p>{}</w:p>", run("Table 8. Sizes"));
    let file = |last| {
        docx(
            &[caption.clone(), band(["1", "2"], ["648", "1320"]), band(["3", "4"], ["2000", last])]
                .concat(),
        )
    };
    let document = Document::from_bytes(&file("2664"), "file").unwrap();
    let [table] = document.tables() else { panic!("{:?}", document.tables()) };
    assert_eq!(
        (table.caption(), table.extent().unwrap().as_str()),
        ("Table 8. Sizes", "I_TBS 27 at N_PRB 1..4")
    );
    assert_eq!(import(file("2664"), "dl256").size("27", 3), 2000);
    assert_refused(file(""), "dl256", "document table 2, row 3, column 1: row 27 is short");
}

#[test]
fn a_damaged_file_is_named_as_damaged() {
    let file = docx(&cqi_table("882"));
    assert_refused(&file[..file.len() / 2], "dl256", "damaged or cut short");
    assert_refused(docx("<w:tbl></w:tr>"), "dl256", "damaged or cut short");
    assert_refused(zipped(&[("other.txt", "")]), "dl256", "no .docx or .xlsx");
}
