//! What a proposal needs beyond the five: 4096QAM, derived translations, reserved CQI entries and a
//! target BLER.

use lte_spec::{Diff, Rule, Spec};
use lte_tables::{Assignment, ITbs, Ratio, Undefined, bits_with_crcs, code_rate};
use rstest::rstest;

use crate::{LIBRARY, builtin, child, unwaived};

const EXAMPLE: &str = include_str!("../../../../docs/dl4096.toml");

fn example(text: &str) -> Spec {
    LIBRARY.load_str("dl4096", text).unwrap()
}

#[test]
fn the_worked_example_is_short_and_causes_no_finding() {
    assert!(EXAMPLE.lines().count() <= 30);
    let spec = example(EXAMPLE);
    let findings = lte_spec::check(&spec);
    assert!(findings.iter().all(|it| it.inherited && it.waiver.is_some()), "{findings:#?}");
    let top = spec.tables().downlink(&Assignment::new(25, 100)).unwrap();
    // 948 / 1024 x 12 x 136 x 100 = 151087.5 bits, and 25 blocks of 6016 are the nearest.
    assert_eq!((top.qm, top.tbs), (12, 25 * (6016 - 24) - 24));
}

#[test]
fn a_rate_that_cannot_be_derived_is_asked_for() {
    let text = EXAMPLE.replace("rate = 948", "derive = 'scale'");
    let error = LIBRARY.load_str("x", &text).unwrap_err();
    assert!(error.to_string().ends_with("state `rate`"), "{error}");
}

#[test]
fn without_the_rule_the_translations_are_missing() {
    let findings = unwaived(&example(&EXAMPLE.replace("layers.derive", "# ")));
    assert!(findings.len() > 200 && findings.iter().all(|it| it.rule == Rule::MissingTranslation));
}

#[rstest]
fn a_derived_translation_multiplies_the_size_within_the_cap(
    #[values("qpp", "reuse")] method: &str,
) {
    let spec = example(&EXAMPLE.replacen("qpp", method, 1));
    assert_eq!(unwaived(&spec), []);
    let (base, tables) = (builtin("dl1024"), spec.tables());
    let mut derived = 0;
    for (n_prb, layers) in (1..=110).flat_map(|n_prb| (2..=4u8).map(move |layers| (n_prb, layers)))
    {
        let cell = tables.cell(ITbs::plain(40), n_prb, layers).unwrap();
        let Some(from) = cell.translated_from else { continue };
        if let Ok(listed) = base.tables().translate(from, layers) {
            assert_eq!(cell.tbs, listed);
            continue;
        }
        let factor = bits_with_crcs(cell.tbs) as f64 / bits_with_crcs(from) as f64;
        assert!((factor / f64::from(layers) - 1.0).abs() <= 0.03, "{cell:?}");
        assert!(code_rate(cell.tbs, 12 * 136 * n_prb * u32::from(layers)) <= Some(tables.max_rate));
        derived += 1;
    }
    assert!(derived > 100, "{derived}");
}

/// The standard's own translations of its large sizes, taken away and derived again.
#[test]
fn the_rule_gives_the_standards_sizes_for_256qam() {
    let removed = ["76208", "78704", "81176", "84760", "87936", "90816", "93800", "97896"];
    let path = "standard/common/layers.toml";
    let mut text = crate::text_of(path);
    for from in removed {
        text = text.replace(&format!("[{from},"), &format!("[9{from},"));
    }
    let files = lte_data::SPECS
        .iter()
        .map(|&(name, bytes)| (name, if name == path { text.as_bytes() } else { bytes }));
    let library = lte_spec::Library::new(files).unwrap();
    let spec = library.load_str("x", "format = 1\nbase = 'dl256'\nlayers.derive = 'qpp'").unwrap();
    let standard = builtin("dl256");
    for (from, layers) in removed.iter().flat_map(|from| [2, 4].map(|n| (from.parse().unwrap(), n)))
    {
        assert_eq!(
            spec.tables().translate(from, layers),
            standard.tables().translate(from, layers)
        );
    }
}

#[test]
fn a_listed_translation_wins_and_a_child_keeps_the_rule() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let base = "format = 1\nbase = 'dl1024'\nlayers = { derive = 'qpp', two = [[128496, 257016]] }";
    let change =
        "format = 1\nbase = 'a.toml'\ntbs.set = [{ i_tbs = 37, n_prb = 110, tbs = 140736 }]";
    std::fs::write(path("a.toml"), base).unwrap();
    std::fs::write(path("b.toml"), change).unwrap();
    let spec = LIBRARY.load(path("b.toml").to_str().unwrap()).unwrap();
    assert_eq!(spec.tables().translate(128_496, 2), Ok(257_016));
    // 23 full code blocks become 46.
    assert_eq!(spec.tables().translate(140_736, 2), Ok(46 * 6120 - 24));
    assert!(builtin("dl1024").tables().translate(128_496, 2).is_err());
}

#[test]
fn a_reserved_cqi_has_an_index_and_no_meaning() {
    let spec = child(
        "dl64",
        "goals = { cqi_in_mcs = { from = 2 }, mcs_between_cqis = { from = 2 } }\n\
         cqi.set = [{ index = 12, reserved = true }, { index = 15, reserved = true }]",
    );
    assert_eq!(unwaived(&spec), []);
    assert_eq!(spec.tables().cqi(15), Err(Undefined::Cqi(15)));
    assert_eq!(spec.tables().cqi(13), builtin("dl64").tables().cqi(13));
    let sections = Diff::new(&builtin("dl64"), &spec).sections(false);
    assert!(sections[0].1.contains(&"+ 15  reserved".into()), "{sections:?}");
}

#[test]
fn rules_for_rates_pass_over_a_reserved_cqi() {
    let changes = "cqi.set = [{ index = 12, reserved = true }, { index = 13, derive = 'interpolate' }, \
                   { index = 14, reserved = true }, { index = 15, rate = 900 }]";
    let spec = child("dl64", changes);
    // Midway between CQI 11 at 567 and CQI 15 at 900.
    assert_eq!(spec.cqi()[12].rate, Some(Ratio::new(734, 1)));
    let changes =
        "cqi.set = [{ index = 14, reserved = true }, { index = 15, qm = 8, derive = 'scale' }]";
    assert_eq!(child("dl64", changes).cqi()[14].rate, Some(Ratio::new(772, 1)));
}

#[test]
fn the_target_bler_is_ten_percent_unless_stated() {
    let (base, spec) = (builtin("dl256"), child("dl256", "cqi.target_bler = 1e-5"));
    assert_eq!([base.target_bler(), spec.target_bler()], [0.1, 0.00001]);
    assert_eq!(spec.source(lte_spec::Table::Cqi), base.source(lte_spec::Table::Cqi));
    assert_eq!(Diff::new(&base, &spec).sections(false)[0].1, ["cqi.target_bler 0.1 -> 0.00001"]);
}
