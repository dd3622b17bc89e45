//! `ltecheck report`.

use rstest::rstest;
use serde_json::{Value, json};

use crate::desk::{Desk, ltecheck};

const HOSTILE: &str = "<script>alert(\"&\")</script>";
const ESCAPED: &str = "&lt;script&gt;alert(&quot;&amp;&quot;)&lt;/script&gt;";

fn page(desk: &Desk, arguments: &str) -> String {
    desk.run(&format!("report {arguments} -o page.html")).exits(0);
    let page = desk.read("page.html");
    // Nothing runs, and nothing is fetched.
    assert!(["<script", " src=", "href=\"http", "url("].iter().all(|text| !page.contains(text)));
    page
}

#[test]
fn every_cell_with_a_finding_is_marked_on_the_heat_map() {
    let desk = Desk::new();
    let spec = "format = 1\nbase = 'dl256'\ntbs.set = [{ i_tbs = '10', n_prb = 50, tbs = 8752 }]";
    desk.write("mine.toml", format!("title = '{HOSTILE}'\n{spec}"));
    let page = page(&desk, "dl256 mine.toml --no-sim");
    assert_eq!(page.matches("<circle class=\"mark\"").count(), 1);
    assert!(page.contains("I_TBS 10, N_PRB 50: 8752 bits, rate 0.368\ntbs-"));
    assert!(page.contains("N_PRB 50    8760 -&gt; 8752") && page.contains(ESCAPED));
    assert!(!page.contains("Block error rate"));
}

#[test]
fn a_comparison_says_what_tables_diff_says() {
    let (desk, specs) = (Desk::new(), "dl64 dl256-four-reserved");
    let page = page(&desk, &format!("{specs} --no-sim"));
    let diff = desk.run(&format!("tables diff {specs} --all")).exits(0).prints("MCS: 8 removed");
    for line in diff.out.lines().skip(1) {
        assert!(page.contains(&line.trim().replace('>', "&gt;")), "{line}");
    }
}

#[test]
fn waived_findings_and_cells_above_the_cap_are_not_hidden() {
    let desk = Desk::new();
    let page = page(&desk, "ul256-new-tbs --no-sim");
    let waived = page.split_once("<div class=\"tile warn\">").unwrap().1;
    assert!(waived[..80].contains("waived findings:") && waived[..80].contains("inherited"));
    assert!(!page.contains("tile good") && !page.contains("<details open"));
    assert!(page.contains("above the cap: 21") && page.contains("rate 0.947, above the cap"));
    assert!(page.contains("<code>last-block</code>") && !page.contains('`'));
}

#[test]
#[ignore = "slow"]
fn a_simulated_comparison_opens_with_its_conclusion() {
    let desk = Desk::new();
    let page = page(&desk, "dl64 dl256 --prb 1");
    let (summary, detail) = page.split_once("<details>").unwrap();
    let conclusions = desk.run("sim compare dl64 dl256 --prb 1 -o gain.svg").exits(0).out;
    assert!(conclusions.contains("dl256 gains on dl64 from"), "{conclusions}");
    assert!(conclusions.lines().all(|line| summary.contains(line)), "{conclusions}");
    assert!(summary.contains("<figcaption>Link adaptation") && !page.contains("<figcaption></"));
    assert!(detail.contains("CQI 1 is sent on G = 526"));
}

#[test]
fn a_simulated_report_has_the_snrs_that_sim_finds() {
    let desk = Desk::new();
    let page = page(&desk, "ul256-new-tbs --prb 1 --rx 2");
    let found = desk.run("sim --spec ul256-new-tbs --prb 1 --rx 2 --format json").json();
    for result in found["results"].as_array().unwrap() {
        let [rate, snr] = ["code_rate", "snr_db"].map(|key| result[key].as_f64().unwrap());
        assert!(page.contains(&format!("<td>{rate:.3}</td><td>{snr:.2}</td>")), "{result}");
    }
    for chart in ["Block error rate", "Throughput (Mbit/s)", "SNR above Shannon"] {
        assert!(page.contains(chart), "{chart}");
    }
}

#[test]
fn a_run_shows_its_verdict_and_keeps_the_implementations_words_as_text() {
    let desk = Desk::new();
    desk.run("run smoke/crc --json run.json").exits(0);
    assert!(page(&desk, "run.json").contains("<b>PASS</b>"));

    let mut run: Value = serde_json::from_str(&desk.read("run.json")).unwrap();
    run["implementation"]["name"] = json!(HOSTILE);
    (run["cases"][0]["outcome"], run["cases"][0]["summary"]) = (json!("error"), json!(HOSTILE));
    desk.write("run.json", run.to_string());
    let failed = page(&desk, "run.json");
    assert!(failed.contains("<b>FAIL</b>") && failed.contains(&format!("problem     {ESCAPED}")));
}

#[rstest]
#[case("report absent.json", "cannot read")]
#[case("report dl64 run.json", "only input")]
#[case("report dl64 --rx 3", "1, 2 or 4")]
#[case("report dl64 --prb 0", "from 1 to 110")]
#[case("report dl64 -o page.pdf", "this command writes .html")]
fn bad_input_is_refused(#[case] arguments: &str, #[case] message: &str) {
    ltecheck(arguments).refuses(message);
}
