//! Files as each version of a format saved them. They are never regenerated: every release must open them.

mod released;

use rstest::rstest;

use crate::desk::{Desk, workspace};

#[rstest]
#[case("tbs --spec STORED/spec.toml --mcs 22 --prb 1", "696")]
#[case("tables check STORED/spec.toml", "waived")]
#[case("verify STORED/vectors.jsonl", "2 of 2 match")]
#[case("verify STORED/digests.jsonl", "1 of 1 match")]
#[case("grade STORED/bench --responses STORED/bench/responses.hex", "PASS: 2 passed")]
#[case("grade STORED/bench --responses STORED/bench/responses.jsonl", "PASS: 2 passed")]
#[case("sim merge STORED/campaign.json", "1.05      1.00  1.07")]
#[case("report STORED/report.json", "<b>FAIL</b>")]
#[case(
    "run smoke/crc_attach --fault crc-final-xor --known-failures STORED/known-failures.txt",
    "1 known failures"
)]
fn version_1_opens(#[case] line: &str, #[case] result: &str) {
    let folder = workspace("crates/ltecheck/tests/cli/stored/v1");
    let folder = shlex::try_quote(folder.to_str().unwrap()).unwrap();
    Desk::new().run(&line.replace("STORED", &folder)).exits(0).prints(result);
}

/// These seven cases have since been given another c_init, G or E.
#[test]
fn an_export_of_the_first_release_is_graded_on_what_it_asked() {
    let (desk, folder) =
        (Desk::new(), workspace("crates/ltecheck/tests/cli/stored/v1-changed-cases"));
    let read = |name: &str| std::fs::read_to_string(folder.join(name)).unwrap();
    let responses = read("responses/ours.jsonl");
    desk.write("bench/export.json", read("export.json"));
    desk.write("bench/responses/ours.jsonl", &responses);
    desk.run("grade bench").exits(0).prints("PASS: 7 passed, 0 failed\n");

    let wrong = responses.replace("e238f2", "e238f3").replace("afa072", "afa073");
    desk.write("bench/responses/ours.jsonl", wrong);
    desk.run("grade bench").exits(1).prints("FAIL: 5 passed, 2 failed\n");
}
