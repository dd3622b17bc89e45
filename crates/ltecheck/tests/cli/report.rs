//! `ltecheck report`.

use std::fs;
use std::path::Path;

use assert_cmd::assert::Assert;
use assert_cmd::cargo::cargo_bin_cmd;
use rstest::rstest;
use serde_json::{Value, json};

const HOSTILE: &str = "<script>alert(\"&\")</script>";
const ESCAPED: &str = "&lt;script&gt;alert(&quot;&amp;&quot;)&lt;/script&gt;";

fn ltecheck(folder: &Path, arguments: &str) -> Assert {
    cargo_bin_cmd!("ltecheck").current_dir(folder).args(arguments.split(' ')).assert()
}

fn page(folder: &Path, arguments: &str) -> String {
    ltecheck(folder, &format!("report {arguments} -o page.html")).success();
    let page = fs::read_to_string(folder.join("page.html")).unwrap();
    // Nothing runs, and nothing is fetched.
    assert!(["<script", " src=", "href=\"http", "url("].iter().all(|text| !page.contains(text)));
    page
}

#[test]
fn every_cell_with_a_finding_is_marked_on_the_heat_map() {
    let folder = tempfile::tempdir().unwrap();
    let spec = "format = 1\nbase = 'dl256'\ntbs.set = [{ i_tbs = '10', n_prb = 50, tbs = 8752 }]";
    fs::write(folder.path().join("mine.toml"), format!("title = '{HOSTILE}'\n{spec}")).unwrap();
    let page = page(folder.path(), "dl256 mine.toml --no-sim");
    assert_eq!(page.matches("<circle class=\"mark\"").count(), 1);
    assert!(page.contains("I_TBS 10, N_PRB 50: 8752 bits, rate 0.368\ntbs-"));
    assert!(page.contains("50: 8760 → 8752") && page.contains(ESCAPED));
    assert!(!page.contains("Block error rate"));
}

#[test]
fn a_simulated_report_has_the_snrs_that_sim_finds() {
    let folder = tempfile::tempdir().unwrap();
    let page = page(folder.path(), "ul256-new-tbs --prb 1 --rx 2");
    let run = ltecheck(folder.path(), "sim --spec ul256-new-tbs --prb 1 --rx 2 --format json");
    let found: Value = serde_json::from_slice(&run.get_output().stdout).unwrap();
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
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.json");
    ltecheck(folder.path(), "run crc --json run.json").success();
    assert!(page(folder.path(), "run.json").contains("<b>PASS</b>"));

    let mut run: Value = serde_json::from_str(&fs::read_to_string(&path).unwrap()).unwrap();
    run["implementation"]["name"] = json!(HOSTILE);
    (run["cases"][0]["outcome"], run["cases"][0]["summary"]) = (json!("error"), json!(HOSTILE));
    fs::write(&path, run.to_string()).unwrap();
    let failed = page(folder.path(), "run.json");
    assert!(failed.contains("<b>FAIL</b>") && failed.contains(&format!("problem     {ESCAPED}")));
}

#[rstest]
#[case("report absent.json", "cannot read")]
#[case("report dl64 run.json", "only input")]
#[case("report dl64 --rx 3", "1, 2 or 4")]
#[case("report dl64 --prb 0", "from 1 to 110")]
#[case("report mine.toml -o mine.toml", "would overwrite")]
fn bad_input_is_refused(#[case] arguments: &str, #[case] message: &str) {
    let run = ltecheck(tempfile::tempdir().unwrap().path(), arguments).code(2);
    let refusal = String::from_utf8_lossy(&run.get_output().stderr).into_owned();
    assert!(refusal.contains(message), "{refusal}");
}
