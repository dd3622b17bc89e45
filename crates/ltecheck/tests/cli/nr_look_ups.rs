//! `tbs` and `tables` for NR.

use rstest::rstest;
use serde_json::{Value, json};

use crate::desk::{Desk, ltecheck, workspace};

#[test]
fn the_size_alone_is_printed_for_scripts() {
    assert_eq!(
        ltecheck("tbs --spec nr-256qam --mcs 27 --prb 273 --layers 4").exits(0).out,
        "1277992\n"
    );
}

#[rstest]
#[case("--spec nr-256qam --mcs 15 --prb 7 --symbols 12 --dmrs 4", json!({"n_info": 3824.296875, "tbs": 3840}))]
#[case("--spec nr-64qam --mcs 0 --prb 48 --symbols 12 --dmrs 36 --tb-scaling 0.25", json!({"tbs": 304}))]
#[case("--spec nr-64qam --mcs 2 --prb 5 --dmrs 24 --slots 4", json!({"tbs": 1128, "g": 5760}))]
#[case("--spec nr-precoded-64qam --mcs 1 --prb 100 --pi2-bpsk", json!({"qm": 1, "base_graph": 1, "may_skip": null}))]
#[case("--spec nr-precoded-64qam --mcs 1 --prb 100", json!({"qm": 2, "base_graph": 2}))]
#[case(
    "--spec nr-256qam --mcs 27 --prb 273 --layers 4 --bwp-prbs 273 --n-rnti 0xFFFF --n-id 1023 --codeword 1",
    json!({"tbs_lbrm": 1277992, "n_cb": 12611, "k0": [0, 3072, 6144, 10368], "c_init": 0x7FFF_C3FF})
)]
#[case("--spec nr-64qam --cqi 9 --prb 50", json!({"mcs": 15, "qm": 4}))]
#[case("--reference-channel g-fr1-a2-1", json!({"tbs": 9224, "code_blocks": 2, "k_prime": 4648, "g": 14400}))]
fn figures(#[case] arguments: &str, #[case] expected: Value) {
    let answer = ltecheck(&format!("tbs {arguments} --format json")).exits(0).json();
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&answer[key], value, "{key} in {answer}");
    }
}

#[rstest]
#[case("tbs --spec nr-64qam --mcs 9 --prb 1 --explain", 0, "2, as TBS <= 292")]
#[case(
    "tbs --spec nr-64qam --mcs 9 --prb 60 --bwp-prbs 51",
    0,
    "cannot occur: the grant has more PRBs"
)]
#[case("tbs --spec nr-256qam --mcs 27 --prb 1 --symbols 2 --explain", 0, "a UE may skip decoding")]
#[case("tbs --spec nr-256qam --size 1277992", 0, "4       27   256QAM      273-275")]
#[case(
    "tbs --spec nr-64qam --size 176 --mcs 28",
    1,
    "base graph 2: 1 x 192 bits with the CRCs; Z = 32"
)]
#[case("tbs --reference-channel list", 0, "G-FR1-A3-8 ")]
#[case("tables list", 0, "\nnr-precoded-64qam ")]
#[case("tables check nr-64qam", 0, "waived tbs-falls-with-mcs (1)")]
#[case(
    "tables check nr-64qam --no-waivers",
    1,
    "MCS 17: the efficiency 2.5664 is not above 2.5703"
)]
#[case("tables show nr-precoded-64qam", 0, "240/q")]
#[case(
    "tables show nr-1024qam --table mcs --format json",
    0,
    r#"{"i_mcs":15,"qm":8,"code_rate_x1024":682.5,"#
)]
#[case("tables show nr-64qam --table reference-channels --format md", 0, " G-FR1-A1-1 |")]
#[case("tables diff nr-256qam nr-1024qam --exit-code", 1, "1277992 -> 1573768")]
#[case("tables diff nr-256qam nr-1024qam --format json", 0, "\"i_mcs\": [")]
fn answers(#[case] arguments: &str, #[case] status: i32, #[case] expected: &str) {
    ltecheck(arguments).exits(status).prints(expected);
}

#[rstest]
#[case("tbs --spec nr-64qam --mcs 29 --prb 5", "for retransmissions")]
#[case("tbs --spec nr-64qam --mcs 1 --prb 276", "n_prb is 276")]
#[case("tbs --spec nr-64qam --mcs 1 --prb 5 --overhead 5", "xOverhead is 0, 6, 12 or 18")]
#[case("tbs --spec nr-64qam --mcs 1 --prb 5 --pi2-bpsk", "transform precoding")]
#[case("tbs --spec nr-64qam --mcs 1 --prb 5 --dci 1A", "are for LTE")]
#[case("tbs --spec nr-64qam --mcs 1 --bandwidth 5", "are for LTE")]
#[case("tbs --mcs 1 --prb 5 --symbols 12", "need a spec for NR")]
#[case("tbs --spec nr-precoded-64qam --cqi 3 --prb 5", "no CQI table")]
#[case("tables diff dl64 nr-64qam", "nr-64qam is a spec for NR")]
#[case("tables show dl64 --table lifting-sizes", "that table is NR's")]
#[case("tables show nr-64qam --table layers", "has no table")]
fn impossible_input_is_refused_with_its_cause(#[case] arguments: &str, #[case] cause: &str) {
    ltecheck(arguments).refuses(cause);
}

#[test]
fn a_proposal_on_nr_is_checked_and_looked_up() {
    let desk = Desk::new();
    desk.write("mine.toml", "format = 1\nbase = 'nr-1024qam'\nmcs.set = [{ index = 26, qm = 12 }]");
    desk.run("tables check mine.toml").exits(0);
    desk.run("tbs --spec mine.toml --mcs 26 --prb 273 --layers 4").exits(0).prints("1901992");
}

#[rstest]
#[case("nr-precoded-64qam-low-se --table mcs", "mcs_precoded_64qam_low_se")]
#[case("nr-64qam --table tbs", "tbs")]
#[case("nr-64qam --table base-graph-2", "ldpc_base_graph_2")]
#[case("nr-64qam --table lifting-sizes", "ldpc_lifting_sizes")]
#[ignore = "needs the shared folder"]
fn a_table_is_shown_as_the_standard_prints_it(#[case] arguments: &str, #[case] name: &str) {
    let theirs = std::fs::read_to_string(workspace(&format!("../shared/nr/standard/{name}.csv")));
    assert_eq!(ltecheck(&format!("tables show {arguments} --format csv")).out, theirs.unwrap());
}
