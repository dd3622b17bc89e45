//! The JSON forms and the generators that other languages must be able to follow.

use lte_vectors::digest::Sweep;
use lte_vectors::request::Descramble;
use lte_vectors::{BitString, Excluded, Link, Llrs, Response, Step, Vector, files, stimulus};
use rstest::rstest;

#[rstest]
#[case(r#"[1,-2.5,"inf","-inf"]"#, &[1.0, -2.5, f32::INFINITY, f32::NEG_INFINITY])]
#[case(r#"{"digits":"078f"}"#, &[0.0, 7.0, -8.0, -1.0])]
#[case(r#"{"hard":{"n":3,"hex":"a0"},"magnitude":6}"#, &[-6.0, 6.0, -6.0])]
fn each_form_of_llrs_is_read(#[case] json: &str, #[case] values: &[f32]) {
    assert_eq!(*serde_json::from_str::<Llrs>(json).unwrap(), *values);
}

#[rstest]
#[case(vec![1.0, -7.0, 0.0], r#""llr":{"digits":"190"}"#)]
#[case(vec![0.5, -0.5], r#""llr":{"hard":{"n":2,"hex":"40"},"magnitude":0.5}"#)]
#[case(vec![8.0, 0.1, f32::INFINITY], r#""llr":[8,0.1,"inf"]"#)]
fn stored_llrs_are_compact_and_exact(#[case] values: Vec<f32>, #[case] stored: &str) {
    let step = Step::new(
        Descramble { c_init: 1, llr: values.clone().into() },
        Response::Llr(values.into()),
    );
    let vectors = [Vector::new("a/b", "nothing", vec![step])];
    let text = files::render("test", &vectors).unwrap();
    assert_eq!(text.matches(stored).count(), 2, "{text}");
    assert_eq!(files::parse::<Vector>("file", &text, "test", |_| true).unwrap(), vectors);
}

#[rstest]
#[case(r#"{"n":9,"hex":"ff"}"#, "9 bits take 4 hex digits, not 2")]
#[case(r#"{"n":18446744073709551615,"hex":""}"#, "hex digits, not 0")]
#[case(r#"{"n":8,"hex":"fg"}"#, "bad hexadecimal")]
fn bad_bits_are_refused(#[case] json: &str, #[case] message: &str) {
    let error = serde_json::from_str::<BitString>(json).unwrap_err().to_string();
    assert!(error.contains(message), "{error}");
}

#[test]
fn padding_is_no_part_of_the_bits() {
    assert_eq!(BitString::from_bytes([0xA5, 0xFF], 9), BitString::from_bytes([0xA5, 0x80], 9));
    assert_ne!(BitString::from_bytes([0xA5, 0x7F], 9), BitString::from_bytes([0xA5, 0xFF], 9));
}

#[test]
fn payloads_are_the_gold_sequence() {
    assert_eq!(stimulus::payload(76_359_269, 61).to_hex(), "71ab8d6faaa548d8");
}

#[test]
fn noisy_llrs_have_twice_their_mean_as_variance() {
    let llrs = stimulus::noisy_llrs(&BitString::from_bytes([0; 5000], 40_000), 32, 1);
    let mean = llrs.iter().sum::<f32>() / 40_000.0;
    let variance = llrs.iter().map(|llr| (llr - mean).powi(2)).sum::<f32>() / 40_000.0;
    assert!((mean - 2.0).abs() < 0.05 && (variance - 4.0).abs() < 0.2, "{mean} {variance}");
}

#[test]
fn a_sweep_follows_its_documented_rule() {
    let sweep = Sweep { link: Link::Ul, qm: 4, res: 132, tbs: vec![16, 32] };
    let cell = sweep.cell(2).unwrap();
    let format = cell.formats[3];
    assert_eq!(cell.payload, stimulus::payload(32, 32));
    assert_eq!(
        (format.g, format.rv, format.c_init, format.link),
        (1056, 3, 11, lte_phy::Link::Uplink { n_symb: 11 })
    );
    assert!(sweep.cell(0).is_err() && sweep.cell(3).is_err());
}

#[rstest]
#[case(r#""Turbo-Decode: K>6000""#, "turbo_decode:k>=6001")]
#[case(r#"[{"parameter":"qm","in":[8,10]},{"parameter":"g","min":9}]"#, "qm=8|10,g>=9")]
#[case(r#""viterbi:k>1""#, "`viterbi` is not an operation")]
#[case(r#""size>1""#, "`size` is not a parameter")]
#[case(r#"[{"parameter":"link","min":1}]"#, "has no bounds")]
#[case("[]", "would exclude everything")]
#[case("6", "a condition is a text")]
fn an_excluded_condition_is_read_or_explained(#[case] json: &str, #[case] expected: &str) {
    match serde_json::from_str::<Excluded>(json) {
        Ok(excluded) => assert_eq!(serde_json::to_value(excluded).unwrap(), expected),
        Err(error) => assert!(error.to_string().contains(expected), "{error}"),
    }
}
