//! Small files of the kinds that people have, made by others.

use rstest::rstest;

use crate::{LIBRARY, assert_contains, import, one_cell, shared};

const MCS_22: &str = "[mcs] set = [ { index = 22, i_tbs = \"29\" }, ]";

#[rstest]
#[case("note-mark-by-style.docx", "", "nothing differs")]
#[case("note-mark-raised.docx", "", "nothing differs")]
#[case("struck-by-style.docx", "[mcs] set = [ { index = 1, i_tbs = \"3\" }, ]", "struck-out")]
#[case("sizes-by-mcs.csv", "", "MCS table of dl256")]
#[case("transposed.csv", "", "rows are read as PRB counts")]
#[case("page-footer.txt", &one_cell("14", 4, 1160), "")]
#[case("page-break.txt", crate::CQI_14, "")]
#[case(
    "bracketed.csv",
    "[cqi] set = [ { index = 14, rate = 886, efficiency = 6.9219 }, ]",
    "provisional"
)]
#[case("bracketed.docx", &one_cell("27", 2, 1352), "provisional")]
#[case("deleted-cell.docx", &one_cell("27", 2, 1352), "tracked")]
#[case("deleted-paragraph.docx", &one_cell("27", 2, 1352), "tracked")]
#[case("contribution.zip", &one_cell("27", 2, 1352), "")]
#[case("short-heads.csv", MCS_22, "")]
#[case("picture-heads.md", MCS_22, "")]
#[case("reserved-cqi.csv", "[cqi] remove = [15] add = [ { index = 15, reserved = true }, ]", "")]
#[case("sizes.h", &one_cell("3", 4, 280), "line 6: (3, 4) is 280")]
#[case("sizes.m", &one_cell("3", 4, 280), "line 6: (3, 4) is 280")]
#[ignore = "needs the shared folder"]
fn each_gives_its_result(#[case] file: &str, #[case] changes: &str, #[case] note: &str) {
    let imported = import(std::fs::read(shared("import-cases").join(file)).unwrap(), "dl256");
    assert_eq!(imported.changes, changes);
    assert_contains(&imported.notes, note);
}

#[test]
#[ignore = "needs the shared folder"]
fn a_spec_pasted_from_word_is_read() {
    let spec = LIBRARY.load(&shared("import-cases/pasted.toml").to_string_lossy()).unwrap();
    assert_eq!(spec.cqi()[13].rate, Some(882_u32.into()));
}

#[rstest]
#[ignore = "needs the shared folder"]
fn the_standards_layer_translations_are_the_bases(#[values(2, 3, 4)] layers: u8) {
    let file = std::fs::read(shared(&format!("standard/tbs_layers_{layers}.csv"))).unwrap();
    assert_eq!(import(file, "dl256").notes, "nothing differs from dl256");
}
