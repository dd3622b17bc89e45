//! A proposal for NR, from its file to the tables of a contribution.

use std::fs;

use rstest::rstest;

use crate::desk::{Desk, ltecheck, workspace};

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("nr4096.toml", fs::read(workspace("docs/nr4096.toml")).unwrap());
    desk
}

#[test]
fn the_worked_example_is_short_sound_and_gains_only_at_the_top() {
    let desk = desk();
    assert!(desk.read("nr4096.toml").lines().count() < 30);
    desk.run("tables check nr4096.toml").exits(0);
    let line =
        "sim compare nr-1024qam nr4096.toml --prb 1 --snr 21,26,45 --blocks 100 --format json";
    let json = desk.run(line).exits(0).json();
    let gain = |at: usize| json["specs"][1]["results"][at]["gain_percent"].as_f64().unwrap();
    assert!(gain(0) == 0.0 && gain(1) == 0.0 && gain(2) > 15.0, "{json}");
    assert_eq!(json["settings"]["spacing_khz"], 30);
}

#[test]
fn the_tracked_changes_import_as_the_proposal() {
    let desk = desk();
    desk.run("tables diff nr-1024qam nr4096.toml -o changes.docx").exits(0);
    desk.run("tables import changes.docx --base nr-1024qam --pick cqi,mcs -o back.toml").exits(0);
    desk.run("tables diff nr4096.toml back.toml --exit-code").exits(0);
    desk.run("tables diff nr-1024qam nr4096.toml -o changes.pdf").refuses("docx");
}

#[test]
fn a_report_has_the_tables_of_nr() {
    let ran = desk().run("report nr-1024qam nr4096.toml --no-sim").exits(0);
    ran.prints("4096QAM").prints("11.1094").prints("MCS: 5 removed, 5 added");
}

#[test]
fn the_uplink_can_be_taken_to_1024qam() {
    let desk = Desk::new();
    let entries = "[{ index = 26, qm = 10, rate = 805.5 }, { index = 31, qm = 10 }]";
    let spec = format!("link = 'uplink'\nmcs.remove = [1, 3]\nmcs.add = {entries}");
    desk.write("p.toml", format!("format = 1\nbase = 'nr-256qam'\ncqi.entries = []\n{spec}"));
    desk.run("tables check p.toml").exits(0);
    let ran = desk.run("sim --spec p.toml --mcs 26 --prb 1 --precision 0.3 --format json").exits(0);
    let json = ran.json();
    assert!(json["qm"] == 10 && (26.0..30.0).contains(&json["snr_db"].as_f64().unwrap()), "{json}");
}

#[test]
fn a_reference_channel_crosses_a_tdl_channel() {
    let line = "sim --reference-channel G-FR1-A3-8 --scs 15 --channel tdlb100-400 --rx 2";
    ltecheck(&format!("{line} --snr 20 --max-blocks 4"))
        .exits(0)
        .prints("TDLB100-400")
        .prints("1.352");
}

#[rstest]
#[case("sim --spec dl64 --scs 30", "LTE has only 15 kHz")]
#[case("sim --spec nr-64qam --scs 45", "spacing is 45 kHz")]
#[case("sim --spec nr-64qam --mcs 29", "no MCS 29")]
#[case("sim --spec nr-64qam --prb 276", "from 1 to 275")]
#[case("sim --spec nr-64qam --n-ir 1000", "for LTE only")]
#[case("sim --spec nr-64qam --channel TDLA30", "as in TDLA30-10")]
#[case("sim compare nr-64qam dl64", "in one standard")]
#[case("tables diff nr-64qam dl64", "a spec for LTE")]
fn what_cannot_be_done_is_refused(#[case] line: &str, #[case] cause: &str) {
    ltecheck(line).refuses(cause);
}
