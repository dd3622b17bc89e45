//! `encode`, `decode` and `verify` on NR's lines and on bbdev's LDPC files.

use std::fs;

use check_suite::bbdev::words;
use lte_vectors::BitString;
use rstest::rstest;
use serde_json::{Value, json};

use crate::desk::{Desk, workspace};

const SIZE: &str = r#"{"mcs_table":"256qam","i_mcs":15,"qm":6,"layers":1,"n_prb":7,"n_symb":12,"n_dmrs":4,"tbs":3840}"#;

/// The code block of [`block`], in the keys of bbdev.
const CODE_BLOCK: &str = "basegraph = 2\nz_c = 7\nn_cb = 350\nq_m = 2\nn_filler = 30\ne = 40\n";

fn with(mut line: Value, changes: Value) -> Value {
    line.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    line
}

fn block(changes: Value) -> Value {
    let line = json!({"link": "ul", "tbs": 24, "code_rate_x1024": 682.5, "qm": 2, "g": 200,
                      "layers": 1, "rv": 0, "c_init": 0, "payload": "a53c0f"});
    with(line, changes)
}

fn encoded(changes: Value) -> Value {
    Desk::new().feed("encode", &block(changes).to_string()).exits(0).lines().remove(0)
}

fn bits(line: &Value, field: &str) -> BitString {
    BitString::from_hex(line[field].as_str().unwrap(), line["g"].as_u64().unwrap() as usize)
        .unwrap()
}

fn llrs(bits: &BitString) -> Vec<i8> {
    bits.iter().map(|bit| if *bit { -20 } else { 20 }).collect()
}

#[rstest]
#[case("decode")]
#[case("decode --algorithm sum-product")]
fn two_transmissions_decode_what_one_cannot(#[case] command: &str) {
    let received = |rv: u8| {
        let line = encoded(json!({"g": 36, "rv": rv}));
        let llr = llrs(&bits(&line, "scrambled"));
        with(line, json!({"llr": llr, "payload": null, "new_data": rv == 0}))
    };
    let lines =
        Desk::new().feed(command, &format!("{}\n{}", received(0), received(1))).exits(0).lines();
    assert_eq!([&lines[0]["crc_ok"], &lines[1]["crc_ok"]], [false, true]);
    assert_eq!(lines[1]["payload"], "a53c0f");
}

#[test]
fn a_line_of_lte_may_note_its_code_rate() {
    let [nr, lte, said] =
        [json!({}), json!({"link": "dl", "n_ir": null}), json!({"link": "dl", "standard": "LTE"})]
            .map(|changes| encoded(changes)["coded"].clone());
    assert!(nr != lte && lte == said);
}

#[rstest]
#[case(json!({"link": "dl"}), "`tbs_lbrm` is missing, but the downlink always has a limited buffer")]
#[case(json!({"g": 201}), "`g` is 201, which is not a multiple")]
#[case(json!({"blocks_not_sent": [1]}), "`blocks_not_sent` is 1")]
#[case(json!({"code_rate_x1024": -3}), "`code_rate_x1024` must be")]
#[case(json!({"lbrm": {"max_prb": 300, "qm": 8, "layers": 4}}), "`lbrm`: `max_prb` is 300")]
#[case(json!({"id": "a", "payload": null, "payload_head": "000000"}), "`payload_head` is not the start")]
fn an_impossible_line_is_refused(#[case] changes: Value, #[case] cause: &str) {
    Desk::new().feed("encode", &block(changes).to_string()).exits(2).says(cause);
}

#[rstest]
#[case(json!({"z": 7, "e": [200]}), 0, "compared: coded, e, scrambled, z")]
#[case(json!({"tbs": null, "base_graph": 2}), 2, "`tbs` is missing")]
#[case(json!({"z": 8}), 1, "`z` is 8, the reference's 7")]
#[case(json!({"coded": null, "coded_sha256": "00"}), 1, "`coded_sha256` is 00")]
#[case(json!({"scrambled_head": "00".repeat(25)}), 1, "`scrambled_head` first differs")]
#[case(json!({"tbs_lbrm": 27657, "lbrm": {"max_prb": 32, "qm": 6, "layers": 1}}), 1, "the reference's 27656")]
fn every_result_of_a_block_is_verified(
    #[case] changes: Value,
    #[case] status: i32,
    #[case] expected: &str,
) {
    Desk::new()
        .feed("verify -", &with(encoded(json!({})), changes).to_string())
        .exits(status)
        .says(expected);
}

#[rstest]
#[case("", "", 0, "1 of 1 match (NR transport block sizes)")]
#[case("3840", "3824", 1, "`tbs` is 3824, the reference's 3840")]
#[case("\"qm\":6", "\"qm\":8", 1, "`qm` is 8")]
#[case(",\"tbs\":3840", "", 2, "`tbs` is missing")]
#[case("256qam", "512qam", 2, "`mcs_table` is")]
fn a_size_is_verified(
    #[case] from: &str,
    #[case] to: &str,
    #[case] status: i32,
    #[case] expected: &str,
) {
    Desk::new().feed("verify -", &SIZE.replacen(from, to, 1)).exits(status).says(expected);
}

#[test]
fn a_bbdev_encoder_attaches_its_crc() {
    let output = words(bits(&encoded(json!({"g": 40})), "coded").as_bytes());
    let verify = |flags: &str| {
        let text = format!(
            "op_type = RTE_BBDEV_OP_LDPC_ENC\ninput0 = 0x0f3ca5\noutput0 = {output}\n{CODE_BLOCK}\
             op_flags = RTE_BBDEV_LDPC_RATE_MATCH, RTE_BBDEV_LDPC_CRC_16_ATTACH{flags}"
        );
        Desk::new().feed("verify -", &text)
    };
    verify("").exits(0).says("compared: output0");
    verify(", RTE_BBDEV_LDPC_INTERLEAVER_BYPASS").exits(1).says("`output0` first differs");
}

/// The files of other projects, each with a change that must be found.
#[rstest]
#[case("ldpc-encoder.jsonl", 102, ["\"z\":2,", "\"z\":2,\"Output\":1,"])]
#[case("transport-block-sizes.jsonl", 1500, ["\"tbs\":3840", "\"tbs\":3824"])]
#[case("transport-blocks.jsonl", 88, ["\"rv\":2", "\"rv\":3"])]
#[case("bbdev/ldpc_dec_HARQ_1_0.data", 1, ["SYN", "OK"])]
#[case("bbdev/ldpc_dec_HARQ_1_1.data", 1, [", RTE_BBDEV_LDPC_HQ_COMBINE_IN_ENABLE", ""])]
#[case("bbdev/ldpc_dec_HARQ_1_2.data", 1, ["rv_index=\n3", "rv_index=\n1"])]
#[case("bbdev/ldpc_dec_v11835.data", 1, ["OK", "SYN"])]
#[case("bbdev/ldpc_dec_v2342_drop.data", 1, [", RTE_BBDEV_LDPC_CRC_TYPE_24B_DROP", ""])]
#[case("bbdev/ldpc_dec_v7813.data", 1, ["0x52", "0x53"])]
#[case("bbdev/ldpc_dec_v8480.data", 1, ["q_m=\n2", "q_m=\n4"])]
#[case("bbdev/ldpc_enc_v11835.data", 1, ["0xC0", "0x80"])]
#[case("bbdev/ldpc_enc_v2342.data", 1, ["24B_ATTACH", "24A_ATTACH"])]
#[case("bbdev/ldpc_enc_v7813.data", 1, ["0x7017", "0x6017"])]
#[case("bbdev/ldpc_enc_v8568.data", 1, ["3600", "3000"])]
#[case("bbdev/ldpc_enc_v9503.data", 1, ["19200", "19199"])]
#[ignore = "needs the shared folder"]
fn the_outside_vectors_verify(#[case] name: &str, #[case] count: usize, #[case] change: [&str; 2]) {
    let text =
        fs::read_to_string(workspace(&format!("../shared/nr/outside-vectors/{name}"))).unwrap();
    Desk::new().feed("verify -", &text).exits(0).says(&format!("{count} of {count} match"));
    let changed =
        Desk::new().feed("verify -", &text.replace('\r', "").replacen(change[0], change[1], 1));
    changed.exits(if change[1].contains("Output") { 2 } else { 1 });
}
