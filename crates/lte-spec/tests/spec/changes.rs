//! How a spec changes its base.

use std::fs;

use lte_spec::{Spec, Table};
use lte_tables::{Assignment, DciFormat, Ratio, Undefined};
use rstest::rstest;

use crate::{LIBRARY, builtin, child, text_of, unwaived};

fn first_rows(spec: &Spec) -> Vec<u8> {
    spec.mcs()[..5].iter().map(|entry| entry.i_tbs.unwrap().number()).collect()
}

#[rstest]
#[case("mcs.remove = [3, 1]", [0, 2, 4, 5, 6])]
#[case("mcs.add = [{ index = 1, qm = 2, i_tbs = 9 }]", [0, 9, 1, 2, 3])]
#[case("mcs.move = [{ from = 4, to = 0 }, { from = 0, to = 2 }]", [4, 1, 0, 2, 3])]
#[case("mcs = { remove = [0], set = [{ index = 0, i_tbs = 7 }] }", [7, 2, 3, 4, 5])]
fn entries_are_renumbered(#[case] changes: &str, #[case] rows: [u8; 5]) {
    let spec = child("dl64", changes);
    assert_eq!(first_rows(&spec), rows);
    assert!(
        (0..).zip(spec.mcs()).all(|(index, it)| (it.index, it.printed_index) == (index, index))
    );
}

#[test]
fn a_whole_table_with_a_doubled_index_is_read_by_place() {
    let text = text_of("standard/dl1024.toml")
        .replace("{ index = 13, qm = 8, rate", "{ index = 15, qm = 8, rate");
    let spec = LIBRARY.load_str("misprint", &text).unwrap();
    assert_eq!(spec.tables().cqi, builtin("dl1024").tables().cqi);
    let rules: Vec<_> = unwaived(&spec).iter().map(|finding| finding.rule.name()).collect();
    assert_eq!(rules, ["duplicate-index", "missing-index"]);
}

#[test]
fn a_derived_row_follows_the_rate_of_its_entry() {
    let changes =
        "mcs.set = [{ index = 23, rate = 754 }]\ntbs.rows = [{ i_tbs = 28, derive = 'reuse' }]";
    let (spec, standard) = (child("dl256-three-reserved", changes), builtin("dl256"));
    let i_tbs = "28".parse().unwrap();
    assert_eq!(spec.tables().row(i_tbs), standard.tables().row(i_tbs));
    assert_ne!(spec.tables().row(i_tbs), builtin("dl256-three-reserved").tables().row(i_tbs));
    assert_eq!(unwaived(&spec), []);
}

#[test]
fn a_replaced_row_keeps_its_overhead_and_its_limits() {
    let spec = child("dl256", "tbs.rows = [{ i_tbs = 33, qm = 8, rate = 948, derive = 'reuse' }]");
    assert_eq!(spec.tables().rows, builtin("dl256").tables().rows);
}

#[test]
fn entries_are_scaled_and_interpolated() {
    let spec = builtin("dl1024-three-entries");
    let rates: Vec<_> = spec.mcs()[24..27].iter().map(|entry| entry.rate.unwrap()).collect();
    assert_eq!(rates, [Ratio::new(1643, 2), 885u32.into(), 948u32.into()]);
    let derived = child(
        "dl1024",
        "cqi.set = [{ index = 14, derive = 'interpolate' }, { index = 15, derive = 'scale' }]",
    );
    assert_eq!(derived.tables().cqi, builtin("dl1024").tables().cqi);
}

#[test]
fn a_changed_table_does_not_claim_the_source_of_its_base() {
    let spec = child("dl64", "mcs.remove = [0]");
    assert_eq!(spec.source(Table::Cqi), Some("36.213 V19.3.0 Table 7.2.3-1"));
    assert_eq!(spec.source(Table::Mcs), None);
}

#[test]
fn two_alternatives_for_one_format_are_refused() {
    let spec = child("dl256", "tbs.rows = [{ i_tbs = '33B', formats = ['2C'] }]");
    let rows = ["33A", "33B"].map(|label| label.parse().unwrap());
    let assignment =
        Assignment { format: DciFormat::F2C, alternative_rows: &rows, ..Assignment::new(27, 1) };
    assert_eq!(
        spec.tables().downlink(&assignment),
        Err(Undefined::TwoAlternatives(rows[0], rows[1]))
    );
}

#[test]
fn a_base_may_be_a_path_from_the_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("inner")).unwrap();
    fs::write(folder.path().join("first.toml"), "format = 1\nbase = 'dl64'\nmcs.remove = [0]")
        .unwrap();
    let path = folder.path().join("inner/second.toml");
    fs::write(&path, "format = 1\nbase = '../first.toml'\nmcs.remove = [0]").unwrap();
    let spec = LIBRARY.load(path.to_str().unwrap()).unwrap();
    assert_eq!((spec.name(), first_rows(&spec)), ("second", vec![2, 3, 4, 5, 6]));
}

#[test]
fn a_file_saved_on_windows_reads_the_same() {
    let text =
        format!("\u{feff}{}", text_of("proposals/ul256-reuse-tbs.toml").replace('\n', "\r\n"));
    let utf16 = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let unmarked = text.encode_utf16().skip(1).flat_map(u16::to_be_bytes).collect();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("ul256-reuse-tbs.toml");
    for bytes in [text.into_bytes(), utf16, unmarked] {
        fs::write(&path, bytes).unwrap();
        assert_eq!(
            LIBRARY.load(path.to_str().unwrap()).unwrap().mcs(),
            builtin("ul256-reuse-tbs").mcs()
        );
    }
}
