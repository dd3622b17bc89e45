//! `ltecheck bench`.

use rstest::rstest;

use crate::desk::ltecheck;

#[test]
fn json_has_the_promised_speeds() {
    let report = ltecheck("bench --format json --seconds 0").exits(0).json();
    assert_eq!(report["version"], 1);
    for key in ["turbo_decode_mbps", "tb_encode_mbps", "tb_decode_mbps", "tb_decode_clean_mbps"] {
        assert!(report[key].as_f64().unwrap() > 0.0, "{key}");
    }
    for key in ["ldpc_decode_mbps", "nr_encode_mbps", "nr_decode_mbps"] {
        assert!(report[key].as_f64().unwrap() > 0.0, "{key}");
    }
    for case in ["rv0", "rv1", "rv2", "high_rate"] {
        assert!(report[format!("long_{case}_mbps")].as_f64().unwrap() > 0.0, "{case}");
    }
}

#[test]
fn a_filter_and_a_backend_choose_what_is_timed() {
    let text = ltecheck("bench k40 --backend portable --seconds 0").exits(0).out;
    let [title, row] = text.lines().collect::<Vec<_>>()[..] else { panic!("{text}") };
    assert!(title.ends_with("portable") && row.starts_with("turbo_decode_k40 "), "{text}");
}

#[rstest]
#[case("bench --backend sse", "avx512, avx2 and portable")]
#[case("bench --seconds NaN", "from 0 to 600")]
#[case("bench viterbi", "turbo_decode")]
fn bad_usage_says_what_would_work(#[case] line: &str, #[case] hint: &str) {
    ltecheck(line).refuses(hint);
}
