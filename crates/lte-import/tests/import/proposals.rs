//! The real proposals and the standard's own tables.

use lte_import::{Document, Kind, Pick};
use lte_report::tables::{Format, render};
use lte_spec::Entry;
use rstest::rstest;

use crate::{LIBRARY, assert_contains, import, import_document, shared};

fn printed(entries: &[Entry]) -> Vec<String> {
    let show = |entry: &Entry| {
        let Entry { index, printed_index, qm, i_tbs, alternatives, after, .. } = entry;
        format!("{index} {printed_index} {qm:?} {i_tbs:?} {alternatives:?} {after:?}")
    };
    entries.iter().map(show).collect()
}

#[rstest]
#[case("dl256-three-reserved", "dl64", &[5, 7, 8], 27..34, "two modulations")]
#[case("dl256-four-reserved", "dl64", &[2, 3], 27..34, "\"Current MCS Index\" is not read")]
#[case("ul256-reuse-tbs", "ul64", &[1, 2], 0..0, "does not give MCS 29..31")]
#[case("ul256-new-tbs", "ul64", &[3], 34..36, "the heads N_PRB 62..65 are lost")]
#[case("dl1024-three-entries", "dl256", &[3, 5], 0..0, "CQI 15 is printed twice")]
#[ignore = "needs the shared folder"]
fn a_proposal_gives_the_cells_of_its_spec(
    #[case] name: &str,
    #[case] base: &str,
    #[case] numbers: &[usize],
    #[case] rows: std::ops::Range<u8>,
    #[case] note: &str,
) {
    let document = Document::read(&shared(&format!("proposals/{name}.txt"))).unwrap();
    let picks: Vec<_> = numbers.iter().map(|&number| Pick::Number(number)).collect();
    let spec = LIBRARY.load(name).unwrap();
    let imported = import_document(&document, &picks, base).unwrap();
    assert_contains(&imported.notes, note);
    for kind in numbers.iter().map(|number| document.tables()[number - 1].kind().unwrap()) {
        match kind {
            Kind::Cqi => assert_eq!(printed(imported.spec.cqi()), printed(spec.cqi())),
            Kind::Mcs => assert_eq!(printed(imported.spec.mcs()), printed(spec.mcs())),
            _ => {}
        }
    }
    for row in rows.map(lte_tables::ITbs::plain) {
        assert_eq!(imported.spec.tables().row(row).unwrap(), spec.tables().row(row).unwrap());
    }
    // Every printed rate and efficiency is the spec's too, or it would be stated.
    assert_eq!(import_document(&document, &picks, name).unwrap().changes, "");
}

#[rstest]
#[case("cqi_64qam", "dl64", Kind::Cqi)]
#[case("cqi_256qam", "dl256", Kind::Cqi)]
#[case("cqi_1024qam", "dl1024", Kind::Cqi)]
#[case("mcs_pdsch_64qam", "dl64", Kind::Mcs)]
#[case("mcs_pdsch_256qam", "dl256", Kind::Mcs)]
#[case("mcs_pdsch_1024qam", "dl1024", Kind::Mcs)]
#[case("mcs_pusch_64qam", "ul64", Kind::Mcs)]
#[case("mcs_pusch_256qam", "ul256", Kind::Mcs)]
#[case("tbs", "dl256", Kind::Tbs)]
#[ignore = "needs the shared folder"]
fn csv_is_laid_out_like_the_standards(#[case] file: &str, #[case] name: &str, #[case] kind: Kind) {
    let csv = std::fs::read_to_string(shared(&format!("standard/{file}.csv"))).unwrap();
    let written = render(&LIBRARY.load(name).unwrap(), Some(kind), &[], Format::Csv).unwrap();
    assert_eq!(String::from_utf8(written).unwrap(), csv);
    assert_eq!(import(csv, name).changes, "");
}
