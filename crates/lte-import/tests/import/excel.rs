//! Excel workbooks.

use lte_import::Document;

use crate::{CQI_14, assert_contains, assert_refused, import, zipped};

/// Style 1 shows four decimals, and style 2 is struck out.
const STYLES: &str = r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0000"/></numFmts>
<fonts><font><sz val="11"/></font><font><strike/></font></fonts>
<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="0" fontId="1"/></cellXfs></styleSheet>"#;

pub fn xlsx(sheets: &[String]) -> Vec<u8> {
    let each = |item: fn(usize) -> String| (1..=sheets.len()).map(item).collect::<String>();
    let kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let package = format!(
        r#"<Relationships><Relationship Id="w" Type="{kind}/officeDocument" Target="xl/workbook.xml"/></Relationships>"#
    );
    let listed = each(|n| format!(r#"<sheet name="Sheet{n}" sheetId="{n}" r:id="s{n}"/>"#));
    let workbook = format!(r#"<workbook xmlns:r="{kind}"><sheets>{listed}</sheets></workbook>"#);
    let related = each(|n| {
        format!(r#"<Relationship Id="s{n}" Type="KIND/worksheet" Target="worksheets/{n}.xml"/>"#)
    });
    let related = format!("<Relationships>{}</Relationships>", related.replace("KIND", kind));
    let names: Vec<_> = (1..=sheets.len()).map(|n| format!("xl/worksheets/{n}.xml")).collect();
    let mut parts = vec![
        ("_rels/.rels", package.as_str()),
        ("xl/workbook.xml", &workbook),
        ("xl/_rels/workbook.xml.rels", &related),
        ("xl/styles.xml", STYLES),
    ];
    parts.extend(names.iter().zip(sheets).map(|(name, sheet)| (name.as_str(), sheet.as_str())));
    zipped(&parts)
}

/// Each block is a first cell, and rows of values to the right of and below it. A number with a
/// point is shown with four decimals.
pub fn sheet(blocks: &[(char, usize, &str)], merged: &[&str]) -> String {
    let mut cells = String::new();
    for &(left, top, rows) in blocks {
        for (row, values) in (top..).zip(rows.lines()) {
            for (column, value) in
                (left..).zip(values.split(',')).filter(|(_, value)| !value.is_empty())
            {
                cells += &match value.parse::<f64>() {
                    Ok(_) => format!(
                        r#"<c r="{column}{row}" s="{}"><v>{value}</v></c>"#,
                        u8::from(value.contains('.'))
                    ),
                    Err(_) => {
                        format!(r#"<c r="{column}{row}" t="inlineStr"><is><t>{value}</t></is></c>"#)
                    }
                };
            }
        }
    }
    let merged: String =
        merged.iter().map(|range| format!(r#"<mergeCell ref="{range}"/>"#)).collect();
    format!(
        "<worksheet><sheetData><row>{cells}</row></sheetData><mergeCells>{merged}</mergeCells></worksheet>"
    )
}

pub const CQI: &str = "CQI,Qm,r x 1024,SE\n13,8,797,6.2265625\n14,,882,6.890625";

#[test]
fn numbers_are_read_as_shown_and_merged_cells_fill_their_range() {
    let file = xlsx(&[sheet(&[('A', 1, "My table"), ('A', 3, CQI)], &["A1:XFD1", "B4:B5"])]);
    let imported = import(file, "dl256");
    assert_eq!(imported.changes, CQI_14);
    assert_contains(&imported.notes, "sheet \"Sheet1\", cell D4: a number with more digits");
    let zero_kept = xlsx(&[sheet(&[('A', 1, "CQI,Qm,r x 1024,SE\n1,2,78,0.152")], &[])]);
    assert_contains(&import(zero_kept, "dl256").changes, "efficiency = 0.1520");
}

#[test]
fn tables_stand_side_by_side_below_one_another_and_on_other_sheets() {
    let first = [
        ('B', 2, CQI),
        ('G', 3, "MCS,Qm,I_TBS\n26,8,32\n27,8,33/33A\n28,2,reserved\n29,4"),
        ('B', 10, "I_TBS,N_PRB\n,1,2,3\n27,648,1320,2000"),
    ];
    let file = xlsx(&[
        sheet(&first, &["C3:C4", "I6:I7", "B10:B11", "C10:E10"]),
        sheet(&[('A', 1, "a,b\n1,2")], &[]),
    ]);
    let document = Document::from_bytes(&file, "file").unwrap();
    let found: Vec<_> =
        document.tables().iter().map(|table| table.extent().unwrap_or(table.place())).collect();
    assert_eq!(
        found,
        ["CQI 13, 14", "MCS 26..29", "I_TBS 27 at N_PRB 1..3", "sheet \"Sheet2\", cell A1"]
    );
    let imported = import(file, "dl256");
    assert_contains(&imported.changes, CQI_14);
    assert_contains(&imported.changes, "[mcs] set = [ { index = 27, alternatives = [\"33A\"] }, ]");
    assert_eq!(imported.size("27", 3), 2000);
}

#[test]
fn a_cell_far_away_costs_nothing() {
    let far = r#"<c r="XFD1048576"><v>1</v></c></row>"#;
    let file = xlsx(&[sheet(&[('A', 1, CQI)], &["B2:B3"]).replace("</row>", far)]);
    assert_eq!(import(file, "dl256").changes, CQI_14);
}

#[test]
fn a_fault_names_its_cell() {
    let file = xlsx(&[sheet(&[('C', 5, "CQI,Qm,r x 1024\n14,8,#REF!")], &[])]);
    assert_refused(file, "dl256", "sheet \"Sheet1\", cell E6: \"#REF!\" is not a code rate");
}

#[test]
fn columns_that_are_merged_in_every_row_are_one() {
    let table = "I_TBS,,99,,100\n31,,81176,,81176\n32,,84760,,87936";
    let file = |merged| xlsx(&[sheet(&[('A', 1, table)], merged)]);
    let merged = ["A1:B1", "A2:B2", "A3:B3", "C1:D1", "C2:D2", "C3:D3"];
    assert_contains(&import(file(&merged), "dl256").changes, "n_prb = 100, tbs = 87936");
    assert_refused(file(&merged[..5]), "dl256", "N_PRB 99 heads two columns");
}

#[test]
fn formatting_inside_a_cell_counts() {
    let runs = "<r><rPr><strike/></rPr><t>885</t></r><r><t>882</t></r>\
                <r><rPr><vertAlign val='superscript'/></rPr><t>1</t></r>";
    let table = sheet(&[('A', 1, &CQI.replace("882", "RATE"))], &["B2:B3"]);
    let imported = import(xlsx(&[table.replace("<t>RATE</t>", runs)]), "dl256");
    assert_eq!(imported.changes, CQI_14);
    assert_contains(&imported.notes, "cell C3: a superscript");
}

#[test]
fn a_struck_row_is_gone() {
    let sheet = sheet(&[('A', 1, "I_TBS,1,2\n27,648,1320\n27,648,1352")], &[]);
    let imported = import(xlsx(&[sheet.replace(r#"2" s="0""#, r#"2" s="2""#)]), "dl256");
    assert_eq!(imported.size("27", 2), 1352);
    assert_contains(&imported.notes, "cell A2: struck-out");
}
