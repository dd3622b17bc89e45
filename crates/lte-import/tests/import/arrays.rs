//! Arrays in source code.

use lte_import::{Document, Kind};
use rstest::rstest;

use crate::{
    assert_contains, assert_refused, import, import_document, joined, one_cell, sizes, transposed,
};

/// Rows 0 to 2 at 1 to 4 PRBs, with 152 for the 144 of (1, 4).
#[rstest]
#[case::c(
    "static const int tbs[N][4] = {\n{16, 32, 56, 88}, // 0, {1}\n{24, 56, 88, 152}, /* 1; */\n{32, 72, 144, 176},\n};"
)]
#[case::c_literals(
    "u32 t[3][4] = {{0x10, 32u, 070, 88UL}, {24, 56, 88, 1'52}, {32., 72, 144, 176}};"
)]
#[case::c_flat("int t[12] = {16, 32, 56, 88, 24, 56, 88, 152, 32, 72, 144, 176};")]
#[case::c_designators("int t[][4] = {[2] = {32, 72, 144, 176}, [1] = {24, 56, 88, 152}};")]
#[case::c_structs("row t[] = {{0, {16, 32, 56, 88}}, {1, {24, 56, 88, 152}}};")]
#[case::c_fields("row t[] = {{.i = 0, .s = {16, 32, 56, 88}}, {.i = 1, .s = {24, 56, 88, 152}}};")]
#[case::python_padded("t = [[None, 16, 32, 56, 88], [None, 24, 56, 88, 152]]")]
#[case::c_padded("int t[][5] = {{0, 16, 32, 56, 88}, {0, 24, 56, 88, 152}, {0, 0, 0, 0, 0}};")]
#[case::c_in_a_function(
    "int f(int i) {\n  static int t[2][4] = {{16, 32, 56, 88}, {24, 56, 88, 152}};\n  return g(t[i][0] % 2, 1, 2, 3, \"{\");\n}"
)]
#[case::c_fragment("{16, 32, 56, 88},\n{24, 56, 88, 152},\n")]
#[case::cpp(
    "namespace lte {\nconstexpr std::array<std::array<int, 4>, 2> t{{{{16, 32, 56, 88}}, {{24, 56, 88, 152}}}};\n}"
)]
#[case::cpp_vectors(
    "const auto t = Table{std::vector<int>{16, 32, 56, 88}, std::vector<int>{24, 56, 88, 152}};"
)]
#[case::matlab(
    "function t = f()\n% it's [1 2]\nt = uint32([16 32 ... more\n 56 88; 24, 56, 88, 152]);\nend"
)]
#[case::matlab_lines("t = [16 32 56 88 % 0\n     24 56 88 152\n];")]
#[case::matlab_transposed("t = [16 24 32; 32 56 72; 56 88 144; 88 152 176]';")]
#[case::matlab_rows("t(1,:) = [16 32 56 88];\nt(2,:) = [24 56 88 152];\n")]
#[case::matlab_heads("t = [0 1 2 3 4; 0 16 32 56 88; 1 24 56 88 152];")]
#[case::python(
    "\"\"\"Sizes (it's 3GPP's).\"\"\"\nTBS: list[list[int]] = [\n    [16, 32,  # 0\n     56, 88],\n    (24, 56, 88, 1_52),\n]\n"
)]
#[case::numpy(
    "import numpy as np\nt = np.array([[16, 32, 56, 88], [24, 56, 88, 152]], dtype=np.int32)\n"
)]
#[case::dictionary("t = {'0': [16, 32, 56, 88], '1': [24, 56, 88, 152]}")]
#[case::dictionaries("t = {0: {3: 56, 4: 88}, 1: {3: 88, 4: 152}}")]
#[case::json("{\"tbs\": [[16, 32, 56, 88], [24, 56, 88, 152]]}")]
#[case::macro_("#define T {{24, 56, 88, 152}, \\\n {32, 72, 144, 176}}\n")]
#[case::left_out(
    "int t[][4] = {{16, 32, 56, 88},\n#if 0\n#if A\n#endif\n{24, 56, 88, 144},\n#endif\n{24, 56, 88, 152}};"
)]
#[case::after_operators(&format!(
    "#include <a.h>\n{}int t[][4] = {{{{16, 32, 56, 88}}, {{24, 56, 88, 152}}}};",
    "x = (x % 2);\n".repeat(70)
))]
#[case::returned("def f(x):\n    y = (x // 2)\n    return [[16, 32, 56, 88], [24, 56, 88, 152]]\n")]
#[case::rust("const T: [[u32; 4]; 2] = [[16_u32, 32, 56, 88], [24, 56, 88, 152i32]];")]
#[case::verilog("localparam int T [2][4] = '{'{16, 32, 56, 88}, '{24, 56, 8'h58, 17'd152}};")]
#[case::by_prb_count("t = {1: [16, 24, 32], 2: [32, 56, 72], 3: [56, 88, 144], 4: [88, 152, 176]}")]
#[case::a_line_for_each_cell("s t[] = {{0, 3, 56}, {0, 4, 88}, {1, 3, 88}, {1, 4, 152}};")]
#[case::one_row("int tbs[] = {24, 56, 88, 152, 176, 208, 224, 256};")]
#[case::one_column("tbs_4_prbs = [88, 152, 176, 208, 256, 328, 392, 472]")]
#[case::saved_matrix("16,32,56,88\n24,56,88,152\n")]
#[ignore = "slow"]
fn a_typo_is_found_in_any_language(#[case] file: &str) {
    let imported = import(file, "dl256");
    assert_eq!(imported.changes, one_cell("1", 4, 152));
    assert_contains(&imported.notes, "(1, 4) is 152, where the base has 144");
}

fn c_array(lines: &[Vec<u32>]) -> String {
    let rows = lines.iter().map(|line| format!("{{{}}},\n", joined(line, ", ")));
    format!("int tbs[][N] = {{\n{}}};", rows.collect::<String>())
}

#[rstest]
#[case("27 28 29 30 31 32 33", Vec::from_iter(1..=110), "I_TBS 27..33, and")]
#[case("25 26 26A 27 32A 28 29 30 31 32 33 33A", Vec::from_iter(1..=110), "25, 26, 26A, 27, 32A, 28..33, 33A,")]
#[case("25 26A 27", Vec::from_iter(1..=20), "I_TBS 25, 26A, 27,")]
#[case("26A", Vec::from_iter(1..=110), "I_TBS 26A,")]
#[case("0 1 2 3", vec![6, 15, 25, 50, 75, 100], "N_PRB 6, 15, 25, 50, 75, 100")]
#[case("10 11 12", Vec::from_iter(41..=50), "N_PRB 41..50")]
#[case("0 2 4 6 8 10 11", Vec::from_iter(1..=6), "MCS 0..6, that is I_TBS 0, 2, 4")]
fn an_array_is_placed_where_it_agrees_with_the_base(
    #[case] rows: &str,
    #[case] counts: Vec<u32>,
    #[case] note: &str,
) {
    let mut lines = sizes(rows, counts.clone());
    lines.last_mut().unwrap()[2] += 8;
    let changed =
        one_cell(rows.split(' ').next_back().unwrap(), counts[2], lines.last().unwrap()[2]);
    for lines in [transposed(&lines), lines] {
        let imported = import(c_array(&lines), "dl256");
        assert_eq!(imported.changes, changed);
        assert_contains(&imported.notes, note);
    }
}

#[test]
fn a_lost_row_shows() {
    let imported = import(c_array(&sizes("0 1 2 3 4 5 7", 1..=10)), "dl256");
    assert_eq!(imported.size("6", 1), 104);
    assert_contains(&imported.notes, "line 8: row 6 has the sizes of the base's row 7");
}

#[test]
fn new_rows_are_named_by_the_user() {
    let lines = [
        (1..=110).map(|n_prb| 1400 * n_prb).collect(),
        (1..=110).map(|n_prb| 1480 * n_prb).collect(),
    ];
    assert_refused(c_array(&lines), "dl256", "give the TBS index of each row with --rows");
    let mut document = Document::from_bytes(c_array(&lines).as_bytes(), "file").unwrap();
    document.name_rows(&[], &["38", "38A"].map(|label| label.parse().unwrap())).unwrap();
    assert_eq!(import_document(&document, &[], "dl256").unwrap().size("38A", 10), 14800);
}

#[rstest]
#[case::lost_size(
    "int t[][4] = {\n{16, 32, 56, 88},\n{24, 56, 144},\n{32, 72, 144, 176}};",
    "line 3: this row has 3 sizes"
)]
#[case::zero("int t[][4] = {{16, 32, 56, 88},\n{24, 0, 88, 144}};", "line 2: \"0\" is not")]
#[case::expression(
    "int t[][4] = {{16, 32, 56, 88},\n{24, 7*8, 88, 144}};",
    "line 2: \"7*8\" is not"
)]
#[case::preprocessor(
    "int t[][4] = {{16, 32, 56, 88},\n#if A\n{24, 56, 88, 144}\n#endif\n};",
    "preprocessor at line 2"
)]
#[case::cut_short("int t[][4] = {{16, 32, 56, 88},\n{24, 56, 88, 144},", "never closed")]
#[case::lost_in_a_list(&format!("t = [{}]", joined(&sizes("0 1 2", 1..=110).concat()[1..], ", ")), "329 sizes make no whole rows")]
fn faults_are_named(#[case] file: &str, #[case] expected: &str) {
    assert_refused(file, "dl256", expected);
}

const ROWS: &str = "0,2,4,6,8,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,27,29,29,30,31,32,33";
const ORDERS: &str = "2,2,2,2,2,4,4,4,4,4,4,6,6,6,6,6,6,6,6,6,8,8,8,8,8,8,8,8";
const RATES: &str = "78,193,449,378,490,616,466,567,666,772,873,711,797,882,948";
const CQI_ORDERS: &str = "2,2,2,4,4,4,6,6,6,6,6,8,8,8,8";

fn pairs(first: &str, second: &str, form: fn(usize, &str, &str) -> String) -> String {
    let pairs = first.split(',').zip(second.split(',')).enumerate();
    joined(pairs.map(|(at, (first, second))| form(at, first, second)), ",\n")
}

#[rstest]
#[case::list(format!("int mcs_to_tbs[] = {{{ROWS}}};"))]
#[case::fillers(format!("TBS_INDEX = [{ROWS}, -1, -1, None, None]"))]
#[case::zeros(format!("int itbs[32] = {{{ROWS}, 0, 0, 0, 0}};"))]
#[case::two_lists(format!("Qm = [{ORDERS},2,4,6,8];\nItbs = [{}];", ROWS.replace(',', "; ")))]
#[case::named_fillers(format!("int mcs_table[] = {{{ROWS}, INVALID_ITBS, 0xFF}};"))]
#[case::ranges("itbs = [0:2:10 11:25 27 29 29:33];".to_owned())]
#[case::map(format!("ITBS = {{{}}}", pairs(ORDERS, ROWS, |at, _, row| format!("{at}: {row}"))))]
#[case::excerpt("mcs = [20 8 25; 21 8 27; 22 8 29];".to_owned())]
#[case::two_rows(format!("mcs = [{ORDERS}; {ROWS}];"))]
#[case::structs(format!("s t[] = {{{}}};", pairs(ORDERS, ROWS, |at, qm, row| format!("{{{at}, {qm}, {row}}}"))))]
#[case::fields(format!("s t[] = {{{}}};", pairs(ORDERS, ROWS, |_, qm, row| format!("{{.tbs = {row}, .mod = {qm}}}"))))]
fn mcs_entries_keep_what_the_array_does_not_give(#[case] file: String) {
    let imported = import(file, "dl256");
    assert_eq!(imported.changes, "[mcs] set = [ { index = 22, i_tbs = \"29\" }, ]");
    assert_contains(&imported.notes, "MCS 22 has I_TBS 29, where the base has 28");
}

#[rstest]
#[case::from_one(format!("code_rate = [{RATES}]"))]
#[case::from_zero(format!("int cqi_rate[] = {{0, {RATES}}};"))]
#[case::fractions(format!("ecr = [{}/1024];", RATES.replace(',', "/1024 ")))]
#[case::cell_array(format!("t = {{\n{}}};", pairs(CQI_ORDERS, RATES, |at, qm, rate| format!("{} {qm} {rate}", at + 1)).replace(',', "")))]
#[case::struct_array(pairs(CQI_ORDERS, RATES, |at, qm, rate| {
    format!("p.c({0}).CQI = {0};\np.c({0}).order = {qm}; p.c({0}).rate = {rate};", at + 1)
}))]
#[case::constants(format!("cqi t[] = {{{{NONE, 0}}, {}}};", pairs(CQI_ORDERS, RATES, |_, qm, rate| {
    format!("{{Mod::{}, {rate}}}", ["QPSK", "QAM_16", "MOD_64QAM", "Qam256"][qm.parse::<usize>().unwrap() / 2 - 1])
})))]
fn so_do_cqi_entries(#[case] file: String) {
    assert_eq!(import(file, "dl256").changes, "[cqi] set = [ { index = 14, rate = 882 }, ]");
}

#[test]
fn rounded_efficiencies_are_the_bases_own() {
    let file = "eff = [0, .15, .38, .88, 1.48, 1.91, 2.41, 2.73, 3.32, 3.9, 4.52, 5.21, 5.55, 6.23, 6.91, 7.41]";
    assert_eq!(import(file, "dl256").changes, "[cqi] set = [ { index = 11, efficiency = 5.21 }, ]");
}

#[test]
fn an_array_of_another_table_names_its_base() {
    assert_refused(format!("itbs = [{ROWS}]"), "dl64", "but from dl256 in 1; is that its base?");
}

#[test]
fn other_arrays_are_only_counted_and_any_is_picked_by_name() {
    let file = format!(
        "cqi_to_mcs = [0,0,0,2,4,6,8,11,13,16,18,21,23,25,27,28]\ncurve = [{ROWS}]\nitbs = [{ROWS}]"
    );
    let document = Document::from_bytes(file.as_bytes(), "file").unwrap();
    let found: Vec<_> = document.tables().iter().map(|it| (it.caption(), it.kind())).collect();
    assert_eq!(found, [("cqi_to_mcs", None), ("curve", None), ("itbs", Some(Kind::Mcs))]);
    assert_eq!(document.pick("itbs").unwrap(), lte_import::Pick::Number(3));
}

#[test]
fn a_formula_does_not_make_a_document_code() {
    let file =
        "With K = {1, 2, 3, 4} we propose\n\nI_TBS 1 2 3\n27 648 1352 1992\n28 680 1384 2088\n";
    assert_eq!(import(file, "dl256").changes, one_cell("27", 2, 1352));
}

#[test]
fn all_arrays_of_a_program_are_checked_but_those_of_other_specs() {
    let uplink = joined((0..=10).chain(10..=19).chain(19..=26), ",");
    let file = format!(
        "int ul_tbs[] = {{{uplink}}};\nint dl_tbs[] = {{{ROWS}}};\nint tbs_1c[] = {{40, 56, 72, 120, 136, 144}};\n\
         int soft[2][2] = {{{{250368, 750000}}, {{1237248, 3667200}}}};\n{}",
        c_array(&[vec![16, 32, 56, 88], vec![24, 56, 88, 152]])
    );
    let document = Document::from_bytes(file.as_bytes(), "file").unwrap();
    let imported = import_document(&document, &[], "dl256").unwrap();
    let mcs = "[mcs] set = [ { index = 22, i_tbs = \"29\" }, ]";
    assert_eq!(imported.changes, format!("{mcs} {}", one_cell("1", 4, 152)));
    assert_contains(&imported.notes, "ul_tbs is passed over, since it is the table of ul64");
    assert_contains(&imported.notes, "soft is passed over, since it agrees with no part");

    let imported = import_document(&document, &[], "ul64").unwrap();
    assert_eq!(imported.changes, one_cell("1", 4, 152));
    assert_contains(&imported.notes, "dl_tbs is passed over, since it is nearer to dl256");
}

#[rstest]
#[case("static const uint16_t\nt[] = {@};", Some(9840))]
#[case("std::array<unsigned short, 110> t{@};", Some(9840))]
#[case("const T: [u16; 110] = [@];", Some(9840))]
#[case("import numpy as np\nt = np.array([@], dtype=np.uint16)", Some(9840))]
#[case("uint16_t f(uint8_t x) {\n  static const int t[] = {@};\n  return t[x] / 8;\n}", None)]
#[case("uint8_t x;\nuint32_t t[] = {@};", None)]
fn a_size_is_what_its_type_holds(#[case] text: &str, #[case] held: Option<u32>) {
    let imported = import(text.replace('@', &joined(&sizes("26", 1..=110)[0], ", ")), "dl256");
    assert_eq!(imported.size("26", 110), held.unwrap_or(75376));
    assert_eq!(imported.notes.contains("as compiled, 75376 is"), held.is_some());
}

#[test]
fn a_size_that_matlab_saturates_is_refused() {
    let text = format!("t = uint16([{}]);", joined(&sizes("26", 1..=110)[0], ", "));
    assert_refused(text, "dl256", "as compiled, 75376 is 65535");
}
