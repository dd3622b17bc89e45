//! `tbs` on an allocation, the questions that it answers, `tables rates`, and files of allocations.

use rstest::rstest;
use serde_json::{Value, json};

use crate::desk::{Desk, ltecheck, workspace};

const ALLOCATION: &str = r#"{"n_rb_dl":25,"cell_id":1,"crs_ports":1,"cp":"normal","duplex":"tdd",
"tdd_config":1,"special_subframe_config":4,"subframe":1,"cfi":2,"prbs":[9,10],"n_re":210}"#;

#[rstest]
#[case("--mcs 5 --prb 10 --dci 1A --layers 4", 3496, "DCI format 1A gives a block one layer")]
#[case("--spec ul64 --mcs 5 --prb 10 --layers 2", 1736, "DCI format 0 gives a block one layer")]
#[case("--mcs 5 --prb 10 --rnti TC-RNTI", 872, "DCI format 2 is never sent with TC-RNTI")]
#[case("--spec ul64 --mcs 5 --prb 7", 600, "no PUSCH is 7 PRBs wide")]
#[case("--spec ul64 --i-tbs 5 --prb 7", 600, "no PUSCH is 7 PRBs wide")]
fn what_cannot_occur_keeps_its_size_and_gets_a_note(
    #[case] arguments: &str,
    #[case] tbs: u32,
    #[case] note: &str,
) {
    assert_eq!(ltecheck(&format!("tbs {arguments}")).exits(0).notes(note).out, format!("{tbs}\n"));
    ltecheck(&format!("tbs {arguments} --explain")).exits(0).prints(note);
}

#[rstest]
#[case(
    "--mcs 28 --bandwidth 5 --subframe 0 --cfi 2",
    json!({"tbs": 18336, "code_blocks": 3, "n_re": 2892, "g": 17352, "may_skip": true})
)]
#[case(
    "--mcs 5 --cell-prbs 25 --ports 1 --tdd 1 --special-subframe 4 --subframe 1",
    json!({"tbs": 1544, "g": 5556, "may_skip": false, "notes": []})
)]
#[case("--mcs 5 --bandwidth 10 --subframe 0 --prbs 27 --second-slot-prbs 0", json!({"n_re": 96}))]
#[case("--mcs 31 --earlier-tbs 18336 --earlier-qm 6 --prb 5 --cfi 3", json!({"may_skip": false}))]
#[case("--cqi 9 --prb 50", json!({"mcs": 15, "tbs": 14112, "n_re": 6000}))]
#[case("--cqi 9 --prb 50 --ports 1", json!({"mcs": 16, "n_re": 6300}))]
#[case("--spec dl1024-6bit --mcs 46 --prb 50 --scaling 5/8", json!({"tbs": 4968, "g": null}))]
#[case("--spec ul64 --mcs 24 --prb 25 --limited-to-16qam", json!({"tbs": 13536, "qm": 4, "g": 14400}))]
#[case("--spec ul256 --mcs 24 --prb 25 --category 4", json!({"tbs": 13536, "qm": 4}))]
#[case("--spec ul64 --mcs 24 --prb 25 --data-symbols 11", json!({"g": 19800, "may_skip": null}))]
#[case("--reference-channel r.7 --subframe 0", json!({"tbs": 28336, "g": 38880, "notes": []}))]
#[case("--reference-channel A4-2", json!({"tbs": 376, "g": 480}))]
fn figures(#[case] arguments: &str, #[case] expected: Value) {
    let answer = ltecheck(&format!("tbs {arguments} --format json")).exits(0).json();
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&answer[key], value, "{key} in {answer}");
    }
}

#[rstest]
#[case("tbs --mcs 28 --bandwidth 5 --subframe 0", 0, "a UE may skip decoding")]
#[case("tbs --mcs 28 --prb 25 --category 1", 1, "too large: category 1 takes at most 10296")]
#[case("tbs --mcs 28 --prb 25 --category cat2", 0, "fits: category 2")]
#[case("tbs --spec dl256 --mcs 27 --prb 100 --category 11", 0, "2 layers with 256QAM")]
#[case("tbs --spec ul256 --mcs 25 --prb 25 --category UL5", 1, "has no 256QAM")]
#[case("tbs --spec ul64 --mcs 24 --prb 25 --limited-to-16qam", 0, "Qm 4 is sent")]
#[case("tbs --size 18336 --prb 25 --spec dl64", 0, "25    26     28 64QAM")]
#[case("tbs --size 149776", 0, "on 2 layers")]
#[case("tbs --size 1736", 0, "DCI 1C with P-, RA- or SI-RNTI gives 1736 bits at MCS 31")]
#[case(
    "tbs --size 1800 --mcs 19 --spec dl64",
    0,
    "PRBs  I_TBS  dl64\n5     17     19 64QAM\n\nCode"
)]
#[case("tbs --size 1800 --mcs 28", 1, "MCS 28 does not give 1800 bits")]
#[case("tbs --size 132", 1, "Code blocks: 1 x 160 bits, 4 filler bits")]
#[case("tbs --size 2292", 1, "try --size 18336")]
#[case("tbs --size 18337 --spec dl64", 1, "18336 and 19080")]
#[case("tbs --reference-channel list", 0, "R.105-7 FDD")]
#[case("tables rates dl64 --bandwidth 20 --cfi 1", 0, "0 of 30 rows")]
#[case("tables rates dl64 --bandwidth 5 --cfi 1", 1, "0.9624 *")]
#[case("tables rates dl256 --bandwidth 20 --cfi 3 --tdd 1 --special-subframe 7", 1, "DwPTS 1,6")]
#[case("tables rates ul256 --prb 50", 1, "11 symbols")]
fn answers(#[case] arguments: &str, #[case] status: i32, #[case] expected: &str) {
    ltecheck(arguments).exits(status).prints(expected);
}

#[rstest]
#[case("tbs --mcs 1 --bandwidth 5 --prbs 20-25", "PRB 25 is outside the band")]
#[case("tbs --mcs 1 --bandwidth 5 --prb 26", "26 PRBs do not fit")]
#[case("tbs --mcs 1 --bandwidth 25", "--cell-prbs")]
#[case("tbs --mcs 1 --bandwidth 5 --tdd 1 --subframe 2", "is an uplink subframe")]
#[case("tbs --mcs 1 --bandwidth 5 --tdd 1 --subframe 1", "give --special-subframe")]
#[case("tbs --mcs 1 --bandwidth 5 --tdd 1 --subframe 1 --special-subframe 0", "no PDSCH")]
#[case("tbs --mcs 1 --prb 5 --ports 3", "not 3")]
#[case("tbs --mcs 1", "--prb")]
#[case("tbs --mcs 1 --cqi 2 --prb 5", "cannot be used with")]
#[case("tbs --cqi 0 --prb 5", "CQI 0")]
#[case("tbs --spec ul64 --cqi 3 --prb 5", "describes the downlink")]
#[case("tbs --spec dl1024-6bit --mcs 46 --prb 50", "give --scaling")]
#[case("tbs --mcs 4 --prb 50 --scaling 1/2", "6-bit MCS table")]
#[case("tbs --mcs 1 --prb 5 --category 99", "no UE category")]
#[case("tbs --reference-channel R.99", "no reference channel")]
#[case("tbs --reference-channel R.2 --subframe 5", "not in 5")]
#[case("tables rates dl64", "--bandwidth")]
fn impossible_input_is_refused_with_its_cause(#[case] arguments: &str, #[case] cause: &str) {
    ltecheck(arguments).refuses(cause);
}

#[rstest]
#[case("", "", 0, "1 of 1 match (PDSCH allocations)")]
#[case("[9,10]", "[9.0, \"10\"]", 0, "1 of 1 match")]
#[case("\"normal\"", "\" normal \"", 0, "1 of 1 match")]
#[case("[9,10]", "[9.5,10]", 2, "`prbs`: invalid type")]
#[case("210", "211", 1, "`n_re` is 211, but the reference counts 210")]
#[case("210", "-12", 1, "`n_re` is -12")]
#[case("[9,10]", "[9,25]", 2, "line 1: PRB 25 is outside the band")]
#[case("\"subframe\":1", "\"subframe\":2", 2, "is an uplink subframe")]
#[case("\"special_subframe_config\":4,", "", 2, "needs `special_subframe_config`")]
#[case(",\"n_re\":210", "", 2, "`n_re` is missing")]
fn an_allocation_is_verified(
    #[case] from: &str,
    #[case] to: &str,
    #[case] status: i32,
    #[case] expected: &str,
) {
    let line = ALLOCATION.replace('\n', "").replacen(from, to, 1);
    Desk::new().feed("verify -", &line).exits(status).says(expected);
}

#[test]
#[ignore = "needs the shared folder"]
fn the_outside_allocations_verify_and_one_changed_count_does_not() {
    let path = workspace("../shared/outside-vectors/channel-bits.jsonl");
    let text = std::fs::read_to_string(path).unwrap();
    Desk::new().feed("verify -", &text).exits(0).says("300 of 300 match");
    let changed = text.replacen("\"n_re\":580", "\"n_re\":581", 1);
    Desk::new().feed("verify -", &changed).exits(1).says("299 of 300 match");
}

#[test]
fn the_operation_names_what_is_impossible() {
    let request = json!({
        "id": 1, "op": "resource_elements", "n_rb_dl": 6, "cell_id": 0, "crs_ports": 2,
        "subframe": 1, "cfi": 1, "prbs": [6],
    });
    let answer = Desk::new().feed("serve", &request.to_string()).exits(0).json();
    assert!(answer["error"].as_str().unwrap().contains("PRB 6 is outside the band"), "{answer}");
}
