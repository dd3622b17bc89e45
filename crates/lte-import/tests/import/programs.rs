//! Source code whose arrays are not what they seem: odd items, rows that stand apart, declared
//! dimensions, dead code and misleading names.

use lte_import::{Document, Error};
use rstest::rstest;

use crate::{
    Imported, assert_contains, import, import_document, joined, one_cell, sizes, transposed,
};

/// The text with `@0` to `@5` replaced by the first six sizes of those rows, `@x` by row 3 with
/// 280 for its 208, and `|1` to `|4` by the first six sizes of those columns.
fn program(text: &str) -> String {
    let rows = sizes("0 1 2 3 4 5", 1..=6);
    let mut text = text.replace("@x", &joined(&rows[3], ", ").replace("208", "280"));
    for (at, (row, column)) in rows.iter().zip(transposed(&rows)).enumerate() {
        text = text.replace(&format!("@{at}"), &joined(row, ", "));
        text = text.replace(&format!("|{}", at + 1), &joined(column, "; "));
    }
    text
}

/// As the command does without `--pick`.
fn check(text: &str, base: &str) -> Result<Imported, Error> {
    import_document(&Document::from_bytes(program(text).as_bytes(), "file")?, &[], base)
}

#[track_caller]
fn assert_stops(text: &str, base: &str, expected: &str) {
    match check(text, base) {
        Ok(imported) => panic!("imported as {:?}: {}", imported.changes, imported.notes),
        Err(error) => assert_contains(&error.to_string(), expected),
    }
}

#[rstest]
#[case::parentheses("int t[][6] = {{@2}, {(40), 104, ((176)), 280, 256, (328)}};")]
#[case::casts("int t[][6] = {{@2}, {(int)40, 104, 176, (unsigned int) 280, 256, 328}};")]
#[case::spaced_parentheses("t = [32 72 144 176 208 256\n(40) 104 176 (280) 256 328];")]
#[case::compound_literals("int *t[] = {(int[]){@2}, (int[]) {@x}};")]
#[case::java("int[][] t = {new int[] {@2}, new int[]{@x}};")]
#[case::some_designators("int t[][6] = {{@0}, [2] = {@2}, {@x}, [1] = {@1}};")]
#[case::named_designators("int t[][6] = {[ROW_3] = {@x}, [ROW_1] = {@1}, [ROW_2] = {@2}};")]
#[case::named_keys("t = {'low': [@1], 'mid': [@2], 'high': [@x]}")]
#[case::named_arrays("t = {'tbs_low': [@0], 'tbs_mid': [@x], 'tbs_high': [@5]}")]
#[case::rows_in_any_order("t(4,:) = [@x];\nt(2,:) = [@1];\nt(3,:) = [@2];")]
#[case::rows_among_others("t[2] = [@2]\nu[0] = [1, 2, 3, 4]\nt[3] = [@x]\n")]
#[case::rows_in_constructors("t[3, :] = np.array([@x])\nt[2, :] = np.array([@2])\n")]
#[case::rows_of_a_vector("void f() {\n  p->t[2] = {@2};\n  t[3] = {@x};\n}")]
#[case::numbered_rows("int tbs_row3[] = {@x};\nint tbs_row0[] = {@0};\nint tbs_row1[] = {@1};")]
#[case::among_statements("void f() { g(@5); g(@1); g(@4); return h({{@2}, {@x}}); }")]
#[case::columns("tbs(:,1) = [|1];\ntbs(:,4) = [88; 144; 176; 280; 256; 328];\ntbs(:,2) = [|2];")]
#[case::declared("const int t[2][6] = {{@2}, {@x}};")]
#[case::declared_flat("const int t[2][6] = {@2, @x};")]
#[case::returned_array("std::array<std::array<int, 6>, 2> f() { return {{{@2}, {@x}}}; }")]
#[case::spaced_directives("int t[][6] = {{@2},\n#  if 0\n{@3},\n#  else\n{@x},\n#  endif\n{@4}};")]
#[case::first_branch("int t[][6] = {{@2},\n#if 1\n{@x},\n#elif A\n{@1},\n#else\n{@3},\n#endif\n};")]
#[case::later_branch("int t[][6] = {{@2},\n#if (0)\n{@3},\n#elif 1 /* new */\n{@x},\n#endif\n};")]
#[case::commented_condition(
    "#if 0//old\nint t[][6] = {{@2}, {@3}};\n#endif\nint t[][6] = {{@2}, {@x}};"
)]
#[case::condition_with_a_macro("int t[][6] = {{@2},\n#if 0 && A\n{@3},\n#endif\n{@x}};")]
#[case::continued_comment("int t[][6] = {{@2},\n// old \\\n{@3},\n{@x}};")]
#[case::block_comments("  %{ \n%{\n%}\nold = [@2; @3];\n%}\nt = [@2; @x];")]
#[case::no_block_comment("a = 1; %{\nt = [@2; @x];\n")]
#[case::comment_in_python("t = [\n[@2],\n# if 0 is given, see below\n[@x],\n]\n")]
fn the_typo_is_the_only_change(#[case] text: &str) {
    assert_eq!(check(text, "dl256").unwrap().changes, one_cell("3", 4, 280));
}

#[rstest]
#[case::mixed_designators("int t[][6] = {[0] = {@0}, {@1}, {@2}, {@2}, {@4}, {@5}};")]
#[case::named_designators("int t[][6] = {[I_0] = {@0}, [I_1] = {@1}, [I_2] = {@2}, [I_3] = {@2}};")]
#[case::named_keys("t = {'a': [@0], 'b': [@1], 'c': [@2], 'd': [@2]}")]
#[case::assigned_downwards("t(4,:) = [@2];\nt(3,:) = [@2];\nt(2,:) = [@1];\nt(1,:) = [@0];")]
fn a_doubled_row_is_a_change(#[case] text: &str) {
    let imported = import(program(text), "dl256");
    assert_eq!([1, 6].map(|n_prb| imported.size("3", n_prb)), [32, 256]);
    assert_contains(&imported.notes, "row 3 has the sizes of the base's row 2");
}

#[rstest]
#[case::call("{U(40), 104, 176, 208, 256, 328}", "\"U(40)\" is not a number")]
#[case::fraction("{40, 104, 176, 0.208, 256, 328}", "0.208 is no whole number")]
#[case::later_call("{40, MAX(104, 8), 176, 208, 256, 328}", "\"MAX(104,8)\" is not a number")]
#[case::difference("{40, 104, 176, 288-8, 256, 328}", "\"288-8\" is not a number")]
#[case::spaced_difference("{40, 104, 176, 288 - 8, 256, 328}", "\"288-8\" is not a number")]
#[case::product("{40, 104, 176, 2*(104), 256, 328}", "\"2*(104)\" is not a number")]
#[case::choice("{A ? 40 : 48, 104, 176, 208, 256, 328}", "\"A?40:48\" is not a number")]
#[case::macro_("ROW3", "\"ROW3\" stands in the place of a row")]
#[case::empty("{}", "this row is no plain list")]
#[case::nested("{{40, 104}, 176, 208, 256, 328}", "this row is no plain list")]
fn an_odd_row_stops_the_import(#[case] row: &str, #[case] cause: &str) {
    let text = format!("int tbs[][6] = {{{{@0}}, {{@1}}, {{@2}},\n{row},\n{{@4}}}};");
    assert_stops(&text, "dl256", &format!("file, line 2: {cause}"));
}

#[rstest]
#[case::gap(
    "tbs(1,:) = [@0];\ntbs(2,:) = [@1];\ntbs(4,:) = [@2];\ntbs(5,:) = [@3];",
    "line 3: tbs from subscript 4 has the sizes of I_TBS 2, but at line 1"
)]
#[case::lost("tbs[0] = [@0]\ntbs[1] = [@1]\ntbs[3] = [@4]\n", "line 3: tbs from subscript 3")]
#[case::subscript_twice("tbs[0] = [@0]\ntbs[0] = [@1]\n", "line 2: tbs from subscript 0")]
#[case::swapped(
    "int tbs_2[] = {@3};\nint tbs_3[] = {@2};",
    "line 2: tbs_3 has the sizes of I_TBS 2"
)]
#[case::doubled("tbs2 = [@2]\ntbs3 = [@2]\n", "line 2: tbs3 has the sizes of I_TBS 2")]
#[case::columns("tbs(:,1) = [|1];\ntbs(:,3) = [|4];", "subscript 3 has the sizes of N_PRB 4")]
#[case::lost_first(
    "int t[4][6] = {{@1}, {@2}, {@3}};",
    "t is declared with 4 rows, but is given 3"
)]
#[case::lost_last("static const int\nt[3][6] = {{@0}, {@1}};", "line 2: t is declared with 3 rows")]
#[case::lost_column("int A::t[N][7] = {{@0}, {@1}};", "declared with 7 columns, but is given 6")]
#[case::lost_in_a_list("int t[3][6] = {@0, @1};", "declared with 18 values, but is given 12")]
#[case::lost_designator("int t[3][6] = {[0] = {@0}, [2] = {@2}};", "declared with 3 rows")]
#[case::template("array<array<int, 6>, 3> t{{{@0}, {@1}}};", "declared with 3 rows")]
fn rows_that_may_be_misplaced_are_a_doubt(#[case] text: &str, #[case] expected: &str) {
    assert_stops(text, "dl256", expected);
    let mut document = Document::from_bytes(program(text).as_bytes(), "file").unwrap();
    document.trust_reading();
    assert_eq!(import_document(&document, &[], "dl256").unwrap().changes, "");
}

#[rstest]
#[case("# ifdef A")]
#[case("#if 0 || A")]
#[case("#if 0\n#elif A")]
fn a_condition_that_a_macro_decides_stops_the_import(#[case] condition: &str) {
    let text = format!("int t[][6] = {{{{@0}},\n{condition}\n{{@1}},\n# endif\n}};");
    assert_stops(&text, "dl256", "depend on the preprocessor");
}

/// A program with sound sizes and this list.
fn with_list(declaration: &str, values: impl IntoIterator<Item = u32>) -> String {
    format!("int tbs[][6] = {{{{@0}}, {{@1}}}};\nint {declaration} = {{{}}};", joined(values, ", "))
}

fn downlink() -> impl Iterator<Item = u32> {
    (0..=9).chain(9..=15).chain(15..=26)
}

#[test]
fn an_array_that_is_named_for_the_base_is_not_passed_over() {
    let uplink = || (0..=10).chain(10..=19).chain(19..=26);
    for name in ["dl_mcs_to_itbs[]", "McsToItbsDl[]", "PDSCH_ITBS[]"] {
        assert_stops(&with_list(name, uplink()), "dl64", "line 2: the array differs from dl64");
    }
    assert_stops(&with_list("ul_itbs[]", downlink()), "ul64", "but from dl64 in 0");
    assert_stops(&with_list("itbs_256qam[]", downlink()), "dl256", "but from dl64 in 0");
    let passed = check(&with_list("handle_itbs[]", uplink()), "dl64").unwrap();
    assert_contains(&passed.notes, "handle_itbs is passed over");
}

#[test]
fn tbs_indices_that_only_count_up_are_checked_under_such_a_name() {
    let imported = check(&with_list("mcs_to_itbs[]", 0..29), "dl64").unwrap();
    assert_contains(&imported.notes, "MCS 10 has I_TBS 10, where the base has 9");
    assert_eq!(check(&with_list("itbs[]", 0..29), "dl64").unwrap().changes, "");
}

#[test]
fn the_compilers_zeros_may_stand_only_for_implicit_entries() {
    assert_eq!(check(&with_list("itbs[32]", downlink()), "dl64").unwrap().changes, "");
    let imported = check(&with_list("itbs[29]", downlink().take(28)), "dl64").unwrap();
    assert_contains(&imported.notes, "MCS 28 has I_TBS none, where the base has 26");
    assert_stops(&with_list("itbs[29]", downlink().take(24)), "dl64", "declared with 29 values");
}

#[test]
fn an_unused_entry_may_have_more_fields_than_the_others() {
    let rates = [78, 120, 193, 308, 449, 602, 378, 490, 617];
    let modulation = |at: usize| if at < 6 { "QPSK" } else { "QAM16" };
    let entry = |(at, rate)| format!("{{.mod = {}, .rate = {rate}}}", modulation(at));
    let entries = joined(rates.into_iter().enumerate().map(entry), ",\n");
    let imported = check(&format!("cqi t[] = {{{{0, 0, 0}},\n{entries}}};"), "dl64").unwrap();
    assert_eq!(imported.changes, "[cqi] set = [ { index = 9, rate = 617 }, ]");
}

#[rstest]
fn a_bracket_that_prose_leaves_open_is_no_array(#[values("(", "[", "{")] bracket: &str) {
    let text =
        format!("Sizes: {bracket}see below\n\nI_TBS, 1, 2, 3, 4, 5, 6\n2, @2\n3, @x\n4, @4\n");
    assert_eq!(check(&text, "dl256").unwrap().changes, one_cell("3", 4, 280));
}
