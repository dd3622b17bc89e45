//! Control information on PUSCH through `verify`, exec and exported files.

use std::fs;

use lte_vectors::{BitString, Operation};
use rstest::rstest;
use serde_json::{Value, json};

use crate::desk::{Desk, workspace};

const SUBFRAME: &str = r#"{"tbs":504,"qm":2,"n_prb":3,"n_symb":12,"ack":"1","ri":"0","cqi":"10110011100010110011","i_offset_ack":7,"i_offset_ri":0,"i_offset_cqi":15,"q_prime_ack":9,"q_prime_ri":2,"q_prime_cqi":144,"g":572}"#;

const RESULTS: [&str; 6] = ["q_prime_ack", "q_prime_ri", "q_prime_cqi", "g", "bits", "scrambled"];

/// A line for each result of `line`, in which that one is wrong in its last place.
fn spoiled(line: &Value) -> String {
    let spoil = |&field: &&str| {
        let mut changed = line.clone();
        changed[field] = match line.get(field)? {
            Value::String(text) => {
                let (rest, last) = text.split_at(text.len() - 1);
                let other = u8::from_str_radix(last, 16).map_or(1, |digit| digit ^ 1);
                format!("{rest}{other:x}").into()
            }
            count => (count.as_u64()? + 1).into(),
        };
        Some(format!("{changed}\n"))
    };
    RESULTS.iter().filter_map(spoil).collect()
}

/// Checks that `lines` verify, and that a change to any one of their results does not.
#[track_caller]
fn assert_every_result_is_compared(lines: &[Value]) {
    let (desk, count) = (Desk::new(), lines.len());
    let text: String = lines.iter().map(|line| format!("{line}\n")).collect();
    desk.feed("verify -", &text).exits(0).says(&format!("{count} of {count} match"));
    let run = desk.feed("verify --all -", &lines.iter().map(spoiled).collect::<String>());
    let run = run.exits(1).says(&format!(" 0 of {} match", RESULTS.len() * count));
    for field in RESULTS {
        assert_eq!(run.out.matches(&format!("`{field}` ")).count(), count, "{field}");
    }
}

#[test]
#[ignore = "needs the shared folder"]
fn the_outside_subframes_verify() {
    let text = fs::read_to_string(workspace("../shared/outside-vectors/uci-blocks.jsonl")).unwrap();
    let lines: Vec<Value> = text.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(lines.len(), 55);
    assert_every_result_is_compared(&lines);
}

#[test]
fn an_encoded_subframe_verifies() {
    let payload = format!(r#""payload":"{}","c_init":16385,"g":0"#, "a5".repeat(63));
    let encoded =
        Desk::new().feed("encode", &SUBFRAME.replace(r#""g":572"#, &payload)).exits(0).lines();
    assert_eq!(encoded[0]["g"], 572);
    assert_every_result_is_compared(&encoded);
}

/// A CQI of one bit is all ones, so the subframe can be written down.
#[test]
fn a_subframe_without_data_verifies() {
    let mut bits = vec!["11"; 144];
    // One symbol of HARQ-ACK in the last row of column 2, and two of RI in those of 1 and 10.
    (bits[2 * 12 + 11], bits[12 + 11], bits[10 * 12 + 11]) = ("0y", "1y", "1y");
    let marked: lte_vectors::MarkedBits = bits.concat().parse().unwrap();
    let scrambled = BitString::from(lte_phy::uci::scramble(&marked, 5).unwrap()).to_hex();
    assert_every_result_is_compared(&[json!({
        "tbs": 0, "qm": 2, "n_prb": 1, "n_symb": 12, "c_init": 5, "o_cqi_min": 40,
        "ack": "0", "ri": "1", "cqi": "1", "i_offset_ack": 15, "i_offset_ri": 2, "i_offset_cqi": 15,
        "q_prime_ack": 1, "q_prime_ri": 2, "q_prime_cqi": 142, "g": 0,
        "bits": marked, "scrambled": scrambled,
    })]);
}

#[rstest]
#[case([r#""ack":"1""#, &format!(r#""ack":"{}""#, "1".repeat(300))], "line 1: HARQ-ACK is too long for its allocation")]
#[case([r#""ack":"1""#, r#""ack":"x""#], "`ack` has 'x'")]
#[case([r#""i_offset_ri":0"#, r#""i_offset_ri":13"#], "offset index 13 of RI is reserved")]
#[case([r#""i_offset_ri":0"#, r#""cp":"normal""#], "`i_offset_ri` is missing")]
#[case([r#""qm":2"#, r#""qm":2,"cp":"long""#], "`cp`: expected a cyclic prefix")]
#[case([r#""qm":2"#, r#""qm":2,"cp":"extended""#], "must be from 9 to 10")]
#[case([r#""qm":2"#, r#""qm":10"#], "no 1024QAM")]
#[case([r#""tbs":504"#, r#""tbs":0"#], "needs O_CQI-MIN")]
#[case([r#""g":572"#, r#""scrambled":"00""#], "`payload` is missing")]
#[case([r#","q_prime_ack":9,"q_prime_ri":2,"q_prime_cqi":144,"g":572"#, ""], "nothing to check")]
fn an_impossible_subframe_is_bad_input(#[case] change: [&str; 2], #[case] cause: &str) {
    let desk = Desk::new();
    desk.feed("verify -", SUBFRAME).exits(0);
    desk.feed("verify -", &SUBFRAME.replace(change[0], change[1])).refuses(cause);
}

/// It lists no operations, and dies on one that it does not know.
#[test]
#[cfg(unix)]
fn an_adapter_of_the_first_release_is_asked_nothing_newer() {
    let desk = Desk::new();
    let known = Vec::from_iter(
        Operation::FIRST_RELEASE.iter().map(|it| format!("*'\"op\":\"{}\"'*", it.name())),
    );
    let script = format!(
        "read -r _; echo '{{\"id\":0,\"protocol\":1}}'\n\
         while read -r line; do case $line in {}) echo \"$line\";; *) exit 9;; esac; done | \"$LTECHECK\" serve\n",
        known.join("|")
    );
    desk.write("adapter.sh", script);
    let run = desk.run("run smoke/ --format json --exec 'sh adapter.sh'").exits(0);
    let [passed, unsupported] =
        run.says("`pusch_encode` is not offered").total(["passed", "unsupported"]);
    assert!(known.len() == 28 && passed >= 26 && unsupported >= 8);
}

/// A JSON answer as the words that a bench would write.
fn words(value: &Value) -> Vec<i64> {
    let counted = |items: Vec<i64>, count: usize| [vec![count as i64], items].concat();
    match value {
        Value::Bool(flag) => vec![(*flag).into()],
        Value::Number(number) => vec![number.as_i64().unwrap()],
        Value::String(text) => {
            counted(text.chars().map(|it| "01xy".find(it).unwrap() as i64).collect(), text.len())
        }
        Value::Array(items) => counted(items.iter().flat_map(words).collect(), items.len()),
        Value::Object(fields) => match serde_json::from_value::<BitString>(value.clone()) {
            Ok(bits) => words(&bits.to_unpacked().into()),
            Err(_) => fields.values().flat_map(words).collect(),
        },
        Value::Null => unreachable!(),
    }
}

#[test]
fn hex_stimuli_and_responses_carry_control_information() {
    let (desk, options) =
        (Desk::new(), "smoke/uci smoke/pusch --llr-width 8 --llr-scale 1 --symbol-scale 2");
    desk.run(&format!("export --out bench {options}")).exits(0);
    let answers = desk.feed("serve", &desk.read("bench/requests.jsonl")).exits(0).lines();
    desk.run(&format!("export --out bench --format hex {options}")).exits(0);
    let fields = |operation: &str| {
        let text = desk.read(&format!("bench/{operation}.hex"));
        let named = text.lines().filter_map(|line| line.split_once(" // ")).skip(4);
        Vec::from_iter(named.map(|(word, name)| format!("{name}={word}"))).join(" ")
    };
    assert_eq!(
        fields("uci_interleave"),
        "qm=2 layers=1 n_prb=1 n_symb=c extended_prefix=0 q_prime_ack=c q_prime_ri=8 q_prime_cqi=f \
         ack=18 ri=10 cqi=1e data=f2"
    );
    assert_eq!(fields("uci_encode"), "field=0 qm=2 q_prime=c n_bundled=0 bits=1");
    let interleave = desk.read("bench/uci_interleave.hex");
    assert!(["// ack\n0 3 0 3 ", "// ack\n1 3 1 3 "].iter().any(|it| interleave.contains(it)));

    let hex = answers[1..].iter().flat_map(words).map(|word| format!("{:x}\n", word as u32));
    desk.write("bench/responses/out.hex", hex.collect::<String>());
    assert_eq!(desk.run("grade bench --format json").exits(0).total(["passed"]), [8]);
}
