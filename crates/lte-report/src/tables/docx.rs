//! Laid-out tables as the least that Word opens (ECMA-376 parts 1 and 2).

use std::io::{Cursor, Write};

use quick_xml::escape::escape;
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{DateTime, ZipWriter};

use super::error::Error;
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

/// A cell before and after the tracked changes; `None` where its row or column is not there.
pub type Cell<'a> = [Option<&'a str>; 2];

pub struct Table<'a> {
    pub title: &'a str,
    /// Each is a header and the rows below it.
    pub bands: Vec<Vec<Vec<Cell<'a>>>>,
    pub footnotes: &'a [String],
}

impl<'a> Table<'a> {
    pub fn plain(Page { title, bands, footnotes }: &'a Page) -> Self {
        let row = |row: &'a Vec<String>| row.iter().map(|text| [Some(text.as_str()); 2]).collect();
        Self {
            title,
            bands: bands.iter().map(|band| band.iter().map(row).collect()).collect(),
            footnotes,
        }
    }
}

pub fn write(tables: &[Table]) -> Result<Vec<u8>, Error> {
    let mut revisions = Revisions(0);
    let body: String = tables.iter().map(|it| table(it, &mut revisions)).collect();
    package(&body).map_err(|cause| Error(format!("cannot make the document: {cause}")))
}

/// How many tracked changes there are so far, as each needs a number (17.13.5).
struct Revisions(usize);

impl Revisions {
    /// An insertion or a deletion of `run` or, if that is empty, of the row that it stands in.
    fn mark(&mut self, tag: &str, run: &str) -> String {
        self.0 += 1;
        format!(r#"<w:{tag} w:id="{}" w:author="ltecheck">{run}</w:{tag}>"#, self.0)
    }
}

fn package(body: &str) -> ZipResult<Vec<u8>> {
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

fn table(page: &Table, revisions: &mut Revisions) -> String {
    let sides = ["top", "left", "bottom", "right", "insideH", "insideV"];
    let borders = sides.map(|side| format!(r#"<w:{side} w:val="single" w:sz="4"/>"#)).concat();
    let columns = page.bands[0][0].len();
    let grid = format!(r#"<w:gridCol w:w="{}"/>"#, PAGE_WIDTH / columns).repeat(columns);
    let mut xml = paragraph(&run(page.title, "t", true));
    xml += &format!(
        r#"<w:tbl><w:tblPr><w:tblW w:w="5000" w:type="pct"/><w:tblBorders>{borders}</w:tblBorders></w:tblPr><w:tblGrid>{grid}</w:tblGrid>"#
    );
    for (at, row) in page.bands.iter().flat_map(|band| band.iter().enumerate()) {
        xml += "<w:tr>";
        for (side, tag) in [(0, "ins"), (1, "del")] {
            if row.iter().all(|cell| cell[side].is_none()) {
                xml += &format!("<w:trPr>{}</w:trPr>", revisions.mark(tag, ""));
            }
        }
        for &[old, new] in row {
            let runs = if old == new {
                run(new.unwrap_or_default(), "t", at == 0)
            } else {
                let old = old.map(|text| revisions.mark("del", &run(text, "delText", at == 0)));
                let new = new.map(|text| revisions.mark("ins", &run(text, "t", at == 0)));
                old.into_iter().chain(new).collect()
            };
            xml += &format!("<w:tc>{}</w:tc>", paragraph(&runs));
        }
        xml += "</w:tr>";
    }
    xml += "</w:tbl>";
    xml.extend(page.footnotes.iter().map(|note| paragraph(&run(note, "t", false))));
    // Word needs a paragraph after a table.
    xml + "<w:p/>"
}

fn paragraph(runs: &str) -> String {
    format!(r#"<w:p><w:pPr><w:jc w:val="center"/></w:pPr>{runs}</w:p>"#)
}

/// 9-point Arial, as in the tables of 3GPP documents.
fn run(text: &str, tag: &str, bold: bool) -> String {
    format!(
        r#"<w:r><w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial"/>{}<w:sz w:val="18"/></w:rPr><w:{tag}>{}</w:{tag}></w:r>"#,
        if bold { "<w:b/>" } else { "" },
        escape(text)
    )
}
