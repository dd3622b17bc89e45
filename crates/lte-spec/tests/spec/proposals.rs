//! What is known of the five proposals.

use lte_spec::Rule::{self, *};
use lte_tables::ITbs;
use rstest::rstest;

use crate::{builtin, place};

fn findings(name: &str, rule: Rule, table: &str) -> Vec<String> {
    let findings = lte_spec::check(&builtin(name));
    let wanted = findings.iter().filter(|it| it.rule == rule && it.table.name() == table);
    wanted.map(|finding| format!("{} {}", place(finding), finding.message)).collect()
}

#[rstest]
#[case(
    "dl256-three-reserved",
    Efficiency,
    "mcs",
    "",
    22,
    "0 the efficiency is 0.9375, but 2 x 120 / 1024 = 0.2344; it was computed with Qm = 8"
)]
#[case(
    "dl256-three-reserved",
    Efficiency,
    "cqi",
    "",
    1,
    "1 the efficiency is 0.1524, but 2 x 78 / 1024 = 0.1523"
)]
#[case(
    "dl256-three-reserved",
    SnrConflict,
    "snr",
    "",
    4,
    "2216/3 it needs 18.37 dB in Table 4, but 18.52 dB"
)]
#[case("dl256-three-reserved", SnrDoesNotFit, "snr", "", 4, "2984/3 ")]
#[case("ul256-new-tbs", TbsFiller, "tbs", "34/", 13, "34/2 ")]
#[case("ul256-new-tbs", TbsFiller, "tbs", "35/", 24, "35/2 ")]
#[case("ul256-new-tbs", TbsUnequalBlocks, "tbs", "34/", 15, "34/13 ")]
#[case("ul256-new-tbs", TbsUnequalBlocks, "tbs", "35/", 33, "35/")]
#[case("ul256-new-tbs", TbsFallsWithPrb, "tbs", "3", 2, "35/97 ")]
#[case("ul256-new-tbs", TbsFallsWithPrb, "tbs", "3", 2, "35/104 ")]
#[case("ul256-new-tbs", CodeRate, "tbs", "3", 21, "35/47 51024 has rate 0.9468")]
#[case("ul256-new-tbs", WorkedExample, "tbs", "", 1, "34/10 the example cuts 10296 as 6144 + 4224")]
#[case("ul256-new-tbs", Derivation, "tbs", "", 201, "34/1 ")]
#[case(
    "ul256-new-tbs",
    Efficiency,
    "tbs",
    "",
    8,
    "28 the efficiency is 4.94, but 8 x 616.5504 / 1024 = 4.82"
)]
#[case(
    "dl1024-three-entries",
    DuplicateIndex,
    "cqi",
    "",
    1,
    "15 2 entries have this index; they are read as 13 and 15"
)]
#[case(
    "dl1024-three-entries",
    Interpolation,
    "cqi",
    "",
    1,
    "14 it is interpolated from 7.4023, but index 13 has 7.4063"
)]
#[case(
    "dl1024-three-entries",
    GoalMcsChanges,
    "mcs",
    "",
    1,
    " 4 entries are added, not the 5 claimed"
)]
#[case(
    "dl256-three-reserved",
    SnrGap,
    "snr",
    "",
    8,
    "1992/3 the gap 1.9107 at rate 711 in Table 4 counts from 14.8204 dB, but CQI 11 needs 14.7722 dB"
)]
#[case(
    "dl256-three-reserved",
    GoalMcsLayouts,
    "mcs",
    "",
    1,
    " 3 implicit and 2 overlapping entries leave 13 for 14 gaps"
)]
#[case(
    "ul256-reuse-tbs",
    GoalPeakGain,
    "tbs",
    "",
    1,
    "33/100 97896 is +29.9% on the base's 75376, not the 33% claimed; the row stops growing at N_PRB 98"
)]
#[case(
    "ul256-new-tbs",
    GoalEvenSpacing,
    "tbs",
    "",
    1,
    "34 the step up to it is 0.3664 bits per symbol"
)]
#[case("ul256-new-tbs", GoalSizeGrid, "tbs", "", 3, " 276 of the grid's 566 lengths")]
#[case(
    "dl1024-three-entries",
    GoalMinSnr,
    "cqi",
    "",
    1,
    " Qm = 10 starts at efficiency 8.3301, which needs between 25.1 dB"
)]
fn a_known_mistake_is_found(
    #[case] name: &str,
    #[case] rule: Rule,
    #[case] table: &str,
    #[case] rows: &str,
    #[case] count: usize,
    #[case] example: &str,
) {
    let mut findings = findings(name, rule, table);
    findings.retain(|finding| finding.starts_with(rows));
    assert_eq!(findings.len(), count, "{findings:#?}");
    assert!(findings.iter().any(|finding| finding.starts_with(example)), "{findings:#?}");
}

#[test]
fn srs_takes_the_reused_top_row_above_the_cap() {
    let notes = lte_spec::notes(&builtin("ul256-reuse-tbs"));
    let top = notes.iter().find(|note| note.row.as_deref() == Some("33")).unwrap();
    assert!(top.message.ends_with("the nominal rate 0.8743 becomes 0.9538"), "{}", top.message);
}

#[rstest]
#[case("dl256-three-reserved", "dl256-four-reserved", 11)]
#[case("dl256-three-reserved", "dl256", 22)]
#[case("dl256-four-reserved", "dl256", 21)]
fn the_256qam_tables_differ_in_few_cells(#[case] a: &str, #[case] b: &str, #[case] count: usize) {
    let cells =
        |name| builtin(name).tables().rows.iter().flat_map(|row| row.sizes).collect::<Vec<_>>();
    assert_eq!(cells(a).iter().zip(cells(b)).filter(|(a, b)| *a != b).count(), count);
}

/// The table rows of a proposal's text, in which a cell is a line that starts with a tab.
fn printed_rows(name: &str) -> Vec<Vec<String>> {
    let path = format!("{}/../../../shared/proposals/{name}.txt", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
    let cells = |row: &str| {
        row.lines().filter_map(|it| Some(it.strip_prefix('\t')?.trim().into())).collect()
    };
    text.replace('\r', "").split("\n\n").map(cells).collect()
}

#[test]
#[ignore = "needs the shared folder"]
fn the_tbs_rows_are_as_printed() {
    for (name, numbers) in [
        ("dl256-three-reserved", 27..=33),
        ("dl256-four-reserved", 27..=33),
        ("ul256-new-tbs", 34..=35),
    ] {
        let (spec, printed) = (builtin(name), printed_rows(name));
        for number in numbers {
            let bands =
                printed.iter().filter(|row| row.len() == 11 && row[0] == number.to_string());
            let sizes: Vec<u32> =
                bands.flat_map(|row| &row[1..]).map(|it| it.parse().unwrap()).collect();
            assert_eq!(
                sizes,
                spec.tables().row(ITbs::plain(number)).unwrap().sizes,
                "{name} {number}"
            );
        }
    }
}

#[test]
#[ignore = "needs the shared folder"]
fn the_mcs_entries_are_as_printed() {
    for name in
        ["dl256-three-reserved", "dl256-four-reserved", "ul256-reuse-tbs", "dl1024-three-entries"]
    {
        let (spec, printed) = (builtin(name), printed_rows(name));
        for entry in spec.mcs().iter().filter(|entry| entry.i_tbs.is_some()) {
            let rows: Vec<_> =
                entry.i_tbs.iter().chain(&entry.alternatives).map(ITbs::to_string).collect();
            let start = [entry.index.to_string(), entry.qm.unwrap().to_string(), rows.join("/")];
            let end: Vec<_> = entry.printed_efficiency.iter().map(ToString::to_string).collect();
            let is_printed =
                printed.iter().any(|row| row.starts_with(&start) && row.ends_with(&end));
            assert!(is_printed, "{name}: {start:?} {end:?}");
        }
    }
}

#[test]
#[ignore = "needs the shared folder"]
fn the_voip_table_is_reproduced() {
    let notes = lte_spec::notes(&builtin("dl256-three-reserved"));
    let mut cells = 0;
    for row in printed_rows("dl256-three-reserved")
        .iter()
        .filter(|row| row.contains(&"X".into()) || row.contains(&"O".into()))
    {
        let note =
            notes.iter().find(|note| note.topic == "voip" && note.row.as_ref() == Some(&row[2]));
        for (size, mark) in ["144", "176", "208", "224", "256", "328"].iter().zip(&row[3..]) {
            assert_eq!(
                note.is_some_and(|note| note.message.contains(size)),
                mark == "O",
                "{row:?}"
            );
            cells += 1;
        }
    }
    assert_eq!(cells, 102);
}
