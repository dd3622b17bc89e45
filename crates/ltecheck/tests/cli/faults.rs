//! `ltecheck serve`, and the options that choose a built-in chain.

use ltecheck::standards::STANDARDS;
use rstest::rstest;

use crate::desk::{Desk, ltecheck, workspace};

#[test]
fn the_faults_are_listed_a_name_a_line() {
    let listed = ltecheck("serve --list-faults").exits(0).out;
    let mistakes = STANDARDS.iter().flat_map(|standard| standard.mistakes());
    assert!(listed.lines().eq(mistakes.map(|mistake| mistake.name)), "{listed}");
}

#[rstest]
fn a_back_end_can_be_forced(#[values("portable", "reference")] backend: &str) {
    ltecheck(&format!("run smoke/ --backend {backend}")).exits(0);
}

#[test]
fn a_fault_is_named_and_can_be_run_again() {
    let run = ltecheck("run rate-matching/ --fault rv-ignored --only encode,decode").exits(1);
    run.prints("cases: rv ignored").prints("--fault rv-ignored --only");
}

#[test]
fn a_saved_failure_fails_until_it_is_mended() {
    let desk = Desk::new();
    let run =
        desk.run("run transport/encode/split --fault longer-shares-first --save-failures out");
    run.exits(1).prints("when G splits unevenly").notes("ltecheck replay out");
    desk.run("replay out/1-encode.json --fault longer-shares-first").exits(1).prints("difference");
    desk.run("replay out/1-encode.json").exits(0).prints("PASS");

    let text = desk.read("out/1-encode.json");
    let saved: serde_json::Value = serde_json::from_str(&text).unwrap();
    let last = saved["stages"].as_array().unwrap().last().unwrap();
    assert_eq!((&last["after"], &last["value"]), (&"scramble".into(), &saved["step"]["expect"]));
    desk.write("newer.json", text.replace(r#""version": 1"#, r#""version": 2"#));
    desk.run("replay newer.json").refuses("version 2");
    desk.write("edited.json", text.replace(r#""rv":0"#, r#""rv":7"#));
    desk.run("replay edited.json").refuses("request 1: ");
}

#[test]
fn a_failure_of_version_1_is_replayed() {
    let desk = Desk::new();
    desk.write(
        "old.json",
        std::fs::read(workspace("crates/ltecheck/tests/cli/stored/failure-v1/failure.json"))
            .unwrap(),
    );
    desk.run("replay old.json --fault soft-bits-never-cleared").exits(1).prints("request 2 of 2");
    desk.run("replay old.json").exits(0);
}

#[test]
fn without_experiments_a_condition_is_inferred() {
    let run = ltecheck(
        "run interleaver/ --fault interleaver-ignores-layers --diagnosis-time 0 --format json",
    );
    let found = &run.exits(1).json()["diagnoses"][0];
    assert_eq!(found["condition"], serde_json::json!([{"parameter": "layers", "in": [2]}]));
    assert_eq!(
        (&found["certainty"], &found["cause"]),
        (&"inferred".into(), &"channel-interleaver".into())
    );
}

#[test]
fn serving_ends_with_the_input() {
    let served = Desk::new().feed("serve --fault tail-order", "nonsense\n").exits(0);
    assert!(served.json()["error"].is_string());
}

#[rstest]
#[case("serve --fault none", "--list-faults")]
#[case("serve --backend sse", "portable and reference")]
#[case("serve --fault rv-ignored --backend portable", "cannot be used with")]
#[case("serve --list-faults --fault rv-ignored", "cannot be used with")]
#[case("run --only encode,decod", "decode")]
fn bad_options_are_explained(#[case] args: &str, #[case] explanation: &str) {
    ltecheck(args).refuses(explanation);
}
