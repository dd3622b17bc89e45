//! `ltecheck encode` and `ltecheck decode`.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use lte_vectors::BitString;
use rstest::rstest;
use serde_json::{Value, json};

use crate::desk::{Desk, LTECHECK};

fn block() -> Value {
    json!({"mine": [1, "a"], "link": "dl", "tbs": 16, "qm": 2, "g": 144, "layers": 1, "rv": 0,
           "n_ir": null, "c_init": 76359269, "payload": "a53c"})
}

fn with(mut line: Value, changes: Value) -> Value {
    line.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    line
}

/// `line` as it is received over a noiseless channel.
fn received(line: Value) -> Value {
    let sent = Desk::new().feed("encode", &line.to_string()).exits(0).lines().remove(0);
    let bits = BitString::from_hex(
        sent["scrambled"].as_str().unwrap(),
        sent["g"].as_u64().unwrap() as usize,
    );
    let llr = Vec::from_iter(bits.unwrap().iter().map(|bit| if *bit { -4.5 } else { 4.5 }));
    with(line, json!({"llr": llr, "payload": null}))
}

#[test]
fn encode_keeps_the_line_and_adds_the_bits() {
    let text = format!("\u{feff}{}\r\n\r\n", block());
    let [line] = &Desk::new().feed("encode", &text).exits(0).lines()[..] else { panic!() };
    let scrambled = "698874bd9a7d869d83fd3c8b5c9de1380e3b";
    assert_eq!(*line, with(block(), json!({"coded": line["coded"], "scrambled": scrambled})));
    assert_ne!(line["coded"], line["scrambled"]);
}

#[rstest]
#[case(r#""ri":1"#)]
#[case(r#""ack":"1","cqi":7"#)]
#[case(r#""time":123456789012345678901234567890,"snr":1.50,"big":1e999"#)]
fn other_fields_are_written_back_as_they_came(#[case] fields: &str) {
    let text = block().to_string().replacen('{', &format!("{{{fields},"), 1);
    Desk::new().feed("encode", &text).exits(0).prints(fields).prints("698874bd9a7d");
}

#[rstest]
fn the_link_has_several_spellings(#[values("DL", " Downlink")] link: &str) {
    let text = with(block(), json!({"link": link})).to_string();
    Desk::new().feed("encode", &text).exits(0).prints(link).prints("698874bd9a7d");
}

#[rstest]
#[case("decode", "4.5")]
#[case("decode --algorithm log-map --iterations 2", "4.5")]
#[case("decode", "Infinity")]
#[case("decode", "1e999")]
fn decode_gives_the_payload_back(#[case] command: &str, #[case] magnitude: &str) {
    let text = received(block()).to_string().replace("4.5", magnitude);
    let lines = Desk::new().feed(command, &text).exits(0).lines();
    assert_eq!(lines, [with(block(), json!({"crc_ok": true}))]);
}

#[test]
fn silence_is_a_bad_block() {
    let line = with(block(), json!({"llr": vec![0; 144]}));
    assert_eq!(Desk::new().feed("decode", &line.to_string()).exits(0).lines()[0]["crc_ok"], false);
}

#[rstest]
#[case("decode", json!({}), false)]
#[case("decode", json!({"new_data": false}), true)]
#[case("decode --harq", json!({}), true)]
#[case("decode --harq", json!({"harq_process": 1}), false)]
fn retransmissions_combine_when_asked(
    #[case] command: &str,
    #[case] second: Value,
    #[case] good: bool,
) {
    let part = |rv: u8| received(with(block(), json!({"g": 34, "rv": rv})));
    let lines = Desk::new()
        .feed(command, &format!("{}\n{}", part(0), with(part(1), second)))
        .exits(0)
        .lines();
    assert_eq!([&lines[0]["crc_ok"], &lines[1]["crc_ok"]], [false, good]);
}

#[rstest]
#[case("encode", json!({"g": 145}), "not a multiple")]
#[case("encode", json!({"tbs": 1e14}), "must be from 1 to")]
#[case("encode", json!({"rv": -1}), "`rv`")]
#[case("encode", json!({"c_init": null}), "`c_init` is missing")]
#[case("encode", json!({"payload": "a5"}), "`payload`: 16 bits take 4 hex digits")]
#[case("encode", json!({"tbs": 13}), "padding")]
#[case("encode", json!({"link": "ul"}), "needs `n_symb`")]
#[case("decode", json!({"llr": [1]}), "`llr` has 1 values, but `g` is 144")]
#[case("decode", json!({"llr": vec![1; 144], "new_data": false}), "no earlier line")]
fn an_error_names_the_line(#[case] command: &str, #[case] change: Value, #[case] cause: &str) {
    let text = format!("\n{}", with(block(), change));
    Desk::new().feed(command, &text).exits(2).says("standard input: line 2").says(cause);
}

#[test]
fn a_line_is_answered_before_the_input_ends_and_a_closed_output_ends_it() {
    let mut command = Command::new(LTECHECK);
    let mut child =
        command.arg("encode").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, mut answer) = (child.stdin.take().unwrap(), String::new());
    writeln!(input, "{}", block()).unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut answer).unwrap();
    assert!(answer.contains("scrambled"));
    while writeln!(input, "{}", block()).is_ok() {}
    assert!(child.wait().unwrap().success());
}
