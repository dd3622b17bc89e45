//! Files that are too large or are damaged.

use lte_import::Document;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rstest::rstest;

use crate::excel::{CQI, sheet, xlsx};
use crate::word::{STYLES, body, cqi_table, docx};
use crate::{assert_refused, try_import, zipped};

#[test]
#[ignore = "slow"]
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
    refused(format!("x = {}", "[".repeat(65)).into(), "brackets nest deeper than the limit of 64");
    refused(format!("x = [{}]", "1,".repeat(500_001)).into(), "limit of 500000 cells");
    let styles: String = (0..=20_000).map(|id| format!("<style styleId='{id}'/>")).collect();
    refused(zipped(&[("word/document.xml", ""), ("word/styles.xml", &styles)]), "20000 styles");
    let names: Vec<String> = (0..257).map(|number| number.to_string()).collect();
    refused(zipped(&names.iter().map(|name| (&name[..], "")).collect::<Vec<_>>()), "256 files");
    let nested = (0..4).fold(Vec::new(), |inner, _| zipped(&[("a.zip", inner)]));
    refused(nested, "archives nest deeper than the limit of 3");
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

const TEXTS: [&str; 14] = [
    "#define T 1\n#if 0\n#else\nt[1544] = 3112; t[1608] = 3240;\nc(1).a = 2; c(2).a = 2/1024;\nitbs = [0:9 9:15 15:1:26]",
    "I_TBS,N_PRB,TBS\n27,1,648\n27,2,1320\nx\nMCS,20,21,22\nQm,8,8,8\nI_TBS,25,27,28\n,,1,,2\nMCS,1,32,,72\n",
    "Table 1\n<table><tr><td>I_TBS<td>1<td>2<tr><td>27<td>648<td>1320</table>\nMCS & 5 MHz \\\\\n1 & 1096 \\\\\n",
    "int tbs[2][4] = {{16, 32, 56, 88}, /* 1 */ {0x18, 56u, 88, 144}};\nint x[] = {[1] = 2, [2] = 3};",
    "% Sizes\ntbs = [1 16 24 32; 2 32 56 72 ...\n; 3 56 88 144]';\nt(1,:) = [16 32 56 88];\nt(2,:) = [24 56 88 144]",
    "qm = (0, 2, 2, 2, 4, 4, 4, 6, 6, 6, 6, 6, 8, 8, 8, 8)\nL = {1544: 3112, 1608: 3240, 1672: 3368}",
    "MCS Index  Modulation Order  TBS Index  RV\n  28  6  26  0\n\n 3GPP\n\u{c}7\n  29            1\n  30   reserved  2\n",
    "TBS_L1 TBS_L2 TBS_L1 TBS_L2\n1544 3112 [1608] 3240\nPage 2\n1672 3368\nNRB 0 1\n1 16 24\n2 32 56\n",
    "|![](a)|~~b~~|$I_{TBS}$|\n|--|--|--|\n|0|2|0<sup>1</sup>|\n|1|2|2|\n|2|2|4|\nMCS|Qm|ITBS|1|2\n0|2|0|16|32",
    "<style>.a{top:-3pt}</style><table><tr><td>MCS</td><td>1</td></tr><tr><td>1</td><td>32<b class=a>1</b></td></tr></table>",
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
    #![proptest_config(ProptestConfig { cases: 120, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    #[ignore = "slow"]
    fn damage_never_panics_and_each_refusal_names_the_file(
        edits in prop::collection::vec(
            (0_usize..4000, 0_usize..6, prop::sample::select(&["", ",", ";", "\n", "\t", "0", "4294967295", "é", "-", "<", "\"", "[", "}", "^", "  "][..])),
            1..4,
        ),
    ) {
        let mut files: Vec<Vec<u8>> = TEXTS.iter().map(|text| damage(text, &edits).into()).collect();
        let parts = [("word/document.xml", body(&cqi_table("882"))), ("word/styles.xml", STYLES.into())];
        files.push(zipped(&parts.map(|(name, xml)| (name, damage(&xml, &edits)))));
        files.push(xlsx(&[damage(&sheet(&[('A', 1, CQI)], &["B2:B3"]), &edits)]));
        // An import costs far more than the reading, so one file of each case gets it.
        let _ = try_import(&files[edits[0].0 % files.len()], "dl256");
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
    let long = format!("CQI,Qm,r x 1024,{}\n14,8,885,x\n", "a".repeat(5000));
    assert!(try_import(long, "dl256").err().unwrap().to_string().len() < 500);
}
