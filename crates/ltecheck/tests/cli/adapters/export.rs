//! `ltecheck export` and `ltecheck grade`.

use std::fs;

use lte_vectors::BitString;
use rstest::rstest;
use serde_json::Value;

use crate::desk::Desk;

/// A desk with a JSON export in `bench`, and the reference's responses to it.
pub fn answered(options: &str) -> (Desk, String) {
    let desk = Desk::new();
    desk.run(&format!("export --out bench {options}")).exits(0);
    let responses = desk.feed("serve", &desk.read("bench/requests.jsonl")).exits(0).out;
    desk.write("bench/responses/ours.jsonl", &responses);
    (desk, responses)
}

fn without_line(text: &str, number: usize) -> String {
    text.split_inclusive('\n')
        .enumerate()
        .filter(|(at, _)| *at != number)
        .map(|(_, line)| line)
        .collect()
}

#[test]
fn an_exec_adapter_answers_a_json_export() {
    let (desk, _) = answered("smoke/ harq/ --spec dl64");
    let graded = desk.run("grade bench --format json").exits(0);
    let run = desk.run("run smoke/ harq/ --spec dl64 --format json");
    assert_eq!(graded.total(["passed", "unsupported"]), run.total(["passed", "unsupported"]));
    assert_eq!(desk.run("grade bench --exact smoke/encode --format json").total(["passed"]), [1]);
}

#[rstest]
#[case("smoke/crc", 2)]
#[case("nr/smoke/crc", 2)]
#[case("smoke/crc --operations crc_attach,nr_crc_attach", 2)]
#[case("smoke/crc nr/smoke/crc", 4)]
fn a_bench_gets_nr_only_if_it_asks(#[case] options: &str, #[case] cases: u64) {
    let (desk, _) = answered(options);
    assert_eq!(desk.run("grade bench --format json").exits(0).total(["passed"]), [cases]);
    assert_eq!(desk.read("bench/requests.jsonl").contains("nr_"), options.contains("nr"));
}

#[test]
fn a_case_that_makes_its_own_requests_is_exported_too() {
    let (desk, responses) = answered("exhaustive/dl64/mcs00/encode --spec dl64");
    assert!(responses.lines().count() > 400);
    assert_eq!(desk.run("grade bench --format json").exits(0).total(["passed"]), [1]);
}

#[test]
fn a_missing_wrong_or_cut_response_costs_its_case() {
    let (desk, responses) = answered("smoke/crc smoke/turbo");
    let damaged = [
        (without_line(&responses, 1), "there is no response to"),
        (responses.replace("true", "false"), "the answer is wrong"),
        (responses.replace("true", "\"yes\""), "ours.jsonl, line 3: the response is malformed"),
        (responses[..responses.len() - 9].into(), "warning: bench/responses/ours.jsonl: line 5"),
    ];
    for (text, problem) in damaged {
        desk.write("bench/responses/ours.jsonl", text);
        let graded = desk.run("grade bench --responses bench/responses/ours.jsonl --format json");
        assert_eq!(graded.exits(1).says(problem).total(["passed"]), [3]);
    }
}

#[test]
fn stale_repeated_and_absent_responses_are_refused() {
    let (desk, responses) = answered("smoke/");
    desk.write("twice.jsonl", responses.repeat(2));
    desk.run("grade bench --responses twice.jsonl").exits(2).says("a second response");

    let index = desk.read("bench/export.json");
    desk.write("bench/export.json", index.replace("\"version\":1", "\"version\":2"));
    desk.run("grade bench").exits(2).says("version 2");
    desk.write("bench/export.json", index);

    desk.run("export --out bench smoke/ --llr-sign positive-is-one").exits(0);
    desk.run("grade bench").exits(2).says("stale");
    assert_eq!(desk.read("bench/responses/ours.jsonl"), responses);
    fs::remove_file(desk.path("bench/responses/ours.jsonl")).unwrap();
    desk.run("grade bench").exits(2).says("no responses");
}

#[test]
fn an_export_from_other_golden_data_is_graded_where_its_requests_stand() {
    let (desk, _) = answered("smoke/crc");
    let mut index: Value = serde_json::from_str(&desk.read("bench/export.json")).unwrap();
    index["cases"][0]["requests"][0][1] = 0.into();
    desk.write("bench/export.json", index.to_string());
    desk.run("grade bench").exits(1).says("the export is stale");

    index["manifest_sha256"] = "0".into();
    desk.write("bench/export.json", index.to_string());
    let graded = desk.run("grade bench --format json").exits(0).says("changed since the export");
    assert_eq!(graded.total(["passed", "unsupported"]), [1, 1]);
}

#[rstest]
#[case("no-such-case --operations crc_check", "`no-such-case`: it matches no case")]
#[case("smoke/tbs --format hex", "nothing to export")]
#[case("--format hex --bit-order lsb_first", "`bit_order`")]
#[case("--limit max_q=6", "`max_qm`")]
#[case("--limit harq=no", "a number, true or false")]
#[case("--limit max_k=-1", "expected usize")]
#[case("--exclude k", "needs a comparison")]
#[case("--llr-width 99", "from 2 to 24")]
#[case("--operations turbodecoder", "the nearest is `turbo_decode`")]
fn an_export_that_makes_no_sense_writes_nothing(#[case] options: &str, #[case] cause: &str) {
    let desk = Desk::new();
    desk.run(&format!("export --out bench {options}")).exits(2).says(cause);
    assert!(!desk.path("bench").exists());
}

#[test]
fn the_layout_of_hex_records_is_fixed() {
    let desk = Desk::new();
    desk.run("export --out bench --format hex smoke/ --llr-sign positive_is_one").exits(0);
    let fields = |operation: &str| {
        let text = desk.read(&format!("bench/{operation}.hex"));
        let named = text.lines().filter_map(|line| line.split_once(" // ")).skip(4);
        Vec::from_iter(named.map(|(word, name)| format!("{name}={word}"))).join(" ")
    };
    assert_eq!(
        fields("decode"),
        "link=0 tbs=10 qm=2 g=90 layers=1 rv=0 n_ir=0 c_init=48d2665 n_symb=0 bit_swap=0 new_data=1 llr=90"
    );
    assert_eq!(fields("rate_match"), "k=28 filler=0 n_cb=c0 rv=0 e=90 bits=84");
    assert_eq!(fields("demap"), "qm=2 noise_variance=800000 symbols=4");
    assert!(desk.read("bench/demap.hex").contains("\nb50 b50 b50 fffff4b0 "));
    assert!(desk.read("bench/turbo_decode.hex").contains("// llr\n30 ffffffd0 30 "));
}

/// A JSON answer as the words that a bench would write.
fn words(value: &Value) -> String {
    match value {
        Value::Bool(flag) => format!("{}\n", u8::from(*flag)),
        Value::Number(number) => format!("{:x}\n", number.as_f64().unwrap() as i64 as u32),
        Value::Array(items) => {
            format!("{:x}\n", items.len()) + &String::from_iter(items.iter().map(words))
        }
        Value::Object(fields) => match serde_json::from_value::<BitString>(value.clone()) {
            Ok(bits) => words(&bits.to_unpacked().into()),
            Err(_) => fields.values().map(words).collect(),
        },
        _ => panic!("{value}"),
    }
}

#[test]
fn hex_responses_of_every_kind_are_read() {
    let options = "smoke/ --llr-width 8 --llr-scale 1 --symbol-scale 2 --operations \
                   crc_check,segment,rate_recover,block_lengths,deconcatenate,scrambling_seed,decode,encode";
    let (desk, responses) = answered(options);
    desk.run(&format!("export --out bench --format hex {options}")).exits(0);
    assert!(!desk.path("bench/requests.jsonl").exists());
    let hex: String =
        responses.lines().skip(1).map(|line| words(&serde_json::from_str(line).unwrap())).collect();
    let grade = |text: String| {
        desk.write("out.hex", text);
        desk.run("grade bench --responses out.hex --format json")
    };
    assert_eq!(grade(format!("// 0x0\n@0\n{hex}xxxxxxxx\n")).exits(0).total(["passed"]), [8]);
    let unknown = grade(hex.replacen("\n1\n", "\nx\n", 1));
    assert_eq!(unknown.exits(1).says("is not a 32-bit").total(["passed", "errors"]), [7, 1]);
    assert_eq!(
        grade(hex[..hex.len() - 4].into()).exits(1).says("the file ends").total(["passed"]),
        [7]
    );
}

/// The keys for one code block that test-bbdev takes since DPDK 23.03. Any other is an error there.
const BBDEV_KEYS: &str = "input0 e k rv_index code_block_mode op_flags expected_status";
const BBDEV_DECODER_KEYS: &str = "hard_output0 iter_min expected_iter_count ext_scale num_maps";

#[rstest]
fn bbdev_stimuli_verify_and_are_no_responses(#[values("zero", "one")] sign: &str) {
    let desk = Desk::new();
    desk.run(&format!("export --out bench --format bbdev smoke/ --llr-sign positive_is_{sign}"))
        .exits(0);
    let index: Value = serde_json::from_str(&desk.read("bench/export.json")).unwrap();
    let names = Vec::from_iter(index["files"].as_array().unwrap().iter().filter_map(Value::as_str));
    assert_eq!(names.len(), 4);
    for name in names {
        desk.run(&format!("verify bench/{name}")).exits(0);
        desk.run(&format!("grade bench --responses bench/{name}")).exits(2).says("is a stimulus");
        let text = desk.read(&format!("bench/{name}"));
        let mut keys = text.lines().filter_map(|line| line.strip_suffix(" ="));
        assert_eq!(keys.next(), Some("op_type"));
        let own = if text.contains("TURBO_DEC") { BBDEV_DECODER_KEYS } else { "output0 ncb" };
        let known = format!("{own} {BBDEV_KEYS}");
        assert_eq!(keys.find(|key| !known.split(' ').any(|known| known == *key)), None);
        let output = text.split("\n\n").find(|entry| entry.contains("output0")).unwrap();
        desk.write(&format!("bench/responses/{name}"), output);
    }
    assert_eq!(desk.run("grade bench --format json").exits(0).total(["passed"]), [4]);
}

#[test]
#[ignore = "needs Octave"]
fn a_matlab_bench_may_leave_fillers_as_nan_and_decline_or_fail_a_request() {
    const BENCH: &str = "
        out = fopen('responses/ours.jsonl', 'w');
        load segment.mat
        ltecheck_respond(out, requests(1), {[NaN(40 - numel(requests(1).bits), 1); requests(1).bits]});
        load crc_attach.mat
        ltecheck_respond(out, requests(1), 'unsupported', 'no \"24A\" here');
        load crc_check.mat
        try, error('out of licences'); catch problem, ltecheck_respond(out, requests(1), problem); end
        fclose(out);";
    let desk = Desk::new();
    desk.run("export --out bench --format mat segmentation/segment/a00008 smoke/crc").exits(0);
    let mut octave = std::process::Command::new("octave-cli");
    octave.args(["--norc", "--no-history", "--eval", BENCH]).current_dir(desk.path("bench"));
    assert!(octave.status().unwrap().success());
    let graded = desk.run("grade bench --format json").exits(1).says("out of licences");
    assert_eq!(graded.says("error-returned").total(["passed", "unsupported", "errors"]), [1, 1, 1]);
}

#[rstest]
#[case::as_the_lte_toolbox("[0 1 -1 -2](numbers)", [6, 0])]
#[case::as_exported("numbers - 1", [6, 0])]
#[case::as_text("'01xy'(numbers)", [6, 0])]
#[case::malformed("{numbers}", [0, 6])]
#[ignore = "needs Octave"]
fn a_matlab_bench_has_three_ways_to_give_placeholders(
    #[case] result: &str,
    #[case] total: [u64; 2],
) {
    let desk = Desk::new();
    desk.run("export --out bench --format json uci/encode/ack-bits1-qm4").exits(0);
    let answers = desk.feed("serve", &desk.read("bench/requests.jsonl")).lines();
    let letters = Vec::from_iter(answers.iter().filter_map(|answer| answer["marked"].as_str()));
    assert!(letters[0].contains("yxx"), "{letters:?}");
    let letters = letters.join("', '");
    desk.run("export --out bench --format mat uci/encode/ack-bits1-qm4").exits(0);
    let bench = format!(
        "load uci_encode.mat; letters = {{'{letters}'}}; out = fopen('responses/ours.jsonl', 'w');
         for i = 1:numel(requests)
             [~, numbers] = ismember(letters{{i}}, '01xy');
             ltecheck_respond(out, requests(i), {result});
         end
         fclose(out);"
    );
    let mut octave = std::process::Command::new("octave-cli");
    octave.args(["--norc", "--no-history", "--eval", &bench]).current_dir(desk.path("bench"));
    assert!(octave.status().unwrap().success());
    assert_eq!(desk.run("grade bench --format json").total(["passed", "errors"]), total);
}
