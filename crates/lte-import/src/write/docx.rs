//! Laid-out tables as the least that Word opens (ECMA-376 parts 1 and 2).

use std::io::{Cursor, Write};

use quick_xml::escape::escape;
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{DateTime, ZipWriter};

use super::layout::Page;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>"#;
const CONTENT_TYPES: &str = r#"
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/word/document.xml"
 ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/>
</Types>"#;
const RELATIONSHIPS: &str = r#"
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="rId1" Target="word/document.xml"
 Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"/>
</Relationships>"#;
const NAMESPACE: &str = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
/// The text width of an A4 page with one-inch margins, in twentieths of a point.
const PAGE_WIDTH: usize = 9026;

pub fn write(pages: &[Page]) -> ZipResult<Vec<u8>> {
    let body: String = pages.iter().map(page).collect();
    let document =
        format!(r#"<w:document xmlns:w="{NAMESPACE}"><w:body>{body}</w:body></w:document>"#);
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    // A fixed date, so that the same tables give the same bytes.
    let options = SimpleFileOptions::default().last_modified_time(DateTime::default());
    for (name, xml) in [
        ("[Content_Types].xml", CONTENT_TYPES),
        ("_rels/.rels", RELATIONSHIPS),
        ("word/document.xml", &document),
    ] {
        archive.start_file(name, options)?;
        write!(archive, "{DECLARATION}{xml}")?;
    }
    Ok(archive.finish()?.into_inner())
}

fn page(page: &Page) -> String {
    let sides = ["top", "left", "bottom", "right", "insideH", "insideV"];
    let borders = sides.map(|side| format!(r#"<w:{side} w:val="single" w:sz="4"/>"#)).concat();
    let columns = page.bands[0][0].len();
    let grid = format!(r#"<w:gridCol w:w="{}"/>"#, PAGE_WIDTH / columns).repeat(columns);
    let mut xml = paragraph(&page.title, true);
    xml += &format!(
        r#"<w:tbl><w:tblPr><w:tblW w:w="5000" w:type="pct"/><w:tblBorders>{borders}</w:tblBorders></w:tblPr><w:tblGrid>{grid}</w:tblGrid>"#
    );
    for (at, row) in page.bands.iter().flat_map(|band| band.iter().enumerate()) {
        let cell = |text: &String| format!("<w:tc>{}</w:tc>", paragraph(text, at == 0));
        xml += &format!("<w:tr>{}</w:tr>", row.iter().map(cell).collect::<String>());
    }
    xml += "</w:tbl>";
    xml.extend(page.footnotes.iter().map(|note| paragraph(note, false)));
    // Word needs a paragraph after a table.
    xml + "<w:p/>"
}

/// Centred 9-point Arial, as in the tables of 3GPP documents.
fn paragraph(text: &str, bold: bool) -> String {
    format!(
        r#"<w:p><w:pPr><w:jc w:val="center"/></w:pPr><w:r><w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial"/>{}<w:sz w:val="18"/></w:rPr><w:t>{}</w:t></w:r></w:p>"#,
        if bold { "<w:b/>" } else { "" },
        escape(text)
    )
}
