//! Text from a PDF: columns set with spaces, and page breaks inside tables.

use lte_import::Document;
use rstest::rstest;

use crate::{CQI_14, assert_contains, assert_refused, import, import_document, one_cell};

#[rstest]
fn a_table_goes_on_after_a_page_break(
    #[values(
        "\n      3GPP\n\u{c}Release 15      84      3GPP TS 36.213 V15.2.0 (2018-06)\n\n",
        "3GPP TS 36.213 version 15.2.0 Release 15 ETSI TS 136 213 V15.2.0 (2018-10)\nETSI\n13\n",
        "\nPage 3 of 7\n",
        "\n3\n\u{c}",
        "R1-1234567    A company    3\nA meeting, 10 - 14 April 2025\n",
        "4    Draft\n",
        "- 12 -\n",
        "12\n",
        "14 3GPP TS 36.213\n",
        "Table 5 (continued)\n"
    )]
    page_break: &str,
    #[values(" ", "    ", "\t", ";")] separator: &str,
    #[values(false, true)] repeats_header: bool,
) {
    let read = |header: &str, before: &str, after: &str, changes: &str| {
        let again = if repeats_header { header } else { "" };
        let table = format!("{header}{before}@{again}{after}").replace(',', separator);
        let file = table.replace('@', page_break);
        let document = Document::from_bytes(file.as_bytes(), "file").unwrap();
        let tables = document.tables().iter().filter(|table| table.kind().is_some());
        let extents: Vec<String> = tables.map(|table| table.extent().unwrap()).collect();
        // A whole import costs far more than the reading, so only one form gets it.
        let is_imported = separator == " " && !repeats_header;
        assert!(!is_imported || import(file, "dl256").changes == changes);
        extents
    };
    let cqi = "CQI index,modulation,code rate x 1024,efficiency\n";
    let before = "12,256QAM,711,5.5547\n13,256QAM,797,6.2266\n";
    assert_eq!(read(cqi, before, "14,256QAM,882,6.8906\n", CQI_14), ["CQI 12..14"]);
    let sizes = ["I_TBS 10..12 at N_PRB 1..3"];
    let before = "10,144,328,504\n11,176,376,584\n";
    assert_eq!(read("I_TBS,1,2,3\n", before, "12,208,448,680\n", &one_cell("12", 2, 448)), sizes);
    let before = "1,144,176,208\n2,328,376,440\n";
    assert_eq!(read("N_PRB,10,11,12\n", before, "3,504,592,680\n", &one_cell("11", 3, 592)), sizes);
}

#[test]
fn merged_cells_and_headings_on_two_lines_are_placed_by_position() {
    let downlink = "
        MCS Index   Modulation Order   Modulation Order   TBS Index
           I MCS          Qm                 Q m'            I TBS

            26             8                  8               31
            27             8                  8           33/33A/33B
            28             2                  2
            29             4                  4
                                                           reserved
            30             6                  6
            31             8                  8

    7.1.7.2       Transport block size determination
    For 0 <= I MCS <= 27 , the size is      1      of these.";
    assert_eq!(
        import(downlink, "dl256").changes,
        "[mcs] set = [ { index = 26, i_tbs = \"31\" }, ]"
    );
    let uplink = "
        MCS Index     Modulation Order     TBS Index   Redundancy Version
            I MCS             Q m'           I TBS            rvidx
             28                8              33B               0
             29                                                 1
             30                    reserved                     2
             31                                                 3";
    let copied = "MCS Index Modulation Order TBS Index Redundancy Version\n28 8 33B 0\n29 1\n30 reserved 2\n31 3";
    for file in [uplink, copied] {
        assert_eq!(
            import(file, "ul256").changes,
            "[mcs] set = [ { index = 28, i_tbs = \"33B\" }, ]"
        );
    }
}

#[test]
fn tables_of_several_kinds_keep_their_captions() {
    let file = "
              Table 1-1: Sizes

                          N PRB
        I TBS
                     1        2
          26       712     1480

                          N PRB
        I TBS
                     3        4
          26      2216     2992

    Some prose stands between the tables, with a formula such as      2      in it, and more words.

              Table 1-2. Layers

        TBS_L1     TBS_L2     TBS_L1     TBS_L2
          1544       3112       1672       3368
                                1736       3496";
    let document = Document::from_bytes(file.as_bytes(), "file").unwrap();
    let found: Vec<_> =
        document.tables().iter().map(|it| (it.caption(), it.extent().unwrap())).collect();
    assert_eq!(
        found,
        [
            ("Table 1-1: Sizes", "I_TBS 26 at N_PRB 1..4".into()),
            ("Table 1-2. Layers", "3 sizes for 2 layers".into())
        ]
    );
    let picks = [document.pick("1-1").unwrap()];
    assert_eq!(
        import_document(&document, &picks, "dl256").unwrap().changes,
        one_cell("26", 4, 2992)
    );
    assert_contains(&document.pick("Table 2").unwrap_err().to_string(), "no table named");
}

#[rstest]
#[case::other_separator("I_TBS,1,2\n11,176,376\n12 208 448\n", "line 3")]
#[case::other_separator_in_entries("CQI;Qm;r x 1024\n13;8;797\n14 8 882\n", "line 3")]
#[case::very_far_below(&format!("I_TBS,1,2\n11,176,376\n{}12,208,448\n", "Prose\n".repeat(90)), "line 93")]
#[case::far_below(&format!("I_TBS,1,2\n11,176,376\n{}12,208,448\n", "Prose\n".repeat(40)), "line 43")]
#[case::after_numbers("I_TBS,1,2\n11,176,376\nFigure\n0.5,0.7,0.9\n12,208,448\n", "line 5")]
fn rows_that_are_left_unread_stop_the_import(#[case] file: &str, #[case] line: &str) {
    assert_refused(file, "dl256", &format!("{line}, field 1: this looks like a row"));
    let mut document = Document::from_bytes(file.as_bytes(), "file").unwrap();
    document.trust_reading();
    assert_contains(&import_document(&document, &[], "dl256").unwrap().notes, "left unread");
}

#[test]
fn the_rows_of_another_table_do_not() {
    for title in ["Table 2: VoIP\n", "Row,Small,Large\n"] {
        let file = format!("I_TBS,1,2\n11,176,384\n\n{title}3,328,504\n");
        assert_eq!(import(file, "dl256").changes, one_cell("11", 2, 384));
    }
}

#[rstest]
#[case("I_TBS 1 2\n11 176 376\n12\n13 224 488\n", "row 12 is short")]
#[case("I_TBS 1 2\n11 176 376\nl2 208 440\n13 224 488\n", "\"l2\" is not a TBS index")]
#[case("CQI,Qm,r x 1024\n12,8,711\n1e,8,797\n14,8,885\n", "line 3")]
fn a_damaged_row_is_not_taken_for_a_footer(#[case] file: &str, #[case] expected: &str) {
    assert_refused(file, "dl256", expected);
}

#[test]
fn a_caption_that_each_page_repeats_names_one_table() {
    let page = |row: &str| format!("Table 2: CQI\nCQI,Qm,r x 1024,SE\n{row}\n\n");
    let file = page("13,8,797,6.2266") + &page("14,8,882,6.8906");
    let document = Document::from_bytes(file.as_bytes(), "file").unwrap();
    assert_eq!(import_document(&document, &[], "dl256").unwrap().changes, CQI_14);
}

#[test]
fn a_row_that_names_the_standard_is_no_page_header() {
    let file = "CQI,Qm,r x 1024,SE,Source\n14,8,882,6.8906,3GPP TS 36.213 Release 12\n";
    assert_eq!(import(file, "dl256").changes, CQI_14);
}

#[test]
fn a_table_goes_on_after_a_page_that_is_mostly_empty() {
    let file = format!("I_TBS  1  2\n11  176  376\n{}3GPP\n\u{c}12  208  448\n", "\n".repeat(70));
    assert_eq!(import(file, "dl256").changes, crate::one_cell("12", 2, 448));
}

#[test]
fn text_that_has_lost_its_layout_names_the_option() {
    let file = format!("CQI index\n{}\u{c}", "1\n\nQPSK\n\n78\n\n".repeat(15));
    assert_refused(file, "dl256", "run `pdftotext -layout`");
}

#[test]
fn the_heading_of_a_clause_is_no_table() {
    let file = "7.1.7.2   Sizes\n\nI_TBS  1  2\n11  176  376\n";
    assert_eq!(
        lte_import::Document::from_bytes(file.as_bytes(), "file").unwrap().tables().len(),
        1
    );
}
