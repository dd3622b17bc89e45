use lte_spec::{Library, Rule};

use crate::{LIBRARY, child, place, text_of, try_child, unwaived};

const TWO_FILLERS: &str =
    "tbs.set = [{ i_tbs = 10, n_prb = 20, tbs = 3504 }, { i_tbs = 10, n_prb = 21, tbs = 3760 }]";

#[test]
fn a_waiver_covers_only_its_place() {
    let waiver = "waivers = [{ rule = 'tbs-filler', rows = [10], columns = [20], reason = 'why' }]";
    let findings = lte_spec::check(&child("dl64", &format!("{TWO_FILLERS}\n{waiver}")));
    let fillers = findings.iter().filter(|finding| finding.rule == Rule::TbsFiller);
    let states: Vec<_> = fillers.map(|it| (place(it), it.waiver.as_deref())).collect();
    assert_eq!(states, [("10/20".into(), Some("why")), ("10/21".into(), None)]);
}

#[test]
fn a_waiver_that_matches_nothing_is_an_error() {
    for place in [
        "rule = 'tbs-unequal-blocks'",
        "rule = 'tbs-filler', table = 'layers'",
        "rule = 'tbs-filler', rows = [11]",
    ] {
        let text = format!("{TWO_FILLERS}\nwaivers = [{{ {place}, reason = 'why' }}]");
        let error = try_child("dl64", &text).unwrap_err().to_string();
        assert!(
            error.starts_with("child:4: this waiver") && error.ends_with("matches no finding"),
            "{error}"
        );
    }
}

#[test]
fn a_shared_waiver_must_match_in_some_spec() {
    let path = "standard/common/tbs.toml";
    let corrected = text_of(path).replacen("[\n    328,", "[\n     88,", 1);
    let files = lte_data::SPECS
        .iter()
        .map(|&(name, bytes)| (name, if name == path { corrected.as_bytes() } else { bytes }));
    let error = Library::new(files).unwrap().load_all().unwrap_err().to_string();
    assert!(error.starts_with("specs/standard/common/tbs.toml:"), "{error}");
    assert!(error.ends_with("this waiver of `code-rate` matches no finding"), "{error}");
}

#[test]
fn an_inherited_waiver_does_not_cover_a_changed_value() {
    assert_eq!(unwaived(&child("dl256-three-reserved", "")), []);
    let places =
        |base, change| unwaived(&child(base, change)).iter().map(place).collect::<Vec<_>>();
    assert_eq!(places("dl256-three-reserved", "mcs.set = [{ index = 3, efficiency = 9 }]"), ["3"]);
    assert_eq!(places("dl64", "tbs.set = [{ i_tbs = 6, n_prb = 1, tbs = 336 }]"), ["6/1"]);
    assert_eq!(places("dl64", "tbs.set = [{ i_tbs = 6, n_prb = 1, tbs = 88 }]"), [""; 0]);
}

#[test]
fn a_copy_with_one_rate_changed_loads_and_says_what_no_longer_fits() {
    let copy = text_of("proposals/dl256-three-reserved.toml").replace("rate = 753", "rate = 760");
    let findings = unwaived(&LIBRARY.load_str("copy", &copy).unwrap());
    assert_eq!((findings[0].rule, place(&findings[0])), (Rule::Efficiency, "23".into()));
    assert!(findings.len() > 10);
    assert!(
        findings[1..].iter().all(|it| it.rule == Rule::Derivation && place(it).starts_with("28/"))
    );
}

#[test]
fn a_finding_is_inherited_only_if_the_base_has_it() {
    let findings = lte_spec::check(&child("dl256-three-reserved", TWO_FILLERS));
    let (inherited, own): (Vec<_>, Vec<_>) = findings.iter().partition(|it| it.inherited);
    assert_eq!(
        own.into_iter().map(place).collect::<Vec<_>>(),
        ["10/20", "10/21", ""],
        "and two new sizes"
    );
    assert_eq!(inherited.len(), lte_spec::check(&crate::builtin("dl256-three-reserved")).len());
    assert!(lte_spec::check(&crate::builtin("dl64")).iter().all(|it| !it.inherited));
}
