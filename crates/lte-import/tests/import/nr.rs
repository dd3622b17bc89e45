//! NR's tables, whose MCS have a code rate and no TBS index.

use lte_import::{Document, Error, Import, Pick};
use lte_spec::AnySpec;
use rstest::rstest;

use crate::{LIBRARY, assert_contains, assert_refused, shared};

const HEADER: &str =
    "MCS Index IMCS,Modulation Order Qm,Target code Rate R x 1024,Spectral efficiency\n";

fn import(file: &str, base: &str) -> Result<(Import, AnySpec), Error> {
    let document = Document::from_bytes(file.as_bytes(), "file")?;
    let import = Import::new(&document, &[Pick::Number(1)], &LIBRARY, base)?;
    let spec = LIBRARY.load_any_str("imported", &import.to_toml(base)).unwrap();
    Ok((import, spec))
}

#[rstest]
#[case(
    "nr-256qam",
    "27,8,940,7.3438\n28,2,reserved\n",
    "{ index = 27, rate = 940, efficiency = 7.3438 }"
)]
#[case(
    "nr-precoded-64qam",
    "0,q,250/ q,0.2441\n",
    "{ index = 0, rate = 125, efficiency = 0.2441 }"
)]
#[case("nr-precoded-64qam", "1,2,157,0.3066\n", "{ index = 1, pi2_bpsk = false }")]
#[case("nr-precoded-64qam", "2,q,386/q,0.3770\n", "{ index = 2, pi2_bpsk = true }")]
#[case(
    "nr-1024qam",
    "26,12,822,9.6328\n",
    "{ index = 26, qm = 12, rate = 822, efficiency = 9.6328 }"
)]
fn states_what_differs(#[case] base: &str, #[case] rows: &str, #[case] change: &str) {
    let (import, _) = import(&format!("{HEADER}{rows}"), base).unwrap();
    let toml = import.to_toml(base);
    assert_contains(&toml, change);
    assert_eq!(toml.matches("index =").count(), 1, "{toml}");
}

#[rstest]
#[case("0,q,240,0.2344\n", "is not a code rate over q")]
#[case("0,2,240/q,0.2344\n", "is not a code rate")]
#[case("3,2,251,0.4902\n4,2,,\n5,2,379,0.7402\n", "MCS 4 has no rate")]
#[case("1,2,120,0.2344\n2,2,157,0.3066\n3,2,193,0.377\n4,2,251,0.4902\n", "counts from 1")]
fn a_faulty_table_is_refused(#[case] rows: &str, #[case] cause: &str) {
    assert_contains(
        &import(&format!("{HEADER}{rows}"), "nr-64qam").unwrap_err().to_string(),
        cause,
    );
}

#[test]
fn a_reserved_entry_with_q_is_a_row_like_any_other() {
    let file =
        "MCS,Qm,R x 1024,SE,Note\n2,2,193,0.3770,kept\n28,q,reserved,,kept\n29,2,reserved,,kept\n";
    let document = Document::from_bytes(file.as_bytes(), "file").unwrap();
    assert_eq!(document.tables()[0].extent().unwrap(), "MCS 2, 28, 29");
}

#[test]
fn a_table_of_the_other_standard_is_refused() {
    assert_refused(format!("{HEADER}0,2,120,0.2344\n"), "dl256", "no TBS index, as in NR");
    let refusal = |file| import(file, "nr-256qam").unwrap_err().to_string();
    assert_contains(&refusal("MCS,Qm,I_TBS\n0,2,0\n"), "has LTE's form");
    assert_contains(&refusal("I_TBS,1,2\n0,16,32\n"), "sizes follow from a rule");
}

#[rstest]
#[ignore = "needs the shared folder"]
fn each_mcs_table_of_the_standard_is_reached_from_each_other(
    #[values(
        "64qam",
        "256qam",
        "1024qam",
        "64qam-low-se",
        "precoded-64qam",
        "precoded-64qam-low-se"
    )]
    name: &str,
) {
    let path = shared(&format!("nr/standard/mcs_{}.csv", name.replace('-', "_")));
    let (file, own) = (std::fs::read_to_string(path).unwrap(), format!("nr-{name}"));
    let wanted = LIBRARY.load_any(&own).unwrap().nr().unwrap();
    for base in LIBRARY.nr_names() {
        let (import, spec) = import(&file, base).unwrap_or_else(|error| panic!("{base}: {error}"));
        assert_eq!(import.differs(), base != own, "{base}");
        assert_eq!(spec.nr().unwrap().tables().mcs, wanted.tables().mcs, "{base}");
    }
}
