//! What is written can be read.

use lte_report::tables::{Format, Kind, changes, render};
use lte_spec::{Entry, Spec};
use rstest::rstest;

use crate::{LIBRARY, assert_contains, import};

/// All that a table shows of its entries.
fn shown(entries: &[Entry]) -> Vec<String> {
    let show = |entry: &Entry| {
        let Entry { index, qm, i_tbs, alternatives, after, .. } = entry;
        format!("{index} {qm:?} {i_tbs:?} {alternatives:?} {after:?} {}", entry.rv.unwrap_or(0))
    };
    entries.iter().map(show).collect()
}

fn rates(entries: &[Entry]) -> Vec<String> {
    let rate = |entry: &Entry| {
        Some(format!(
            "{:.4} {:.4}",
            entry.rate?,
            entry.printed_efficiency.map(|it| it.value()).or(entry.efficiency())?
        ))
    };
    entries.iter().filter_map(rate).collect()
}

#[track_caller]
fn assert_same(imported: &Spec, spec: &Spec, kind: Kind) {
    match kind {
        Kind::Cqi => assert_eq!(
            (shown(imported.cqi()), rates(imported.cqi())),
            (shown(spec.cqi()), rates(spec.cqi()))
        ),
        Kind::Mcs => assert_eq!(shown(imported.mcs()), shown(spec.mcs())),
        _ => {
            for row in spec.tables().rows {
                assert_eq!(imported.tables().row(row.i_tbs).unwrap(), row);
            }
        }
    }
}

#[rstest]
fn a_whole_spec_comes_back_over_another_base(
    #[values(Format::Text, Format::Markdown, Format::Json, Format::Html, Format::Docx)]
    format: Format,
) {
    for (name, base) in [
        ("dl256-three-reserved", "dl1024"),
        ("dl1024-three-entries", "dl64"),
        ("ul256-reuse-tbs", "ul256"),
    ] {
        let spec = LIBRARY.load(name).unwrap();
        let imported = import(render(&spec, None, &[], format).unwrap(), base).spec;
        for kind in [Kind::Cqi, Kind::Mcs, Kind::Tbs] {
            assert_same(&imported, &spec, kind);
        }
        assert_eq!(rates(imported.mcs()), rates(spec.mcs()), "{name}");
    }
}

#[rstest]
fn one_table_comes_back(
    #[values(Format::Csv, Format::Tsv)] format: Format,
    #[values(Kind::Cqi, Kind::Mcs, Kind::Tbs)] kind: Kind,
) {
    let spec = LIBRARY.load("dl256-three-reserved").unwrap();
    let file = render(&spec, Some(kind), &[], format).unwrap();
    assert_same(&import(&file, "dl64").spec, &spec, kind);
    assert_eq!(import(&file, spec.name()).changes, "");
}

#[rstest]
fn reserved_entries_4096qam_and_derived_translations_come_back(
    #[values(Format::Text, Format::Markdown, Format::Json, Format::Csv, Format::Docx)]
    format: Format,
) {
    let text = r#"
        format = 1
        base = "dl1024"
        cqi = { remove = [1, 15], add = [{ index = 1, reserved = true }, { index = 15, qm = 12, rate = 948 }] }
        mcs.set = [{ index = 26, qm = 12, qm_second_slot = 12 }]
        layers.derive = "qpp"
    "#;
    let spec = LIBRARY.load_str("next", text).unwrap();
    let back = |kind, base| import(render(&spec, Some(kind), &[], format).unwrap(), base).spec;
    for kind in [Kind::Cqi, Kind::Mcs] {
        assert_same(&back(kind, "dl1024"), &spec, kind);
    }
    assert!(back(Kind::Cqi, "dl64").cqi()[0].reserved);
    let translations = spec.tables().translations;
    assert_ne!(translations, LIBRARY.load("dl1024").unwrap().tables().translations);
    assert_eq!(back(Kind::Layers, "dl1024").tables().translations, translations);
}

#[rstest]
#[case(Format::Html, "&lt;script&gt;")]
#[case(Format::Markdown, "\\<script\\> \\| \"a\"")]
#[case(Format::Json, "<script> | \\\"a\\\"")]
fn a_name_stays_text(#[case] format: Format, #[case] expected: &str) {
    let spec = LIBRARY.load_str("<script> | \"a\"", "format = 1\nbase = \"dl64\"").unwrap();
    let text = String::from_utf8(render(&spec, Some(Kind::Cqi), &[], format).unwrap()).unwrap();
    assert_contains(&text, expected);
    assert!(format == Format::Json || !text.contains("<script>"));
}

#[test]
fn what_a_spec_lacks_is_refused() {
    let spec = LIBRARY.load("ul64").unwrap();
    let refusal =
        |table, rows: &[_]| render(&spec, table, rows, Format::Csv).unwrap_err().to_string();
    assert_eq!(refusal(Some(Kind::Cqi), &[]), "ul64 has no CQI table");
    assert_eq!(refusal(Some(Kind::Tbs), &["50".parse().unwrap()]), "ul64 has no TBS row 50");
    assert_contains(&refusal(None, &[]), "one table");
}

#[test]
fn scaled_entries_are_marked() {
    let shown = |name| render(&LIBRARY.load(name).unwrap(), Some(Kind::Mcs), &[], Format::Text);
    let shown = |name| String::from_utf8(shown(name).unwrap()).unwrap();
    assert_contains(&shown("dl1024-6bit"), "For MCS 44..58, the PRB count is scaled");
    assert!(!shown("dl1024").contains("scaled"));
    assert_eq!(import(shown("dl1024-6bit"), "dl1024-6bit").changes, "");
}

#[rstest]
#[case("dl64", "dl256-three-reserved")]
#[case("dl256", "dl1024-three-entries")]
#[case("dl256", "dl256-four-reserved")]
#[case("ul64", "ul256-reuse-tbs")]
fn accepting_the_tracked_changes_gives_the_proposal(#[case] base: &str, #[case] name: &str) {
    let spec = LIBRARY.load(name).unwrap();
    let imported = import(changes(&LIBRARY.load(base).unwrap(), &spec).unwrap(), base).spec;
    for kind in [Kind::Cqi, Kind::Mcs, Kind::Tbs] {
        assert_same(&imported, &spec, kind);
    }
}

#[test]
fn only_what_changes_is_tracked() {
    let text = "format = 1\nbase = 'dl256'\ntbs.set = [{ i_tbs = '3', n_prb = 14, tbs = 824 }]";
    let (base, spec) = (LIBRARY.load("dl256").unwrap(), LIBRARY.load_str("p", text).unwrap());
    let mut archive =
        zip::ZipArchive::new(std::io::Cursor::new(changes(&base, &spec).unwrap())).unwrap();
    let xml = std::io::read_to_string(archive.by_name("word/document.xml").unwrap()).unwrap();
    assert_eq!(["<w:tr>", "<w:del ", "<w:ins "].map(|tag| xml.matches(tag).count()), [2, 1, 1]);
    assert_contains(&xml, "<w:delText>808");
    assert_contains(&xml, "<w:t>824</w:t></w:r></w:ins>");
    assert_contains(&changes(&base, &base).unwrap_err().to_string(), "no change to track");
}
