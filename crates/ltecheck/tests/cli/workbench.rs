//! `tbs`, `tables list`, `tables check` and `tables derive`.

use rstest::rstest;
use serde_json::json;

use crate::desk::{Desk, ltecheck};

#[rstest]
#[case("--spec dl64 --mcs 6 --prb 1", 328)]
#[case("--spec dl256 --mcs 27 --prb 100 --layers 4", 391656)]
#[case("--spec dl256 --mcs 27 --prb 100 --dci 2C --alt-row 33A", 87936)]
#[case("--spec dl256 --mcs 27 --prb 100 --rnti SPS-C-RNTI", 63776)]
#[case("--spec dl256 --mcs 5 --prb 4 --dci 1A --rnti SI-RNTI --tpc-bit", 224)]
#[case("--spec dl64 --mcs 0 --prb 10 --special-subframe 7 --prefix extended", 56)]
#[case("--spec dl64 --mcs 29 --prb 10 --earlier-tbs 1384 --earlier-qm 2", 1384)]
#[case("--spec ul64 --mcs 10 --prb 1", 144)]
#[case("--spec ul256 --mcs 28 --prb 1 --common-search-space", 712)]
#[case("--spec ul256-new-tbs --i-tbs 34 --prb 10", 10296)]
fn tbs_prints_the_size_alone(#[case] arguments: &str, #[case] tbs: u32) {
    let ran = ltecheck(&format!("tbs {arguments}")).exits(0);
    assert_eq!(ran.out + &ran.err, format!("{tbs}\n"));
}

#[rstest]
#[case("tbs --spec dl64 --mcs 0 --prb 0", 2, "N_PRB is 0")]
#[case("tbs --spec dl64 --mcs 29 --prb 1", 2, "--earlier-tbs")]
#[case("tbs --spec dl64 --mcs 28 --prb 1 --alt-row 33A", 2, "not an alternative")]
#[case("tbs --spec dl1024 --mcs 26 --prb 110 --layers 2", 2, "no translation to 2 layers")]
#[case("tbs --spec ul64 --mcs 1 --prb 1 --second-slot", 2, "--second-slot and")]
#[case("tbs --spec dl65 --mcs 0 --prb 1", 2, "no spec named")]
#[case("tbs --spec dl256 --mcs 27 --prb 100 --layers 2 --explain", 0, "97896 translates to 195816")]
#[case("tbs --spec dl256 --mcs 1 --prb 6 --dci 1A --explain", 0, "reads that of dl64")]
#[case("tables list", 0, "\ndl256-three-reserved ")]
#[case("tables list --format json", 0, "\"base\": \"dl256\"")]
#[case("tables check", 0, "waived tbs-filler (37)")]
#[case("tables check dl64 missing.toml", 2, "cannot read missing.toml")]
#[case("tables derive entries --qm 8 --rate 948 --to-qm 10 --count 2", 0, "853.2000      8.3320")]
#[case("tables derive rescale --qm 8 --rate 948 --res 136", 0, "895.3333      6.9948")]
#[case("tables derive --qm 7 --rate 948", 2, "2, 4, 6, 8 or 10")]
#[case("tables derive --qm 8 --rate 1025", 2, "at most 1024")]
#[case("tables derive --qm 8 --rate 948 --max-tbs 8", 2, "no candidate")]
fn status_and_message(#[case] arguments: &str, #[case] status: i32, #[case] expected: &str) {
    ltecheck(arguments).exits(status).says(expected);
}

#[test]
fn a_derived_row_is_laid_out_as_csv() {
    let arguments =
        "tables derive --qm 8 --rate 948 --res 136 --max-rate 0.93 --max-tbs 97896 --format csv";
    let text = ltecheck(arguments).exits(0).out;
    let lines: Vec<Vec<_>> = text.lines().map(|line| line.split(',').collect()).collect();
    let ends: Vec<_> = lines.iter().map(|cells| (cells.len(), cells[1], cells[110])).collect();
    assert_eq!(ends, [(111, "1", "110"), (111, "968", "97896")]);
}

#[test]
fn a_users_file_works_at_once_and_fails_only_for_unwaived_findings() {
    let desk = Desk::new();
    let row = desk.run("tables derive --qm 8 --rate 760 --i-tbs 28 --format toml").out;
    desk.write("mine.toml", format!("format = 1\nbase = 'dl256'\n{row}"));
    let size = desk.run("tbs --spec mine.toml --mcs 22 --prb 1").exits(0);
    assert_eq!(size.out + &size.err, "696\n");
    desk.run("tables check mine.toml").exits(0);

    let change = "tbs.set = [{ i_tbs = 10, n_prb = 20, tbs = 3504 }]";
    desk.write("mine.toml", format!("format = 1\nbase = 'dl64'\n{change}"));
    let checked = desk.run("tables check mine.toml --brief --format json").exits(1).json();
    let expected = json!([{
        "spec": "mine", "rule": "tbs-filler", "table": "tbs", "row": "10", "column": 20,
        "waived": false, "message": "3504 needs 56 filler bits", "suggestion": 3496, "waiver": null,
    }]);
    assert_eq!(checked["findings"], expected);
}

#[test]
fn without_waivers_every_finding_counts_and_the_bases_are_kept_apart() {
    let desk = Desk::new();
    let change = "tbs.set = [{ i_tbs = 10, n_prb = 20, tbs = 3504 }]";
    let waiver = "waivers = [{ rule = 'tbs-filler', reason = 'why' }]";
    desk.write("mine.toml", format!("format = 1\nbase = 'dl64'\n{change}\n{waiver}"));
    desk.run("tables check mine.toml")
        .exits(0)
        .says("its own: 0 open, 1 waived; inherited from dl64: 0 open, 3 waived");
    desk.run("tables check mine.toml --no-waivers")
        .exits(1)
        .says("its own: 1 open, 0 waived; inherited from dl64: 3 open, 0 waived");
    let checked = desk.run("tables check mine.toml --no-waivers --format json").exits(1).json();
    let findings = checked["findings"].as_array().unwrap();
    assert!(findings.iter().all(|finding| finding["waived"] == false));
    assert_eq!(findings.iter().filter(|finding| finding["inherited"] == true).count(), 3);
}

#[test]
fn the_built_in_chain_carries_4096qam() {
    let desk = Desk::new();
    desk.write("dl4096.toml", include_str!("../../../../docs/dl4096.toml"));
    desk.run("run --spec dl4096.toml 4096qam/ mcs/dl4096/mcs25/").exits(0).says("PASS: 11 passed");
}
