//! `ltecheck bench`.

use assert_cmd::cargo::cargo_bin_cmd;
use rstest::rstest;
use serde_json::Value;

fn bench(args: &[&str]) -> assert_cmd::assert::Assert {
    cargo_bin_cmd!("ltecheck").arg("bench").args(args).assert()
}

#[test]
fn json_has_the_promised_speeds() {
    let run = bench(&["--format", "json", "--seconds", "0"]).success();
    let report: Value = serde_json::from_slice(&run.get_output().stdout).unwrap();
    assert_eq!(report["version"], 1);
    for key in ["turbo_decode_mbps", "tb_encode_mbps", "tb_decode_mbps", "tb_decode_clean_mbps"] {
        assert!(report[key].as_f64().unwrap() > 0.0, "{key}");
    }
}

#[test]
fn a_filter_and_a_backend_choose_what_is_timed() {
    let run = bench(&["k40", "--backend", "portable", "--seconds", "0"]).success();
    let text = String::from_utf8_lossy(&run.get_output().stdout).into_owned();
    let [title, row] = text.lines().collect::<Vec<_>>()[..] else { panic!("{text}") };
    assert!(title.ends_with("portable") && row.starts_with("turbo_decode_k40 "), "{text}");
}

#[rstest]
#[case(&["--backend", "sse"], "avx512, avx2 and portable")]
#[case(&["--seconds", "NaN"], "from 0 to 600")]
#[case(&["viterbi"], "turbo_decode")]
fn bad_usage_says_what_would_work(#[case] args: &[&str], #[case] hint: &str) {
    let run = bench(args).code(2);
    assert!(String::from_utf8_lossy(&run.get_output().stderr).contains(hint));
}
