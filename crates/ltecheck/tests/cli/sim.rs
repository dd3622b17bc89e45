//! `ltecheck sim`.

use rstest::rstest;
use serde_json::Value;

use crate::desk::{Desk, Ran, ltecheck};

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
fn a_spec_gives_the_block(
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
    assert!(page.contains("| 2664 | 3840 | 19.49 | 19.") && page.contains("Gate passed"), "{page}");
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
fn bad_input_is_refused(#[case] arguments: &str, #[case] message: &str) {
    sim(arguments).refuses(message);
}
