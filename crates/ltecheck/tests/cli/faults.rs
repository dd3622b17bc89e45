//! `ltecheck serve`, and the options that choose a built-in chain.

use assert_cmd::assert::Assert;
use assert_cmd::cargo::cargo_bin_cmd;
use lte_faults::Fault;
use rstest::rstest;

fn ltecheck(args: &str) -> Assert {
    cargo_bin_cmd!("ltecheck").args(args.split(' ')).assert()
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into()
}

#[test]
fn the_faults_are_listed_a_name_a_line() {
    let listed = text(&ltecheck("serve --list-faults").success().get_output().stdout);
    assert!(listed.lines().eq(Fault::all().map(Fault::name)), "{listed}");
}

#[rstest]
fn a_back_end_can_be_forced(#[values("portable", "reference")] backend: &str) {
    ltecheck(&format!("run smoke/ --backend {backend}")).success();
}

#[test]
fn a_fault_is_named_and_can_be_run_again() {
    let run = ltecheck("run rate-matching/ --fault rv-ignored --only encode,decode").code(1);
    let report = text(&run.get_output().stdout);
    assert!(report.contains("cases: rv ignored"), "{report}");
    assert!(report.contains("--fault rv-ignored --only"), "{report}");
}

#[test]
fn serving_ends_with_the_input() {
    let mut serve = cargo_bin_cmd!("ltecheck");
    let run = serve.args(["serve", "--fault", "tail-order"]).write_stdin("nonsense\n").assert();
    assert!(text(&run.success().get_output().stdout).contains("error"));
}

#[rstest]
#[case("serve --fault none", "--list-faults")]
#[case("serve --backend sse", "portable and reference")]
#[case("serve --fault rv-ignored --backend portable", "cannot be used with")]
#[case("serve --list-faults --fault rv-ignored", "cannot be used with")]
#[case("run --only encode,decod", "decode")]
fn bad_options_are_explained(#[case] args: &str, #[case] explanation: &str) {
    let message = text(&ltecheck(args).code(2).get_output().stderr);
    assert!(message.contains(explanation), "{message}");
}
