//! `ltecheck sim`.

use rstest::rstest;
use serde_json::{Value, json};

use crate::desk::{Desk, Ran, ltecheck, workspace};

const BLOCK: &str = "--tbs 208 --qm 4 --g 480";

fn sim(arguments: &str) -> Ran {
    ltecheck(&format!("sim {arguments}"))
}

fn json(arguments: &str) -> Value {
    sim(&format!("{arguments} --format json")).exits(0).json()
}

#[test]
fn one_block_gives_its_snr_at_the_top_level() {
    let result = json("--tbs 2984 --qm 8 --g 3840 --rx 2 --bler 0.1");
    let [low, snr, high] =
        ["snr_low_db", "snr_db", "snr_high_db"].map(|key| result[key].as_f64().unwrap());
    assert!((21.16..21.75).contains(&(snr + 3.01)), "{result}");
    assert!(low < snr && snr < high && high - low <= 0.1001, "{result}");
    assert_eq!((&result["format"], &result["version"]), (&"ltecheck-sim".into(), &1.into()));
}

#[rstest]
#[case("--spec dl256 --mcs 27 --prb 2", "MCS 27", 1992, 2 * 136 * 8)]
#[case("--spec dl256 --mcs 20 --prb 2 --res 144", "MCS 20", 1256, 2 * 144 * 8)]
#[case("--spec ul64 --mcs 0 --prb 3 --channel eva70", "MCS 0", 56, 3 * 144 * 2)]
#[case("--spec dl64 --cqi 7 --prb 1", "CQI 7", 152, 476)]
#[case("--reference-channel a1-1", "Any subframe", 600, 1728)]
fn a_spec_or_a_reference_channel_gives_the_block(
    #[case] choice: &str,
    #[case] label: &str,
    #[case] tbs: u32,
    #[case] g: u32,
) {
    let result = json(&format!("{choice} --precision 2"));
    assert_eq!(
        [&result["label"], &result["tbs"], &result["g"]],
        [&Value::from(label), &tbs.into(), &g.into()]
    );
}

#[test]
fn a_proposal_swaps_only_its_own_modulation() {
    let result =
        json("--spec dl1024-three-entries --mcs 0,24 --prb 1 --rv 0,0 --bit-swap --precision 2");
    let swap = |case: usize| &result["plan"]["cases"][case]["link"]["bit_swap"];
    assert!(swap(0).is_null());
    assert_eq!(swap(1)["order"], Value::from([8, 9, 6, 7, 4, 5, 2, 3, 0, 1]));
}

#[test]
fn shards_merge_to_the_unsplit_output_and_a_missing_one_is_named() {
    let desk = Desk::new();
    let run = |arguments: &str| desk.run(&format!("sim {arguments}"));
    let campaign = format!("{BLOCK} --channel ETU70 --snr -2:10:3 --max-blocks 200");
    let whole = run(&format!("{campaign} --threads 3 --format csv")).exits(0).out;
    assert_eq!(whole.lines().count(), 1 + 5);
    for n in 1..=3 {
        let shard = run(&format!("{campaign} --threads 1 --shard {n}/3 --state {n}.json"));
        assert_eq!(shard.exits(0).out, "");
    }
    run("merge 3.json 1.json 2.json -o merged.csv").exits(0);
    assert_eq!(desk.read("merged.csv"), whole);

    run("merge 1.json 3.json 3.json").refuses("shard 2/3 is missing").notes("shard 3/3 is doubled");
    let again = run(&format!("{campaign} --shard 1/3 --state 1.json"));
    again.exits(0).notes("Resuming with 2 of 2 jobs done");
}

#[rstest]
#[case("--precision 1 --format svg", "Efficiency (bit/RE)")]
#[case("--curve --max-blocks 100 --format svg", "Block error rate")]
#[case("--snr 30 --max-blocks 10 --format svg", "Block error rate")]
#[case("--snr 0,5,10 --max-blocks 10 --rv 0,2 --plot throughput", "Throughput (Mbit/s)")]
fn plots_are_svg(#[case] options: &str, #[case] label: &str) {
    let svg = sim(&format!("{BLOCK} {options}")).exits(0).out;
    assert!(svg.starts_with("<svg") && svg.contains(label) && !svg.contains("NaN"), "{svg}");
}

#[rstest]
#[case("--evm 80", "no SNR up to 60 dB reaches BLER 0.1")]
#[case("--precision 0.01 --max-blocks 200", "200 blocks were too few")]
fn a_search_that_falls_short_says_so(#[case] options: &str, #[case] message: &str) {
    sim(&format!("{BLOCK} {options}")).exits(1).notes(message);
}

#[rstest]
#[case("--spec dl256 --cqi 1 --prb 1", "CQI 1 is sent on G = 526", "1 x 120 REs holds 240")]
#[case("--spec dl256 --cqi 9,10,11 --prb 2", "3 blocks keep their nominal code rate", "by up to")]
#[case("--spec dl256 --mcs 27 --prb 1", "designed for 136 REs", "1 x 120 REs holds 960")]
#[case("--spec dl64 --mcs 22 --prb 1 --res 80", "MCS 22 would not be scheduled", "above the cap")]
#[case("--spec ul64 --mcs 0 --prb 7", "no PUSCH is 7 PRBs wide", "2, 3 and 5")]
#[case("--tbs 208 --qm 2 --g 480 --prb 1", "G is 480", "holds only 336")]
#[case("--tbs 208 --qm 4 --g 480 --prb 25", "G is 480", "only 10 of the 25 PRBs")]
#[case("design --qm 2 --from 40 --to 80 --entries 2 --prb 1", "Rate 40 is sent on G = 1024", "240")]
#[case("--reference-channel R.31-2", "R.31-2 FDD has 2 antenna ports", "simulated from one")]
fn a_block_that_is_not_its_allocations_is_named(
    #[case] arguments: &str,
    #[case] block: &str,
    #[case] allocation: &str,
) {
    sim(&format!("{arguments} --precision 3")).notes(block).notes(allocation);
}

#[rstest]
#[case(BLOCK)]
#[case("--spec dl256 --mcs 5,26 --prb 1")]
#[case("--spec dl256 --mcs 27 --prb 1 --res 136")]
fn a_block_that_fits_gets_no_warning(#[case] arguments: &str) {
    assert_eq!(sim(&format!("{arguments} --precision 3")).exits(0).err, "");
}

#[test]
fn a_spec_sets_the_target_and_its_reserved_cqi_is_left_out() {
    let desk = Desk::new();
    let cqi = "target_bler = 0.5\nset = [{ index = 15, reserved = true }]";
    desk.write("mine.toml", format!("format = 1\nbase = 'dl64'\n[cqi]\n{cqi}"));
    let found = desk.run("sim --spec mine.toml --cqi 7 --prb 1 --precision 2 --format json");
    assert_eq!(found.exits(0).json()["bler"], 0.5);
    desk.run("sim --spec mine.toml --cqi 15").refuses("has no CQI 15");
    let compared =
        desk.run("sim compare mine.toml --by-cqi --prb 1 --snr 30 --blocks 100 --format json");
    let spec = &compared.exits(0).json()["specs"][0];
    assert_eq!([&spec["target_bler"], &spec["results"][0]["cqi"]], [&json!(0.5), &json!(14)]);
}

#[test]
fn a_comparison_gives_the_gain_of_4096qam_and_where_it_starts() {
    let desk = Desk::new();
    desk.write("next.toml", std::fs::read(workspace("docs/dl4096.toml")).unwrap());
    let line = "sim compare dl1024 next.toml --prb 1 --snr 24:42:6 --blocks 100 -o gain.json";
    desk.run(line)
        .exits(0)
        .prints("next gains on dl1024 from 36 dB up")
        .prints("next delivers the most");
    let result: Value = serde_json::from_str(&desk.read("gain.json")).unwrap();
    assert_eq!([&result["format"], &result["version"]], [&json!("ltecheck-comparison"), &json!(1)]);
    assert_eq!(result["settings"]["rv"], json!([0, 2, 3, 1]));
    let [base, next] = [0, 1].map(|n| &result["specs"][n]);
    assert_eq!(next["gains_from_db"], 36.0);
    assert_eq!(next["results"][3]["throughput_mbps"], next["peak_mbps"]);
    let peaks = [base, next].map(|spec| spec["peak_mbps"].as_f64().unwrap());
    let gain = next["results"][3]["gain_percent"].as_f64().unwrap();
    assert!((gain - 100.0 * (peaks[1] / peaks[0] - 1.0)).abs() < 1e-6, "{gain}");
}

#[rstest]
#[case("svg", "Gain, 95% band (%)")]
#[case("csv", "\ndl64 (2),-30.0,0.0,0.0,0.0,0.0,0.0,0.0,,,,")]
#[case("text", "dl64 (2) cannot be told from dl64 at any of these SNRs.")]
fn a_comparison_in_which_nothing_is_sent_has_no_nan(#[case] format: &str, #[case] text: &str) {
    let line = format!("compare dl64 dl64 --prb 1 --snr -30 --blocks 100 --format {format}");
    assert!(!sim(&line).exits(0).prints(text).out.contains("NaN"));
}

#[test]
fn design_keeps_the_ends() {
    let result = json("design --qm 2 --from 200 --to 600 --entries 3 --prb 1 --precision 0.3");
    let rates = [0, 1, 2].map(|n| result["entries"][n]["rate"].as_u64().unwrap());
    assert!(rates[0] == 200 && (330..400).contains(&rates[1]) && rates[2] == 600, "{rates:?}");
}

#[test]
fn reproduce_prints_the_difference_and_draws_it() {
    let desk = Desk::new();
    let page = desk.run("sim reproduce peers --quick --format markdown --plots p").exits(0).out;
    assert!(
        page.contains("| 2664 | 3840 | 19.49 | 19.") && page.contains("Holds (gate)"),
        "{page}"
    );
    assert!(desk.read("p/peers.svg").contains("srsRAN"));
}

#[rstest]
#[case("--tbs 208 --qm 4", "--g")]
#[case("--tbs 208 --qm 4 --g 482", "not a multiple")]
#[case("--tbs 208 --qm 4 --g 480 --bler nan", "target BLER is NaN")]
#[case("--tbs 208 --qm 4 --g 480 --channel EPA", "as in EPA5")]
#[case("--tbs 208 --qm 4 --g 480 --snr 0:9:0", "a range must rise")]
#[case("--tbs 208 --qm 4 --g 480 --snr 1e9", "an SNR in dB")]
#[case("--tbs 208 --qm 4 --g 480 --bit-swap", "acts on retransmissions")]
#[case("--tbs 208 --qm 4 --g 480 --plot bler", "needs curves")]
#[case("--tbs 208 --qm 4 --g 480 --shard 0/2 --state s", "not a shard")]
#[case("--tbs 208 --qm 4 --g 480 --state s.json -o ./s.json", "would overwrite")]
#[case("--spec dl256 --mcs 31", "has no MCS 31")]
#[case("--spec dl256 --prb 111", "from 1 to 110")]
#[case("--spec ul64 --table cqi", "has no CQI table")]
#[case("design --qm 8 --from 900 --to 700 --entries 4", "last code rate")]
#[case("--reference-channel R.999", "no reference channel")]
#[case("--reference-channel R.2 --prb 6", "cannot be used with")]
#[case("--spec dl1024-6bit --mcs 44", "has no MCS 44")]
#[case("compare dl64 ul64", "not for the same link")]
#[case("compare dl64 --prb 0", "from 1 to 110")]
#[case("compare dl64 --res 1", "has no entry to send")]
#[case("compare dl64 --blocks 5", "number of blocks is 5")]
#[case("compare dl64 --bler 0", "target BLER of dl64 is 0")]
#[case("compare dl64 --cqi-delay nan", "CQI delay in ms is NaN")]
#[case("compare dl64 --snr 1,nan", "an SNR in dB")]
#[case("compare ul64 --res 100", "whole SC-FDMA symbols")]
#[case("compare dl64 -o gain.png", "this command writes .txt, .csv, .json, .svg")]
fn bad_input_is_refused(#[case] arguments: &str, #[case] message: &str) {
    sim(arguments).refuses(message);
}
