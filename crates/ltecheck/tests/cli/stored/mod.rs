//! Files as each version of a format saved them. They are never regenerated: every release must open them.

use rstest::rstest;

use crate::desk::{Desk, Ran, workspace};

/// Runs `line`, in which `STORED` stands for this one of the folders here.
fn run_in(folder: &str, line: &str) -> Ran {
    let folder = workspace("crates/ltecheck/tests/cli/stored").join(folder);
    Desk::new().run(&line.replace("STORED", &shlex::try_quote(folder.to_str().unwrap()).unwrap()))
}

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
    run_in("v1", line).exits(0).prints(result);
}

#[rstest]
#[case("tables check STORED/downlink.toml", "0 open, 2 waived")]
#[case("tables check STORED/uplink.toml", "0 open, 345 waived")]
#[case("tables check STORED/six-bit.toml", "0 open, 256 waived")]
#[case("verify STORED/vectors.jsonl", "37 of 37 match")]
#[case("grade STORED/smoke", "PASS: 37 passed")]
#[case("grade STORED/random", "PASS: 11 passed")]
#[case(
    "export smoke/encode link=dl --out bench --capabilities STORED/capabilities.json",
    "exported 1 case"
)]
#[case("sim merge STORED/campaign.json", "R.2 FDD")]
#[case("report STORED/report.json", "<b>FAIL</b>")]
#[case(
    "run --exact random/encode/dl-a88-qm2-g576-l3-rv2-ir913536-x1ae04013 --fault crc-final-xor \
     --known-failures STORED/known-failures.txt",
    "1 known failures"
)]
fn the_files_of_18dc3d0_open(#[case] line: &str, #[case] result: &str) {
    run_in("18dc3d0", line).exits(0).says(result);
}

#[test]
fn version_2_of_the_known_failures_opens() {
    let line = "run smoke/crc --known-failures STORED/known-failures.txt";
    let run = |options: &str| run_in("known-failures-v2", &format!("{line} {options}"));
    run("--fault crc-final-xor").exits(0).prints("2 known failures");
    run("").exits(1).prints("was a wrong answer, is a pass");
}
