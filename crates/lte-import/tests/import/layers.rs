//! Layer translation tables.

use lte_import::{Document, Kind, Pick};
use rstest::rstest;

use crate::{assert_contains, assert_refused, import, import_document};

#[rstest]
#[case::as_in_the_standard("TBS_L1,TBS_L2,TBS_L1,TBS_L2\n1544,3112,1672,3368\n1608,3248,,\n")]
#[case::one_layer_last("TBS_L2,TBS_L1,TBS_L2,TBS_L1\n3112,1544,3368,1672\n3248,1608,,\n")]
#[case::side_by_side("TBS_L1;TBS_L2;;TBS_L1;TBS_L2\n1544;3.112;;1608;3.248\n")]
#[case::all_layers(
    "1 layer,Two layers,3 layers,TBS (4 layers)\n1544,3112,4584,6200\n1608,3248,-,\n"
)]
#[case::page_break("TBS_L1 TBS_L2\n1544 3112\nA company\n17\n1608 [3248]\n")]
#[case::repeated_header("TBS_L1  TBS_L2\n1544  3112\n\n3GPP\nTBS_L1  TBS_L2\n1608  3248\n")]
#[case::c("int l2[][2] = {{1544, 3112}, {1608, 3248}, {1672, 3368}};")]
#[case::python("TWO = {1544: 3112, 1608: 3248, 1672: 3368}")]
#[case::sideways("TBS_L1,1544,1608,1672\nTBS_L2,3112,3248,3368\n")]
#[case::two_lists("int l1[] = {1544, 1608, 1672, 1736};\nint l2[] = {3112, 3248, 3368, 3496};")]
#[case::one_list("int t[] = {1544, 3112, 1608, 3248, 1672, 3368};")]
#[case::assigned("void f() {\n  two[1544] = 3112;\n  two[1608] = 3248;\n}")]
#[case::matlab("two = [1544 1608 1672; 3112 3248 3368];")]
fn only_the_pair_that_differs_is_stated(#[case] file: &str) {
    let imported = import(file, "dl256");
    assert_eq!(imported.changes, "[layers] two = [ [1608, 3248], ]");
    assert_eq!(imported.spec.tables().translate(1608, 2), Ok(3248));
    assert_contains(&imported.notes, "of the base's 131 sizes for 2 layers");
}

#[rstest]
#[case::half_a_pair(
    "TBS_L1,TBS_L2\n1544,3112\n1608,\n",
    "line 3, field 1: \"1608\" has no translation"
)]
#[case::typo("TBS_L1,TBS_L2\n1544,3112\n1608,32a0\n", "line 3, field 2: \"32a0\" does not read")]
#[case::twice("TBS_L1,TBS_L2\n1544,3112\n1544,3120\n", "but 3112 at line 2")]
#[case::long("TBS_L1,TBS_L2\n1544,3112,3120\n", "beyond the last heading")]
#[case::wrong_heading("TBS_L1,TBS_L3\n1544,3112\n1608,3240\n", "3112 is far from 3 x 1544")]
#[case::unread("TBS_L1,TBS_L2\n1544,3112\n1608 3248\n", "line 3, field 1: this looks like a row")]
fn faults_are_named(#[case] file: &str, #[case] expected: &str) {
    assert_refused(file, "dl256", expected);
}

#[test]
fn the_tables_for_different_layers_are_picked_together() {
    let file = "Table 1\nTBS_L1,TBS_L2\n128496,256992\n\nTable 2\nTBS_L1,TBS_L4\n128496,513984\n";
    let document = Document::from_bytes(file.as_bytes(), "file").unwrap();
    let imported = import_document(&document, &[Pick::Kind(Kind::Layers)], "dl1024").unwrap();
    assert_eq!(
        imported.changes,
        "[layers] two = [ [128496, 256992], ] four = [ [128496, 513984], ]"
    );
}
