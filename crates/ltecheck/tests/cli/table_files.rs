//! `tables show`, `tables diff` and `tables import`.

use rstest::rstest;
use serde_json::json;

use crate::desk::{Desk, ltecheck};

const CQI: &str = "CQI,Qm,r x 1024\n14,8,882\n";

#[test]
fn rows_narrow_the_tbs_table() {
    let csv = ltecheck("tables show dl64 --table tbs --rows 26A,32..33 --format csv").exits(0).out;
    let starts: Vec<_> =
        csv.lines().map(|line| line.split(',').take(2).collect::<Vec<_>>().join(",")).collect();
    assert_eq!(starts, ["i_tbs,1", "26A,632", "32,840", "32A,904", "33,968"]);
}

#[rstest]
#[case("show dl64 --format csv", "--table")]
#[case("show dl64 --format docx", "--output")]
#[case("show ul64 --table cqi", "no CQI table")]
#[case("show dl64 --rows 33..27", "backwards")]
#[case("diff dl64 nowhere", "nowhere")]
#[case("import nowhere.csv --base dl64", "cannot read nowhere.csv")]
fn bad_requests_are_named(#[case] args: &str, #[case] cause: &str) {
    assert_eq!(ltecheck(&format!("tables {args}")).refuses(cause).out, "");
}

#[test]
fn a_diff_reads_as_a_summary() {
    insta::assert_snapshot!(ltecheck("tables diff ul256 ul256-reuse-tbs").exits(0).out);
}

#[test]
fn a_diff_can_gate_a_script() {
    ltecheck("tables diff dl256 dl256 --exit-code").exits(0);
    let line = "tables diff dl256-three-reserved dl256-four-reserved --format json --exit-code";
    let diff = ltecheck(line).exits(1).json();
    assert_eq!(diff["cells"].as_array().unwrap().len(), 11);
    assert_eq!(
        (&diff["cells"][0]["n_prb"], &diff["cells"][0]["tbs"]),
        (&json!(31), &json!([21384, 22152]))
    );
}

#[test]
fn a_word_file_lists_its_tables_and_imports_those_picked() {
    let desk = Desk::new();
    desk.run("tables show dl256-four-reserved --format docx -o a.docx").exits(0);
    let listing = desk.run("tables import a.docx --base dl256").refuses("--pick").notes("2  MCS");
    assert_eq!(listing.out, "");
    desk.run("tables import a.docx --base dl256 --pick tbs -o mine.toml").exits(0);
    desk.run("tables diff dl256 mine.toml").exits(0).prints("TBS: 21 cells changed");
}

#[test]
fn a_list_shows_what_can_be_imported_and_counts_the_rest() {
    let desk = Desk::new();
    desk.write("a.csv", format!("Table 1: SNR\nBlock,dB\n1,0.5\n\nTable 2: New CQI\n{CQI}"));
    let list =
        desk.run("tables import a.csv --list").exits(0).prints("2  CQI     Table 2: New CQI");
    assert!(!list.prints("1 other table cannot").out.contains("SNR"));
    desk.run("tables import a.csv --list --all").exits(0).prints("1  other   Table 1: SNR");
}

#[test]
fn source_code_can_gate_a_script() {
    let desk = Desk::new();
    for (size, status) in [(144, 0), (152, 1)] {
        desk.write("t.h", format!("int t[2][4] = {{{{16, 32, 56, 88}}, {{24, 56, 88, {size}}}}};"));
        desk.run("tables import t.h --base dl64 --exit-code").exits(status);
    }
}

#[test]
fn a_doubtful_reading_needs_the_users_word() {
    let desk = Desk::new();
    desk.write("a.csv", "I_TBS,1,2,3,4\n1,16,32,56,88\n2,24,56,88,144\n");
    desk.run("tables import a.csv --base dl64").refuses("--as-read");
    desk.run("tables import a.csv --base dl64 --as-read").exits(0).prints("tbs = 144");
}

#[test]
fn a_base_on_disk_is_named_from_the_new_spec_and_no_file_is_lost() {
    let (desk, old) = (Desk::new(), "format = 1\nbase = \"dl256\"\n");
    std::fs::create_dir(desk.path("new")).unwrap();
    desk.write("old.toml", old);
    desk.write("cqi.csv", CQI);
    desk.run("tables import cqi.csv --base old.toml -o new/mine.toml").exits(0);
    assert!(desk.read("new/mine.toml").contains("base = \"../old.toml\""));
    desk.run("tables diff old.toml new/mine.toml").exits(0).prints("rate 885 -> 882");

    desk.run("tables import cqi.csv --base dl256 -o old.toml").refuses("--force");
    desk.run("tables import cqi.csv --base old.toml -o old.toml --force")
        .refuses("would overwrite");
    assert_eq!(desk.read("old.toml"), old);
}
