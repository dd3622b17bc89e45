//! Small files of the kinds that people have, made by others.

use lte_import::Document;
use rstest::rstest;

use crate::{LIBRARY, assert_contains, assert_refused, import, import_document, one_cell, shared};

const MCS_22: &str = "[mcs] set = [ { index = 22, i_tbs = \"29\" }, ]";
const AS_WORD_SHOWS: &str = "[tbs] set = [ { i_tbs = \"31\", n_prb = 98, tbs = 78704 }, \
                             { i_tbs = \"32\", n_prb = 100, tbs = 87936 }, ]";

#[rstest]
#[case("note-mark-by-style.docx", "", "nothing differs")]
#[case("quote-field.docx", AS_WORD_SHOWS, "")]
#[case("nested-field.docx", AS_WORD_SHOWS, "")]
#[case("other-part-name.docx", AS_WORD_SHOWS, "")]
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

#[rstest]
#[case("note-mark-raised.docx", "<with mixed sizes or heights>")]
#[case("equation.docx", "row 32, N_PRB 100: \"243968 <with an equation>\"")]
#[case("repetition.csv", "the heading \"repetition\" is not understood")]
#[ignore = "needs the shared folder"]
fn each_is_refused(#[case] file: &str, #[case] cause: &str) {
    assert_refused(std::fs::read(shared("import-cases").join(file)).unwrap(), "dl256", cause);
}

#[test]
#[ignore = "needs the shared folder"]
fn a_narrow_type_is_a_finding_and_rows_by_their_peak_can_be_named() {
    let read = |file: &str| Document::read(&shared("import-cases").join(file)).unwrap();
    let narrow = import_document(&read("narrow-type.h"), &[], "dl256").unwrap();
    assert_contains(&narrow.notes, "as compiled, 75376 is 9840");
    assert_eq!(narrow.size("26", 110), 9840);
    let mut rows = read("rows-by-peak.csv");
    rows.name_rows(&[], &["34A", "35", "36"].map(|label| label.parse().unwrap())).unwrap();
    assert_eq!(import_document(&rows, &[], "dl1024").unwrap().changes, "");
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
