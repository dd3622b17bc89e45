//! NR's suite through each way in, and under each kind of run.

use rstest::rstest;
use serde_json::Value;

use crate::desk::{Desk, ltecheck, workspace};

/// The operations that have a smoke test: all but five look-ups.
const SMOKE_CASES: u64 = 20;

fn case_names(report: &Value) -> Vec<&str> {
    report["cases"].as_array().unwrap().iter().map(|it| it["name"].as_str().unwrap()).collect()
}

#[test]
fn the_default_run_meets_every_pair_and_triple_and_grades_in_db() {
    let run = ltecheck("run nr/covering/ nr/bler/decode/qpsk-rate50 --format json").exits(0);
    let report = run.says(" dB against the reference").json();
    let coverage = report["coverage"].as_array().unwrap();
    assert_eq!(coverage.len(), 5);
    for share in coverage.iter().flat_map(|it| [&it["pairs"], &it["triples"]]) {
        assert!(share["answered"] == share["feasible"] && share["feasible"].as_u64() > Some(100));
    }
}

#[test]
fn a_margin_of_ones_own_fails_a_decoder_that_loses_more() {
    let run = ltecheck("run nr/bler/ldpc-decode/qpsk-rate20 --margin 0.1").exits(1);
    run.prints("corrects too few errors").prints("reference's BLER");
}

#[test]
fn a_random_case_is_found_again_by_its_seed_and_name() {
    let report = ltecheck("run nr/ --random 50 --seed 3 --format json").exits(0).json();
    let names = case_names(&report);
    assert_eq!(names.len(), 100);
    ltecheck(&format!("run --random 50 --seed 3 --exact {}", names[7]))
        .exits(0)
        .prints(" 1 passed");
}

#[test]
fn a_proposal_is_run_with_its_own_modulation() {
    let desk = Desk::new();
    desk.write("nr4096.toml", std::fs::read(workspace("docs/nr4096.toml")).unwrap());
    let report = desk.run("run --spec nr4096.toml --quick --format json").exits(0);
    assert_eq!(report.total(["unsupported"]), [0]);
    let report = report.json();
    let names = case_names(&report);
    assert!(names.contains(&"nr/tables/nr4096/mcs/25"));
    assert!(names.iter().any(|name| name.contains("/decode/") && name.contains("-qm12-")));
    assert!(names.iter().all(|name| name.starts_with("nr/")));
}

#[rstest]
#[case("encode,decode", false)]
#[case("nr_encode,nr_decode", true)]
fn a_report_has_only_the_standards_that_are_offered(#[case] operations: &str, #[case] is_nr: bool) {
    let report = ltecheck(&format!("run smoke/ --only {operations} --format json")).exits(0).json();
    assert!(case_names(&report).iter().all(|name| name.starts_with("nr/") == is_nr));
}

#[rstest]
#[case("nr/size/edges/", "nr-ties-to-even", "A tie of N'_info is rounded to even")]
#[case("nr/ldpc/encode/", "nr-shift-taken-for-empty", "(confirmed)  a wrong parity check matrix")]
#[case("nr/history/ul-five", "nr-harq-not-combined", "HARQ does not combine")]
#[case("nr/modulation/demap/qm4/cost", "nr-demapper-saturates", " dB")]
fn a_fault_is_placed(#[case] cases: &str, #[case] fault: &str, #[case] words: &str) {
    ltecheck(&format!("run {cases} --fault {fault}")).exits(1).prints(words);
}

#[test]
#[cfg(unix)]
fn a_program_answers_every_operation() {
    let run = ltecheck(r#"run nr/ --quick --exec '"$LTECHECK" serve' --format json"#).exits(0);
    let [passed, unsupported] = run.total(["passed", "unsupported"]);
    assert!(passed > 900 && unsupported == 0, "{passed}");
}

#[test]
#[cfg(unix)]
#[ignore = "needs a C compiler"]
fn a_library_gets_the_fields_of_a_format_and_the_new_adapter_passes() {
    let desk = Desk::new();
    desk.run("new c . --ldpc").exits(0);
    let more = r#"
        #include <stdio.h>
        int ltecheck_nr_encode(const struct ltecheck_nr_encode_request *request, uint8_t *bits) {
            const struct ltecheck_nr_format *f = request->format;
            printf("%d %d %g %d %d %d %d %d %d %d\n", f->link, f->tbs, f->code_rate_x1024, f->qm, f->layers,
                   f->g, f->rv, f->tbs_lbrm, f->n_blocks_not_sent, request->n_payload);
            return -1;
        }"#;
    desk.write("adapter.c", desk.read("adapter.c") + more);
    let mut cc = std::process::Command::new("cc");
    cc.args("-O1 -Wall -Werror -shared -fPIC adapter.c -o ours.so -lm".split(' '));
    assert!(cc.current_dir(desk.path("")).status().unwrap().success());
    desk.run("run nr/ldpc/decode/base-graph2-z1 --lib ours.so").exits(0).prints("PASS (STUB");
    desk.run("run nr/smoke/encode --lib ours.so --diagnosis-time 0")
        .exits(1)
        .prints("1 24 120 2 1 288 0 -1 0 24");
}

/// A desk with an export of the smoke tests in `bench`, and the built-in chain's answers to it.
fn answered(options: &str) -> (Desk, Vec<Value>) {
    let desk = Desk::new();
    desk.run(&format!("export nr/smoke/ --out bench {options}")).exits(0);
    let answers = desk.feed("serve", &desk.read("bench/requests.jsonl")).exits(0);
    desk.write("answers.jsonl", &answers.out);
    (desk, answers.lines().split_off(1))
}

#[test]
fn a_json_export_is_graded() {
    let (desk, _) = answered("");
    let graded = desk.run("grade bench --responses answers.jsonl --format json").exits(0);
    assert_eq!(graded.total(["passed"]), [SMOKE_CASES]);
}

#[test]
fn a_hex_export_is_graded() {
    let options = "--operations nr_encode --llr-width 8 --llr-scale 1 --symbol-scale 2";
    let (desk, answers) = answered(options);
    desk.run(&format!("export nr/smoke/ --out bench --format hex {options}")).exits(0);
    let text = desk.read("bench/nr_encode.hex");
    let named = text.lines().filter_map(|line| line.split_once(" // ")).skip(4);
    assert_eq!(
        Vec::from_iter(named.map(|(word, name)| format!("{name}={word}"))).join(" "),
        "link=1 tbs=18 code_rate_x1024=1e0000 qm=2 layers=1 g=120 rv=0 tbs_lbrm=0 \
         blocks_not_sent=0 c_init=23008065 payload=18"
    );
    let bits: check_model::BitString = serde_json::from_value(answers[0]["bits"].clone()).unwrap();
    for (flipped, status) in [(0, 0), (1, 1)] {
        let words =
            String::from_iter(bits.to_unpacked().iter().map(|bit| format!("{}\n", bit ^ flipped)));
        desk.write("out.hex", format!("{:x}\n120\n{words}", answers[0]["id"].as_u64().unwrap()));
        desk.run("grade bench --responses out.hex").exits(status);
    }
}

#[test]
#[ignore = "needs Octave"]
fn a_matlab_bench_is_graded() {
    const BENCH: &str = "
        out = fopen('responses/ours.jsonl', 'w');
        load nr_interleave.mat
        for r = requests, ltecheck_respond(out, r, reshape(reshape(r.bits, [], r.qm)', [], 1)); end
        load nr_block_lengths.mat
        for r = requests
            sent = setdiff(0:r.c - 1, r.blocks_not_sent) + 1; unit = r.qm * r.layers; e = zeros(1, r.c);
            e(sent) = unit * floor((r.g / unit + (0:numel(sent) - 1)) / numel(sent));
            ltecheck_respond(out, r, e);
        end
        fclose(out);";
    let desk = Desk::new();
    desk.run("export --quick --out bench --format mat --operations nr_interleave,nr_block_lengths")
        .exits(0);
    let mut octave = std::process::Command::new("octave-cli");
    octave.args(["--norc", "--no-history", "--eval", BENCH]).current_dir(desk.path("bench"));
    assert!(octave.status().unwrap().success());
    assert!(desk.run("grade bench --format json").exits(0).total(["passed"])[0] > 40);
}

#[test]
fn bbdev_stimuli_verify_and_their_outputs_are_graded() {
    let desk = Desk::new();
    let operations = "nr_ldpc_encode,nr_ldpc_decode,nr_encode,nr_decode";
    desk.run(&format!("export nr/smoke/ --out bench --format bbdev --operations {operations}"))
        .exits(0);
    let index: Value = serde_json::from_str(&desk.read("bench/export.json")).unwrap();
    for name in index["files"].as_array().unwrap().iter().filter_map(Value::as_str) {
        desk.run(&format!("verify bench/{name}")).exits(0);
        let text = desk.read(&format!("bench/{name}"));
        assert!(text.contains("RTE_BBDEV_OP_LDPC_"));
        let output = text.split("\n\n").find(|entry| entry.contains("output0")).unwrap();
        desk.write(&format!("bench/responses/{name}"), output);
    }
    assert_eq!(desk.run("grade bench --format json").exits(0).total(["passed"]), [4]);
}
