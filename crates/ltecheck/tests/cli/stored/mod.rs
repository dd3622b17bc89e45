//! Files as each version of a format saved them. They are never regenerated: every release must open them.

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
