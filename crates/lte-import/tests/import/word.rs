//! Word documents.

use lte_import::Document;
use rstest::rstest;

use crate::{CQI_14, assert_contains, assert_refused, import, one_cell, zipped};

pub const STYLES: &str = r#"<w:styles xmlns:w="w">
<w:docDefaults><w:rPrDefault><w:rPr><w:sz w:val="20"/></w:rPr></w:rPrDefault></w:docDefaults>
<w:style w:styleId="Mark"><w:rPr><w:vertAlign w:val="superscript"/></w:rPr></w:style>
<w:style w:styleId="Derived"><w:basedOn w:val="Mark"/></w:style>
<w:style w:styleId="Level"><w:basedOn w:val="Mark"/><w:rPr><w:vertAlign w:val="baseline"/></w:rPr></w:style>
<w:style w:styleId="Lifted"><w:rPr><w:position w:val="6"/></w:rPr></w:style>
<w:style w:styleId="Old"><w:rPr><w:strike/></w:rPr></w:style>
<w:style w:styleId="Secret"><w:rPr><w:vanish/></w:rPr></w:style>
<w:style w:styleId="Circle"><w:basedOn w:val="Circle"/></w:style>
<w:style w:styleId="a5"><w:name w:val="footnote reference"/></w:style>
<w:style w:styleId="Banded"><w:tblStylePr w:type="firstRow"><w:rPr><w:b/></w:rPr></w:tblStylePr></w:style>
<w:style w:styleId="OldEnd"><w:tblStylePr w:type="lastRow"><w:rPr><w:strike/></w:rPr></w:tblStylePr></w:style>
<w:style w:styleId="OldEndToo"><w:basedOn w:val="OldEnd"/></w:style>
</w:styles>"#;

pub fn body(xml: &str) -> String {
    format!("<w:document xmlns:w=\"w\" xmlns:m=\"m\"><w:body>{xml}</w:body></w:document>")
}

pub fn docx(xml: &str) -> Vec<u8> {
    zipped(&[("word/document.xml", &body(xml)[..]), ("word/styles.xml", STYLES)])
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

/// Runs, each as `text` or `text@style` or `text@<properties>`. A field is `{;#code;=;result;}`.
fn runs(parts: &str) -> String {
    let one = |part: &str| match part.split_once('@') {
        None if part.starts_with('<') => part.to_owned(),
        None if part.starts_with('#') => {
            format!("<w:r><w:instrText>{}</w:instrText></w:r>", &part[1..])
        }
        None => {
            match [("{", "begin"), ("=", "separate"), ("}", "end")].iter().find(|it| it.0 == part) {
                Some((_, kind)) => format!("<w:r><w:fldChar w:fldCharType='{kind}'/></w:r>"),
                None => run(part),
            }
        }
        Some((text, format)) => {
            let style = format!("<w:rStyle w:val='{format}'/>");
            let properties = if format.starts_with('<') { format } else { &style };
            format!("<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>")
        }
    };
    parts.split(';').map(one).collect()
}

#[rstest]
#[case::mark_by_style("882;1@Mark", "footnote mark")]
#[case::inherited_style("882;1@Derived", "footnote mark")]
#[case::style_that_undoes_its_base("88;2@Level", "")]
#[case::missing_built_in_style("882;1@FootnoteReference", "footnote mark")]
#[case::built_in_style_by_name("882;1@a5", "footnote mark")]
#[case::circle_of_styles("88;2@Circle", "")]
#[case::mark_in_front("1@Mark;882", "footnote mark")]
#[case::two_marks("882;1@Mark;,@Mark;2@Derived", "footnote mark")]
#[case::all_raised_alike("88@Lifted;2@<w:position w:val='6'/>", "")]
#[case::custom_note_mark(
    "882;<w:r><w:footnoteReference w:customMarkFollows='1'/><w:t>1</w:t></w:r>",
    "footnote mark"
)]
#[case::numbered_note("88;<w:r><w:footnoteReference w:id='2'/></w:r>;2", "")]
#[case::note_field("882;<w:fldSimple w:instr=' NOTEREF a '>;1;</w:fldSimple>", "footnote mark")]
#[case::complex_note_field("882;{;# no;#teREF a;=;1;}", "footnote mark")]
#[case::field("{;#=1+881;=;882;}", "")]
#[case::text_in_a_fields_code("{;#QUOTE ;8;=;882;}", "")]
#[case::field_in_a_fields_code("{;#IF ;{;#PAGE;=;2;};=;882;}", "")]
#[case::code_outside_a_field("88;#2", "")]
#[case::struck_by_style("885@Old;882", "struck-out")]
#[case::hidden_by_style("88;5@Secret;2", "struck-out or hidden")]
#[case::unstruck("882@<w:rStyle w:val='Old'/><w:strike w:val='0'/>", "")]
#[case::struck_paragraph(
    "<w:pPr><w:pStyle w:val='Old'/></w:pPr>;885;</w:p><w:p>;882",
    "struck-out"
)]
#[case::styles_toggle("<w:pPr><w:pStyle w:val='Old'/></w:pPr>;885;882@Old", "struck-out")]
#[case::struck_paragraph_mark("<w:pPr><w:rPr><w:strike/></w:rPr></w:pPr>;882", "")]
#[case::joined_paragraphs("<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>;8;</w:p><w:p>;82", "tracked")]
#[case::moved_paragraph_mark(
    "<w:pPr><w:rPr><w:moveFrom/></w:rPr></w:pPr>;8;</w:p><w:p>;82",
    "tracked"
)]
#[case::deleted_cell("</w:p><w:tcPr><w:cellDel/></w:tcPr></w:tc><w:tc><w:p>;882", "tracked")]
#[case::provisional("[;882;];1@Mark", "provisional")]
fn formatting_counts_from_wherever_it_comes(#[case] parts: &str, #[case] note: &str) {
    let imported = import(docx(&cqi_table(&runs(parts))), "dl256");
    assert_eq!(imported.changes, CQI_14);
    assert_contains(&imported.notes, note);
}

#[rstest]
#[case::raised("882;1@<w:position w:val='6'/>")]
#[case::raised_by_style("882;1@Lifted")]
#[case::lowered("882;1@<w:vertAlign w:val='subscript'/>")]
#[case::in_two_sizes("88@<w:sz w:val='18'/>;2@<w:sz w:val='24'/>")]
#[case::exponent("<m:sSup><m:e>;882;</m:e><m:sup>;1;</m:sup></m:sSup>")]
#[case::product("<m:oMath>;8;<m:d><m:e>;82;</m:e></m:d></m:oMath>")]
#[case::field_without_a_result("88;{;#SYMBOL 53;};2")]
#[case::turned_round("<w:bdo w:val='rtl'>;882;</w:bdo>")]
#[case::only_a_picture("<w:r><w:object/></w:r>")]
#[case::mark_inside("8;1@Mark;82")]
#[case::only_a_mark("882@Mark")]
#[case::small_on_the_line("882;1@<w:sz w:val='10'/>")]
#[case::a_little_small_at_the_end("882;1@<w:sz w:val='15'/>")]
#[case::barely_raised("882;1@<w:position w:val='2'/>")]
#[case::text_box("882;<w:r><w:pict><w:txbxContent><w:p>;1;</w:p></w:txbxContent></w:pict></w:r>")]
#[case::two_paragraphs("1;</w:p><w:p>;000")]
#[case::fraction("<m:f><m:num>;1;</m:num><m:den>;2;</m:den></m:f>")]
fn a_cell_that_is_not_all_understood_is_refused(#[case] parts: &str) {
    assert_refused(docx(&cqi_table(&runs(parts))), "dl256", "row 4, column 3: ");
}

#[test]
fn a_table_style_that_strikes_some_rows_out_stops_the_import() {
    let styled = |style: &str| {
        let start = format!("<w:tbl><w:tblPr><w:tblStyle w:val='{style}'/></w:tblPr>");
        docx(&cqi_table("882").replace("<w:tbl>", &start))
    };
    assert_eq!(import(styled("Banded"), "dl256").changes, CQI_14);
    assert_refused(styled("OldEndToo"), "dl256", "row 1, column 1: the table's style strikes out");
}

#[test]
fn an_index_that_word_numbers_is_named_as_the_cause() {
    let numbered = "<w:pPr><w:numPr><w:numId w:val='1'/></w:numPr></w:pPr>";
    let rows = row(&["MCS", "Qm", "I_TBS"]) + &row(&[numbered, "2", "0"]);
    let file = docx(&format!("<w:tbl>{rows}</w:tbl>"));
    assert_refused(file, "dl256", "row 2, column 1: \"<automatic number; type it in>\"");
    assert_eq!(
        import(docx(&cqi_table(&(numbered.to_owned() + &run("882")))), "dl256").changes,
        CQI_14
    );
}

#[test]
fn a_tracked_merge_is_accepted() {
    let table = cqi_table("882").replace("<w:vMerge/>", "<w:cellMerge w:vMerge='cont'/>");
    assert_eq!(import(docx(&table), "dl256").changes, CQI_14);
}

#[test]
fn a_table_that_is_split_without_a_header_is_one() {
    let table = |rows: &[&[&str]]| {
        format!("<w:tbl>{}</w:tbl><w:p/>", rows.iter().map(|it| row(it)).collect::<String>())
    };
    let first = table(&[&["I_TBS", "1", "2"], &["26", "712", "1480"]]);
    let file = |label| docx(&(first.clone() + &table(&[&[label, "648", "1352"]])));
    assert_eq!(import(file("27"), "dl256").size("27", 2), 1352);
    assert_refused(file("29"), "dl256", "document table 2, row 1, column 1: this looks like a row");
}

#[test]
fn a_second_caption_does_not_hide_the_rest_of_a_table() {
    let file = |caption: &str, label: &str| {
        let [first, second] = ["Table 3: TBS", caption].map(|it| format!("<w:p>{}</w:p>", run(it)));
        let head = row(&["I_TBS", "1", "2"]) + &row(&["26", "712", "1480"]);
        let rest = row(&[label, "648", "1352"]);
        docx(&format!("{first}<w:tbl>{head}</w:tbl>{second}<w:tbl>{rest}</w:tbl>"))
    };
    assert_eq!(import(file("Table 3: TBS (part 2)", "27"), "dl256").size("27", 2), 1352);
    assert_refused(
        file("Table 3b", "27"),
        "dl256",
        "table 2, row 1, column 1: this looks like a row",
    );
    assert_eq!(import(file("Table 4: Payloads", "3"), "dl256").changes, "");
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
fn a_struck_row_and_a_column_of_deleted_text_are_gone() {
    let gone = "<w:del><w:r><w:delText>5</w:delText></w:r></w:del>";
    let [label, first, second] = ["27@Old", "648@Old", "1320@Old"].map(runs);
    let rows = [
        row(&["I_TBS", "1", gone, "2"]),
        row(&[&label, &first, gone, &second]),
        row(&["27", "648", gone, "1352"]),
    ];
    let imported = import(docx(&format!("<w:tbl>{}</w:tbl>", rows.concat())), "dl256");
    assert_eq!(imported.changes, one_cell("27", 2, 1352));
    assert_contains(&imported.notes, "row 2, column 1: struck-out");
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

#[test]
fn the_package_names_its_main_part_and_that_its_styles() {
    let names = |kind: &str, target: &str| {
        format!("<Relationships><Relationship Type='a/{kind}' Target='{target}'/></Relationships>")
    };
    let file = zipped(&[
        ("_rels/.rels", names("officeDocument", "/text/main.xml")),
        ("text/_rels/main.xml.rels", names("styles", "looks.xml")),
        ("text/main.xml", body(&cqi_table(&runs("885@Old;882")))),
        ("text/looks.xml", STYLES.into()),
    ]);
    assert_eq!(import(file, "dl256").changes, CQI_14);
}
