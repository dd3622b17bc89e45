//! Files that are too large or are damaged.

use lte_import::Document;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rstest::rstest;

use crate::excel::{CQI, sheet, xlsx};
use crate::word::{body, cqi_table, docx};
use crate::{assert_refused, import, try_import, zipped};

#[test]
fn too_much_is_refused() {
    let refused = |file: Vec<u8>, cause| assert_refused(file, "dl256", cause);
    refused(vec![b'1'; (4 << 20) + 1], "limit of 4194304 bytes");
    refused("1,".repeat(500_001).into(), "limit of 500000 cells");
    refused("1,2\n\n".repeat(2001).into(), "limit of 2000 tables");
    refused(format!("CQI,Qm,r x 1024\n{}", "1,2,78\n".repeat(257)).into(), "more than 256 rows");
    refused(
        docx("<w:tbl><w:tr><w:tc><w:gridSpan w:val=\"4000000000\"/></w:tc></w:tr></w:tbl>"),
        "500000 cells",
    );
    refused(docx(&"<w:tbl>".repeat(17)), "nest deeper than the limit of 16");
    refused(docx(&"<w:p>".repeat(1001)), "nests deeper than the limit of 1000");
    refused(zipped(&[("xl/workbook.xml", &" ".repeat((32 << 20) + 1))]), "unpacks to more than");
}

#[rstest]
#[case("A1", "ZZZZZZZZZZ1")]
#[case("A1", "A99999999999")]
#[case("A1", "A0")]
#[case("B2:B3", "B3:A1")]
#[case("B2:B3", "A1:A4294967295")]
#[case("s=\"1\"><v>6.890625", "t=\"s\"><v>99")]
#[case("6.890625", "1e400")]
fn a_workbook_with_impossible_values_is_refused(#[case] sound: &str, #[case] damaged: &str) {
    let sound_sheet = sheet(&[('A', 1, CQI)], &["B2:B3"]);
    assert!(try_import(xlsx(&[sound_sheet.replacen(sound, damaged, 1)]), "dl256").is_err());
}

const TEXTS: [&str; 4] = [
    "T\nI_TBS,1,2\n27,648,1320\n28,680,1384\n,3,4\n27,1992,2664\n28,2088,2792\nN_PRB,27\n1,648\n",
    "MCS;Qm;I_TBS;code rate;;CQI;Qm;r x 1024\n27;8;33/33A;0,9;;14;8;882\n28;2 or 4;reserved\n",
    "Table 1\n\t1\n\n\t3\n\n\t27\n\t648\n\t1320\n\t1992\n\n\nx\n\tMCS\n\n\tQm\n\tITBS\n\n\t0\n\t2\n\t0\n",
    r#"{"format":1,"tables":[{"rows":[{"i_tbs":"27","sizes":[648,1320]},{"i_tbs":"28","sizes":[680]}]}]}"#,
];

fn damage(text: &str, edits: &[(usize, usize, &str)]) -> String {
    let mut text = text.to_owned();
    for &(at, length, insert) in edits {
        let start = text.floor_char_boundary(at % (text.len() + 1));
        text.replace_range(start..text.floor_char_boundary(start + length), insert);
    }
    text
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn damage_never_panics_and_each_refusal_names_the_file(
        edits in prop::collection::vec(
            (0_usize..4000, 0_usize..6, prop::sample::select(&["", ",", ";", "\n", "\t", "0", "4294967295", "é", "-", "<", "\""][..])),
            1..4,
        ),
    ) {
        let mut files: Vec<Vec<u8>> = TEXTS.iter().map(|text| damage(text, &edits).into()).collect();
        files.push(zipped(&[("word/document.xml", &damage(&body(&cqi_table("882")), &edits))]));
        files.push(xlsx(&[damage(&sheet(&[('A', 1, CQI)], &["B2:B3"]), &edits)]));
        for file in files {
            match Document::from_bytes(&file, "the file") {
                Ok(document) => {
                    for fault in document.tables().iter().filter_map(|table| table.extent().err()) {
                        prop_assert!(["line", "sheet", "document"].iter().any(|place| fault.starts_with(place)));
                    }
                }
                Err(error) => prop_assert!(error.to_string().contains("the file")),
            }
        }
    }
}

#[test]
fn prose_in_a_cell_is_cut_and_never_a_value() {
    let padded = format!("CQI,Qm,r x 1024\n14,8,882{}1\n", " ".repeat(5000));
    assert_refused(padded, "dl256", "is not a code rate");
    assert!(
        import(format!("CQI,Qm,r x 1024,{}\n14,8,885,x\n", "a".repeat(5000)), "dl256").notes.len()
            < 500
    );
}
