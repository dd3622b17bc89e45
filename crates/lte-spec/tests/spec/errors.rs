//! A bad spec gets an error that names its line, never a panic.

use std::fs;

use lte_spec::Library;
use miette::Diagnostic;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use rstest::rstest;

use crate::{LIBRARY, text_of, try_child};

#[rstest]
#[case("dl64", "colour = 1", "unknown field `colour`")]
#[case("dl64", "res = = 1", "")]
#[case("dl64", "res = 169", "expected a whole number from 1 to 168")]
#[case("dl64", "res = 99999999999999999999999999999999999999999", "")]
#[case("dl64", "max_rate = 93", "above 0 and at most 1")]
#[case("dl64", "max_rate = 0", "above 0 and at most 1")]
#[case("dl64", "max_rate = 9.3e-7", "expected a number such as")]
#[case("dl64", "max_rate = 9.3e40", "expected a number such as")]
#[case("dl64", "cqi.target_bler = 10", "0.1 for 10%")]
#[case("dl64", "cqi.target_bler = 1", "0.1 for 10%")]
#[case("dl64", "mcs.target_bler = 0.1", "belongs to the CQI table")]
#[case("dl64", "cqi.set = [{ index = 15, reserved = true, qm = 6 }]", "a reserved entry has no")]
#[case("dl64", "mcs.set = [{ index = 31, reserved = true }]", "is for CQI entries")]
#[case("dl64", "layers.derive = 'last-block'", "by qpp or reuse")]
#[case("ul64", "mcs.set = [{ index = 28, qm = 12 }]", "stops at 1024QAM")]
#[case("ul64", "tbs.rows = [{ i_tbs = 37, qm = 12 }]", "stops at 1024QAM")]
#[case("dl64", "snr = [{ source = 'a', qm = 2, points = [{ db = 1 }] }]", "needs `rate`")]
#[case(
    "dl64",
    "snr = [{ source = 'a', qm = 2, points = [{ rate = 9, tbs = 16, db = 1 }] }]",
    "or neither"
)]
#[case(
    "dl64",
    "goals.even_spacing = [{ table = 'tbs', from = 1, to = 3, like = [4], tolerance = 1 }]",
    "a first and a last"
)]
#[case("dl64", "max_rate = nan", "expected a number such as")]
#[case("dl64", "max_rate = 0.9300001", "expected a number such as")]
#[case("dl64", "link = 'uplink'", "the base is for the downlink")]
#[case("dl64", "selection = { formats = ['3'], rntis = [] }", "expected a DCI format: 0, 1, 1A")]
#[case("dl64", "selection = { formats = ['4'], rntis = [] }", "does not schedule the downlink")]
#[case("ul256-new-tbs", "selection = { formats = [], rntis = [] }", "to fall back to")]
#[case("dl64", "mcs.remove = [32]", "there is no MCS 32")]
#[case("dl64", "cqi.remove = [3, 3]", "there is no CQI 3")]
#[case(
    "dl64",
    "mcs.move = [{ from = 1, to = 2 }, { from = 3, to = 2 }]",
    "two entries go to index 2"
)]
#[case("dl64", "mcs.set = [{ index = 1, qm = 3 }]", "2, 4, 6, 8 or 10")]
#[case("dl64", "mcs.set = [{ index = 1, i_tbs = '3x3' }]", "an I_TBS label")]
#[case("dl64", "mcs.set = [{ index = 29, rate = 100 }]", "has no rate")]
#[case("dl64", "mcs.set = [{ index = 29, rv = 1 }]", "for the uplink")]
#[case("dl64", "mcs.add = [{ index = 1, i_tbs = 1 }]", "needs `qm`")]
#[case("dl64", "mcs.set = [{ index = 0, derive = 'scale' }]", "entry 0: scaling needs")]
#[case(
    "dl64",
    "cqi.set = [{ index = 15, derive = 'interpolate' }]",
    "entry 15: interpolation needs"
)]
#[case("dl64", "cqi.add = [{ index = 0, qm = 2, rate = 1 }]", "out of range")]
#[case("dl64", "cqi.add = [{ index = 1, qm = 2 }]", "needs `qm` and `rate`")]
#[case("ul64", "mcs.set = [{ index = 29, qm = 2 }]", "or `rv` alone")]
#[case(
    "dl64",
    "tbs.rows = [{ i_tbs = 40, sizes = [16, 32] }]",
    "110 sizes, one for each N_PRB, not 2"
)]
#[case("dl64", "tbs.rows = [{ i_tbs = 40 }]", "needs `sizes` or `derive`")]
#[case(
    "dl64",
    "tbs.rows = [{ i_tbs = 40, derive = 'reuse' }]",
    "row 40: `derive` needs `qm` and `rate`"
)]
#[case(
    "dl64",
    "tbs.rows = [{ i_tbs = 9, derive = 'qpp', rate = 9, max_tbs = 8 }]",
    "row 9: no candidate"
)]
#[case("dl64", "tbs.rows = [{ i_tbs = 1 }, { i_tbs = '1' }]", "stated twice")]
#[case("dl64", "tbs.rows = [{ i_tbs = 1, rate = 1, code_rate = 1 }]", "not both")]
#[case("dl64", "tbs.set = [{ i_tbs = 1, n_prb = 111, tbs = 16 }]", "from 1 to 110")]
#[case("dl64", "tbs.set = [{ i_tbs = 1, n_prb = 1, tbs = 0 }]", "from 1 to 1000000")]
#[case("dl64", "tbs.remove = [40]", "there is no row 40")]
#[case("dl64", "layers.two = [[1, 2], [1, 3]]", "listed twice")]
#[case("dl64", "layers.two = [[1, 2, 3]]", "expected [one-layer size")]
#[case("dl64", "bit_swap = { permutation = [0, 0], period = 2 }", "each once")]
#[case(
    "dl64",
    "waivers = [{ rule = 'fillers', reason = 'why' }]",
    "expected a rule: duplicate-index"
)]
#[case("dl64", "waivers = [{ rule = 'code-rate', reason = ' ' }]", "needs a reason")]
fn a_bad_line_is_named(#[case] base: &str, #[case] line: &str, #[case] cause: &str) {
    let error = try_child(base, line).unwrap_err();
    let message = error.to_string();
    assert!(message.starts_with("child:3: ") && message.contains(cause), "{message}");
    assert!(error.source_code().is_some() && error.labels().is_some());
}

#[rstest]
#[case("", "x:1: a spec starts with `format = 1`")]
#[case("shape = 'new'\nformat = 2", "x:2: spec format 2 is newer than 1")]
#[case("format = 1", "x:1: a spec needs a `base`")]
#[case(
    "format = 1\nbase = 'dl65'",
    "x:2: there is no spec named \"dl65\"; the built-in ones are dl64, dl256, dl1024"
)]
#[case("format = 1\nbase = 'Cargo.toml'", "x:2: there is no spec named")]
fn a_bad_start_is_named(#[case] text: &str, #[case] expected: &str) {
    let message = LIBRARY.load_str("x", text).unwrap_err().to_string();
    assert!(message.starts_with(expected), "{message}");
}

#[rstest]
#[case("max_rate = 0,93", true)]
#[case("cqi.set = [{ index = 3, efficiency = 0,377 }]", true)]
#[case("cqi.set = [{ index = 3,qm = 3 }]", false)]
fn a_decimal_comma_gets_a_hint(#[case] line: &str, #[case] hinted: bool) {
    assert_eq!(try_child("dl64", line).unwrap_err().help().is_some(), hinted);
}

#[rstest]
#[case("cqi.set\u{A0}=\u{202F}[{ index = 14, rate = 8.82e2 }]")]
#[case("\u{200B}cqi.set = [{ index = 14, rate = +88_200E-2 }]")]
#[case("cqi = { source = “Table 5”, set = [{ index = 14, rate = 882 }] }")]
#[case("cqi\u{A0}= { source = \"“Table 5”\", set = [{ index = 14, rate = 882 }] }")]
fn text_pasted_from_a_word_processor_is_read(#[case] line: &str) {
    assert_eq!(try_child("dl256", line).unwrap().cqi()[13].rate, Some(882u32.into()));
}

#[test]
fn a_valid_file_keeps_its_characters_and_a_bad_character_is_named() {
    assert_eq!(try_child("dl64", "title = '“a”\u{A0}–'").unwrap().title(), "“a”\u{A0}–");
    let error = try_child("dl64", "res = １２０").unwrap_err();
    assert!(error.help().unwrap().to_string().contains("U+FF11"));
}

#[test]
fn chains_of_bases_are_limited_and_cycles_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = |number: usize| folder.path().join(format!("{number}.toml"));
    let write = |number, base: &str| {
        fs::write(path(number), format!("format = 1\nbase = '{base}'")).unwrap()
    };
    let load = |number| LIBRARY.load(path(number).to_str().unwrap()).map_err(|it| it.to_string());
    write(2, "dl64");
    (3..=17).for_each(|number| write(number, &format!("{}.toml", number - 1)));
    assert!(load(16).is_ok());
    assert!(load(17).unwrap_err().contains("the chain of bases is longer than 16"));
    write(2, "./3.toml");
    assert!(load(4).unwrap_err().contains("2.toml:2: the bases form a cycle"));
}

#[test]
fn sizes_are_limited() {
    let refusal = |changes: String| try_child("dl64", &changes).unwrap_err().to_string();
    assert!(refusal("#".repeat(1 << 20)).contains("larger than the limit of 1048576 bytes"));
    let entries: String = (32..70).map(|index| format!("{{ index = {index}, qm = 2 }},")).collect();
    assert!(refusal(format!("mcs.add = [{entries}]")).contains("more than 32 added entries"));
    let rows: String =
        (40..140).map(|row| format!("{{ i_tbs = {row}, derive = 'qpp' }},")).collect();
    assert!(refusal(format!("tbs.rows = [{rows}]")).contains("more than 128 rows"));
    assert!(refusal(format!("res = {}", "[".repeat(100_000))).starts_with("child:3: "));
}

#[rstest]
#[case("turbo", "k = 48, f1 = 7", "k = 48, f1 = 6", "do not give a permutation")]
#[case("turbo", "k = 48,", "k = 40,", "must ascend")]
#[case("turbo", "0, 16, 8,", "0, 16, 16,", "each once")]
#[case("dci-1c", "40, 56,", "40,", "expected 32 sizes, not 31")]
fn a_bad_shared_table_is_named(
    #[case] file: &str,
    #[case] old: &str,
    #[case] new: &str,
    #[case] cause: &str,
) {
    let path = format!("standard/common/{file}.toml");
    let text = text_of(&path).replacen(old, new, 1);
    let files = lte_data::SPECS
        .iter()
        .map(|&(name, bytes)| (name, if name == path { text.as_bytes() } else { bytes }));
    let message = Library::new(files).unwrap_err().to_string();
    assert!(
        message.starts_with(&format!("specs/{path}:")) && message.ends_with(cause),
        "{message}"
    );
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    #[ignore = "slow"]
    fn extreme_values_never_panic(
        name in select(&["dl1024-three-entries", "dl256-three-reserved", "ul256-new-tbs"][..]),
        edits in prop::collection::vec(
            (any::<Index>(), select(&["0", "1", "2", "10", "167", "255", "0.000001", "9.999997", "1023.999983", "1000000"][..])),
            1..4,
        ),
    ) {
        let mut text = text_of(&format!("proposals/{name}.toml"));
        for (which, value) in edits {
            let starts: Vec<_> = text.match_indices("= ").map(|(at, _)| at + 2).collect();
            let start = *which.get(&starts);
            let length = text[start..].find(|it: char| !it.is_ascii_digit() && it != '.').unwrap_or(0);
            if length > 0 {
                text.replace_range(start..start + length, value);
            }
        }
        match LIBRARY.load_str("edited", &text) {
            Ok(spec) => {
                prop_assert!(lte_spec::check(&spec).iter().all(|it| !it.message.is_empty()));
                prop_assert!(lte_spec::notes(&spec).iter().all(|it| !it.message.is_empty()));
            }
            Err(error) => prop_assert!(error.to_string().starts_with("edited:")),
        }
    }
}
