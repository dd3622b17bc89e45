//! Golden data that is whole, damaged, or saved on Windows.

use std::fs;

use lte_conformance::{Capabilities, Error, Selection, Suite};
use rstest::rstest;

fn golden_text(name: &str) -> &'static str {
    str::from_utf8(lte_data::GOLDEN.iter().find(|(path, _)| *path == name).unwrap().1).unwrap()
}

/// Loads the smoke test from a copy of the golden data in which `edit` has changed the matching files.
fn load_edited(part: &str, edit: fn(&str) -> String) -> Result<Suite, Error> {
    let folder = tempfile::tempdir().unwrap();
    for (path, _) in lte_data::GOLDEN {
        let (file, text) = (folder.path().join(path), golden_text(path));
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, if path.contains(part) { edit(text) } else { text.to_owned() }).unwrap();
    }
    let mut selection = Selection::matching("smoke/");
    selection.golden = Some(folder.path().into());
    Suite::new(&selection, &Capabilities::default())
}

#[test]
fn manifest() {
    insta::assert_snapshot!(golden_text("manifest.sha256").replace('\r', ""));
}

#[rstest]
#[case::one_digit("smoke", |text: &str| text.replacen("a53c", "a53d", 1), "stages/smoke.jsonl is damaged: its SHA-256")]
#[case::a_file_not_selected("crc", |text: &str| text.replacen("ff", "fe", 1), "stages/crc.jsonl is damaged: its SHA-256")]
#[case::cut_short("smoke", |text: &str| text[..300].into(), "stages/smoke.jsonl is damaged: line 3")]
#[case::newer("smoke", |text: &str| text.replacen("\"version\":1", "\"version\":2", 1), "it is ltecheck-vectors version 2")]
#[case::manifest("manifest", |text: &str| text.replacen("stages/", "../", 1), "is not a hash and a relative path")]
#[case::manifest_cut_short("manifest", |text: &str| text.lines().take(30).map(|line| format!("{line}\n")).collect(), "manifest.sha256 is damaged")]
fn damage_is_named(#[case] part: &str, #[case] edit: fn(&str) -> String, #[case] message: &str) {
    let error = load_edited(part, edit).err().unwrap().to_string();
    assert!(error.contains(message), "{error}");
}

#[test]
fn windows_line_ends_change_nothing() {
    let suite =
        load_edited("", |text| text.lines().map(|line| format!("{line}\r\n")).collect()).unwrap();
    let built_in = Suite::new(&Selection::matching("smoke/"), &Capabilities::default()).unwrap();
    assert_eq!(suite.cases().len(), built_in.cases().len());
}

/// A user's own proposals do not count, however many there are.
#[test]
fn the_golden_data_stay_under_14_mb() {
    const SHIPPED: [&str; 6] = [
        "dl1024-three-entries",
        "dl256-four-reserved",
        "dl256-four-reserved-layout2",
        "dl256-three-reserved",
        "ul256-new-tbs",
        "ul256-reuse-tbs",
    ];
    let proposals = lte_data::SPECS
        .iter()
        .filter_map(|(path, _)| path.strip_prefix("proposals/")?.strip_suffix(".toml"));
    let own: Vec<_> = proposals
        .filter(|name| !SHIPPED.contains(name))
        .map(|name| format!("specs/{name}/"))
        .collect();
    let shipped = lte_data::GOLDEN
        .iter()
        .filter(|(path, _)| !own.iter().any(|folder| path.starts_with(folder)));
    let size_with_lf = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte != b'\r').count();
    let bytes: usize = shipped.map(|(_, bytes)| size_with_lf(bytes)).sum();
    assert!(bytes < 14_000_000, "golden/ has {bytes} bytes, and every build embeds them");
}
