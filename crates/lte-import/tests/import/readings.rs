//! Tables of sizes that can be read in more than one way.

use lte_import::{Document, Error};
use rstest::rstest;

use crate::{
    assert_contains, assert_refused, import, import_document, joined, one_cell, sizes, transposed,
    try_import,
};

/// CSV with this header, and these heads before the lines.
fn csv(header: &str, heads: &str, lines: &[Vec<u32>]) -> String {
    let rows =
        heads.split(',').zip(lines).map(|(head, line)| format!("{head},{}\n", joined(line, ",")));
    format!("{header}\n{}", rows.collect::<String>())
}

/// Rows 2, 4, 6, 8 and 10, which are MCS 1 to 5 of `dl256`, with 512 in the cell (10, 3).
fn by_mcs() -> Vec<Vec<u32>> {
    let mut lines = sizes("2 4 6 8 10", 1..=4);
    lines[4][2] = 512;
    lines
}

#[rstest]
#[case("MCS,1,2,3,4", "1,2,3,4,5")]
#[case("I_MCS \\ N_PRB,1,2,3,4", "1,2,3,4,5")]
#[case("PDSCH MCS (table 2),1,2,3,4", "1,2,3,4,5")]
#[case("Modulation and coding scheme,1,2,3,4", "1,2,3,4,5")]
#[case(",,1,2,3,4", "MCS;1,;2,;3,;4,;5")]
#[case("MCS index,PRBs\n,1,2,3,4", "1,2,3,4,5")]
#[case(",1 PRB,2 PRBs,3 PRBs,4 PRBs", "MCS 1,MCS 2,MCS 3,MCS 4,MCS 5")]
#[case("MCS,Qm,1,2,3,4", "1;2,2;2,3;2,4;2,5;4")]
fn rows_headed_mcs_go_through_the_mcs_table(#[case] header: &str, #[case] heads: &str) {
    let imported = import(csv(header, heads, &by_mcs()).replace(';', ","), "dl256");
    assert_eq!(imported.changes, one_cell("10", 3, 512));
    assert_contains(&imported.notes, "the MCS table of dl256");
}

#[rstest]
#[case("PRB,MCS 1,MCS 2,MCS 3,MCS 4,MCS 5")]
#[case("N_PRB \\ MCS,1,2,3,4,5")]
#[case(",MCS\nNRB,1,2,3,4,5")]
#[case("N_RB,2,4,6,8,10")]
#[case("RBs,I_TBS 2,I_TBS 4,I_TBS 6,I_TBS 8,I_TBS 10")]
#[case("Resource blocks,2,4,6,8,10")]
#[case("I_TBS/N_PRB,2,4,6,8,10")]
fn a_transposed_table_is_read_the_right_way_round(#[case] header: &str) {
    let imported = import(csv(header, "1,2,3,4", &transposed(&by_mcs())), "dl256");
    assert_eq!(imported.changes, one_cell("10", 3, 512));
    assert_contains(&imported.notes, "the rows are read as PRB counts");
}

#[rstest]
#[case(",1,2,3,4", "2,3,4,5")]
#[case("NRB,1,2,3,4", "2,3,4,5")]
#[case("NRB,1,2,3,4", "1,2,3,4")]
#[case("I_TBS,0,1,2,3", "1,2,3,4")]
fn the_base_settles_what_the_heads_leave_open(#[case] header: &str, #[case] heads: &str) {
    let across = header.split_once(',').unwrap().1;
    let numbers =
        |heads: &str| heads.split(',').map(|it| it.parse().unwrap()).collect::<Vec<u32>>();
    let turned = transposed(&sizes(&across.replace(',', " "), numbers(heads)));
    assert_eq!(import(csv(header, heads, &turned), "dl256").changes, "");
    if !across.starts_with('0') {
        let upright = sizes(&heads.replace(',', " "), numbers(across));
        assert_eq!(import(csv(header, heads, &upright), "dl256").changes, "");
    }
}

#[test]
fn sizes_by_mcs_follow_the_mcs_table_of_the_same_file() {
    let file = "MCS,Qm,I_TBS\n1,2,3\n\nTable 2\nMCS,1,2\n1,40,112\n";
    assert_eq!(import(file, "dl256").size("3", 2), 112);
    let beside = "MCS,Qm,I_TBS,1,2\n1,2,3,40,112\n2,2,4,56,120\n";
    assert_contains(&import(beside, "dl256").changes, "{ index = 1, i_tbs = \"3\" }");
    assert_eq!(import(beside, "dl256").size("3", 2), 112);
    let document = Document::from_bytes(beside.as_bytes(), "file").unwrap();
    assert_eq!(document.tables().len(), 2);
    assert_eq!(import_document(&document, &[], "dl256").unwrap().size("3", 2), 112);
    assert_refused("MCS,1,2\n29,40,112\n", "dl256", "MCS 29 has sizes, but no TBS index in dl256");
    assert_refused("MCS,1,2\n9,136,296\n10,136,304\n", "dl64", "has 304 at N_PRB 2, but 296");
}

fn scaled(lines: Vec<Vec<u32>>, change: fn(u32) -> u32) -> Vec<Vec<u32>> {
    lines.into_iter().map(|line| line.into_iter().map(change).collect()).collect()
}

#[rstest]
#[case("I_TBS", by_mcs(), "1 if it is read by MCS, through the MCS table of dl256")]
#[case("MCS", sizes("1 2 3 4 5", 1..=4), "0 if it is read by TBS index")]
#[case("I_TBS", transposed(&sizes("1 2 3 4", 1..=5)), "rows and columns swapped")]
#[case("I_TBS", sizes("0 1 2 3 4", 1..=4), "each index 1 lower")]
#[case("I_TBS", sizes("1 2 3 4 5", 2..=5), "each PRB count 1 higher")]
#[case("I_TBS", sizes("1 2 3 4 5", 11..=14), "each PRB count 10 higher")]
#[case("I_TBS", sizes("1 2 3 4 5", [2, 4, 6, 8]), "as sizes for 2 layers")]
#[case("I_TBS", scaled(sizes("1 2 3 4 5", 1..=4), |bits| bits + 24), "with the CRC counted in")]
#[case("I_TBS", scaled(sizes("1 2 3 4 5", 1..=4), |bits| bits / 8), "in bytes")]
fn a_far_better_reading_stops_the_import(
    #[case] corner: &str,
    #[case] lines: Vec<Vec<u32>>,
    #[case] expected: &str,
) {
    let file = csv(&format!("{corner},1,2,3,4"), "1,2,3,4,5", &lines);
    let Err(Error::Doubtful { cause, .. }) = try_import(&file, "dl256") else { panic!("no doubt") };
    assert_contains(&cause, expected);
    let mut document = Document::from_bytes(file.as_bytes(), "file").unwrap();
    document.trust_reading();
    let imported = import_document(&document, &[], "dl256").unwrap();
    assert_eq!(imported.size(if corner == "MCS" { "10" } else { "5" }, 4), lines[4][3]);
}

#[test]
fn so_do_the_sizes_of_another_mcs_table_and_entries_that_count_from_one() {
    let file = csv("MCS,1,2,3,4", "17,18,19,20", &sizes("15 16 17 18", 1..=4));
    assert_refused(file, "dl256", "through the MCS table of dl64");
    let file = "MCS,Qm,I_TBS\n1,2,0\n2,2,2\n3,2,4\n4,2,6\n5,2,8\n";
    assert_refused(file, "dl256", "but 0 if it counts from 1");
}

#[rstest]
#[case(
    "CQI,Qm,r x 1024\n3,4,378\n4,4,490\n5,4,616\n6,6,466\n",
    "0 if it is read with each index 1 higher"
)]
#[case(
    "CQI,Qm,r x 1024\n14,8,797\n15,8,885\n16,8,948\n",
    "0 if it is read with each index 1 lower"
)]
#[case("MCS,Qm,I_TBS\n21,8,25\n22,8,27\n23,8,28\n", "0 if it is read with each index 1 lower")]
#[case(
    "I_TBS,100\n20,63776\n21,66592\n22,71112\n",
    "3 of 3 cells of dl256, but 0 if it is read by MCS"
)]
#[case(",100\n20,63776\n21,66592\n", "2 of 2 cells of dl256, but 0 if it is read by MCS")]
fn so_does_a_small_table_that_fits_another_reading(#[case] file: &str, #[case] expected: &str) {
    assert_refused(file, "dl256", expected);
}

#[test]
fn a_whole_table_may_shift_its_entries() {
    let base = crate::LIBRARY.load("dl256").unwrap();
    let row = |entry: &lte_spec::Entry| {
        format!("{},{},{}\n", entry.index - 1, entry.qm.unwrap(), entry.rate.unwrap())
    };
    let rows: String = base.cqi()[1..].iter().map(row).collect();
    let imported = import(format!("CQI,Qm,r x 1024\n{rows}15,10,853\n"), "dl256");
    assert_eq!(
        imported.changes,
        "[cqi] remove = [1] add = [ { index = 15, qm = 10, rate = 853 }, ]"
    );
}

#[test]
fn a_table_that_is_simply_new_does_not() {
    let lines = scaled(sizes("1 2 3 4 5", 1..=4), |bits| bits + 8);
    assert_eq!(import(csv("I_TBS,1,2,3,4", "1,2,3,4,5", &lines), "dl256").size("5", 4), 336);
}

#[rstest]
#[case::empty_column("I_TBS,1,,2,3\n27,648,,1352,1992\n")]
#[case::axis_in_a_column(",,N_PRB\n,,1,2,3\nI_TBS,27,648,1352,1992\n,28,680,1384,2088\n")]
#[case::two_up("I_TBS,1,2,I_TBS,1,2\n26,712,1480,27,648,1352\n")]
#[case::bracketed_row("I_TBS,1,2,3,4\n[27,648,1352,1992,2664]\n[28,680,1384,2088,2792]\n")]
#[case::a_line_for_each_cell("N_PRB;I_TBS;TBS (bits)\n1;27;648\n\n2;27;1352\n1;28;680\n")]
#[case::one_column("MCS,TBS (2 PRB)\n21,1352\n")]
#[case::named_columns("I_TBS,TBS for 2 PRBs,TBS at 5 MHz\n27,1352,16416\n")]
#[case::a_line_for_each_mcs("MCS,PRBs,Size\n21,2,1352\n")]
fn other_layouts_of_sizes(#[case] file: &str) {
    assert_eq!(import(file, "dl256").changes, one_cell("27", 2, 1352));
}

#[test]
fn a_bandwidth_stands_for_its_prbs() {
    let file = "I_TBS,1.4 MHz,5 MHz,20 MHz\n4,408,1808,7224\n";
    assert_eq!(import(file, "dl256").changes, one_cell("4", 25, 1808));
}

#[rstest]
#[case("I_TBS,N_PRB,TBS\n27,1,648\n27,2\n", "line 3, field 1: expected an index")]
#[case("I_TBS,N_PRB,TBS\n27,0,648\n", "line 2, field 2: \"0\" is not a PRB count")]
#[case("I_TBS,N_PRB,TBS\n27,1,648\n27,1,656\n", "656 here, but 648 at line 2")]
fn faults_in_a_list_of_cells_are_named(#[case] file: &str, #[case] expected: &str) {
    assert_refused(file, "dl256", expected);
}
