//! NR's specs, and proposals on them.

use lte_spec::nr::{self, Spec};
use lte_spec::{Diff, Error, Library};
use nr_tables::{Link, Ratio};
use rstest::rstest;

use crate::{LIBRARY, place, text_of};

const QAM4096: &str = r#"
[mcs]
remove = [2, 4, 7, 9, 11]
add = [
  { index = 22, qm = 12, derive = "interpolate" },
  { index = 23, qm = 12, derive = "interpolate" },
  { index = 24, qm = 12, derive = "interpolate" },
  { index = 25, qm = 12, derive = "scale" },
  { index = 31, qm = 12 },
]
"#;

fn try_child(base: &str, changes: &str) -> Result<Spec, Error> {
    LIBRARY.load_any_str("child", &format!("format = 1\nbase = {base:?}\n{changes}\n"))?.nr()
}

/// The rule and the row of each open finding.
fn open(base: &str, changes: &str) -> Vec<String> {
    let findings = nr::check(&try_child(base, changes).unwrap()).into_iter();
    findings
        .filter(|it| it.waiver.is_none())
        .map(|it| format!("{} {}", it.rule, place(&it)))
        .collect()
}

#[test]
fn a_proposal_adds_4096qam() {
    let spec = try_child("nr-1024qam", QAM4096).unwrap();
    assert_eq!(nr::check(&spec), []);
    let entry = |i_mcs| spec.tables().mcs(i_mcs).map(|it| (it.qm, it.code_rate_x1024)).unwrap();
    // A quarter of the way from 10 x 948 to 12 x 948.
    assert_eq!(entry(22), (12, Some(Ratio::new(1659, 2))));
    assert_eq!(
        [entry(25), entry(26), entry(31)],
        [(12, Some(948u32.into())), (2, None), (12, None)]
    );

    let diff = Diff::nr(&LIBRARY.load_any("nr-1024qam").unwrap().nr().unwrap(), &spec);
    let sections = diff.sections(false);
    assert_eq!(sections[0].0, "MCS: 5 removed, 5 added, 0 changed");
    assert_eq!(diff.nr_peaks[3].largest, [Some((26, 1573768)), Some((25, 1901992))]);
}

#[test]
fn a_proposal_may_take_1024qam_to_the_uplink() {
    assert_eq!(
        try_child("nr-1024qam", "link = 'uplink'").unwrap().tables().link,
        Some(Link::Uplink)
    );
}

#[rstest]
#[case("", &[])]
#[case("mcs.set = [{ index = 17, rate = 437 }]", &["efficiency-order 17", "tbs-falls-with-mcs 17"])]
#[case("mcs.set = [{ index = 3, efficiency = 0.4903 }]", &["efficiency 3"])]
#[case("mcs.set = [{ index = 28, rate = 973 }]", &["code-rate 28"])]
#[case("mcs.set = [{ index = 28, rate = 972.5 }]", &[])]
#[case("mcs.add = [{ index = 32, qm = 8 }]", &["index-range 32"])]
#[case("cqi.remove = [15]", &["missing-index 15"])]
fn findings(#[case] changes: &str, #[case] expected: &[&str]) {
    assert_eq!(open("nr-64qam", changes), expected);
}

#[rstest]
#[case("res = 120", "unknown field `res`")]
#[case("standard = 'lte'", "the base is for the other standard")]
#[case("mcs.set = [{ index = 3, i_tbs = '4' }]", "an entry for NR has only")]
#[case("mcs.set = [{ index = 20, pi2_bpsk = true }]", "`pi2_bpsk` is for")]
#[case("mcs.set = [{ index = 9, pi2_bpsk = true }]", "must come to between 1 and 1024")]
#[case("mcs.add = [{ index = 3, qm = 2, efficiency = 2.5 }]", "must come to between 1 and 1024")]
#[case("waivers = [{ rule = 'code-rate', reason = 'none' }]", "matches no finding")]
fn a_bad_proposal_is_refused_at_its_line(#[case] changes: &str, #[case] cause: &str) {
    let message = try_child("nr-64qam", changes).unwrap_err().to_string();
    assert!(message.starts_with("child:3: ") && message.contains(cause), "{message}");
}

#[test]
fn a_spec_of_one_standard_is_not_taken_for_the_other() {
    assert!(LIBRARY.load("nr-64qam").unwrap_err().to_string().contains("is a spec for NR"));
    assert!(try_child("dl64", "").unwrap_err().to_string().contains("is a spec for LTE"));
}

#[rstest]
#[case("base-graph-1", "row = 0, column = 1,", "row = 0, column = 0,", "must ascend")]
#[case("base-graph-2", "column = 51,", "column = 52,", "42 rows and 52 columns")]
#[case("lifting-sizes", "[3, 6,", "[3, 4,", "4 is listed twice")]
#[case("tbs", " 3824,", "", "must ascend to 3824")]
#[case("limited-buffer", "from = 33", "from = 1", "must ascend from 1")]
#[case("reference-channels", "G-FR1-A1-2\"", "G-FR1-A1-1\"", "another channel has this name")]
fn a_bad_shared_table_is_named(
    #[case] file: &str,
    #[case] old: &str,
    #[case] new: &str,
    #[case] cause: &str,
) {
    let path = format!("nr/common/{file}.toml");
    let text = text_of(&path).replacen(old, new, 1);
    let files = lte_data::SPECS
        .iter()
        .map(|&(name, bytes)| (name, if name == path { text.as_bytes() } else { bytes }));
    let message = Library::new(files).unwrap().nr_common().unwrap_err().to_string();
    assert!(message.starts_with(&format!("specs/{path}:")) && message.contains(cause), "{message}");
}
