//! `tables show`, `tables diff` and `tables import`.

use std::fs;
use std::path::Path;

use assert_cmd::Command;
use rstest::rstest;
use serde_json::{Value, json};

const CQI: &str = "CQI,Qm,r x 1024\n14,8,882\n";

/// Runs `ltecheck tables` in `folder`, and gives its standard output and standard error.
#[track_caller]
fn tables(folder: &Path, args: &str, status: i32) -> (String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ltecheck"));
    let assert =
        command.current_dir(folder).arg("tables").args(args.split(' ')).assert().code(status);
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    (text(&assert.get_output().stdout), text(&assert.get_output().stderr))
}

#[test]
fn rows_narrow_the_tbs_table() {
    let (csv, _) =
        tables(Path::new("."), "show dl64 --table tbs --rows 26A,32..33 --format csv", 0);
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
    let (result, error) = tables(Path::new("."), args, 2);
    assert!(result.is_empty() && error.contains(cause), "{error}");
}

#[test]
fn a_diff_reads_as_a_summary() {
    insta::assert_snapshot!(tables(Path::new("."), "diff ul256 ul256-reuse-tbs", 0).0);
}

#[test]
fn a_diff_can_gate_a_script() {
    tables(Path::new("."), "diff dl256 dl256 --exit-code", 0);
    let args = "diff dl256-three-reserved dl256-four-reserved --format json --exit-code";
    let diff: Value = serde_json::from_str(&tables(Path::new("."), args, 1).0).unwrap();
    assert_eq!(diff["cells"].as_array().unwrap().len(), 11);
    assert_eq!(
        (&diff["cells"][0]["n_prb"], &diff["cells"][0]["tbs"]),
        (&json!(31), &json!([21384, 22152]))
    );
}

#[test]
fn a_word_file_lists_its_tables_and_imports_those_picked() {
    let folder = tempfile::tempdir().unwrap();
    let run = |args, status| tables(folder.path(), args, status);
    run("show dl256-four-reserved --format docx -o a.docx", 0);
    let (spec, listing) = run("import a.docx --base dl256", 2);
    assert!(
        spec.is_empty() && listing.contains("2  MCS") && listing.contains("--pick"),
        "{listing}"
    );
    run("import a.docx --base dl256 --pick tbs -o mine.toml", 0);
    assert!(run("diff dl256 mine.toml", 0).0.contains("TBS: 21 cells changed"));
}

#[test]
fn a_base_on_disk_is_named_from_the_new_spec_and_no_file_is_lost() {
    let folder = tempfile::tempdir().unwrap();
    let (run, file) =
        (|args, status| tables(folder.path(), args, status), |name| folder.path().join(name));
    fs::create_dir(file("new")).unwrap();
    fs::write(file("old.toml"), "format = 1\nbase = \"dl256\"\n").unwrap();
    fs::write(file("cqi.csv"), CQI).unwrap();
    run("import cqi.csv --base old.toml -o new/mine.toml", 0);
    assert!(fs::read_to_string(file("new/mine.toml")).unwrap().contains("base = \"../old.toml\""));
    assert!(run("diff old.toml new/mine.toml", 0).0.contains("rate 885 -> 882"));

    assert!(run("import cqi.csv --base dl256 -o old.toml", 2).1.contains("--force"));
    assert!(
        run("import cqi.csv --base old.toml -o old.toml --force", 2).1.contains("its own base")
    );
    assert_eq!(fs::read_to_string(file("old.toml")).unwrap(), "format = 1\nbase = \"dl256\"\n");
}
