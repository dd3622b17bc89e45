//! `ltecheck serve`, and the options that choose a built-in chain.

use lte_faults::Fault;
use rstest::rstest;

use crate::desk::{Desk, ltecheck};

#[test]
fn the_faults_are_listed_a_name_a_line() {
    let listed = ltecheck("serve --list-faults").exits(0).out;
    assert!(listed.lines().eq(Fault::all().map(Fault::name)), "{listed}");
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
