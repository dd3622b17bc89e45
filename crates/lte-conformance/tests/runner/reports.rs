//! What reports say.

use lte_conformance::{Capabilities, Refusal, Report};

use crate::{run, wrong_last_bit};

fn failing() -> Report {
    let mut report = run("turbo/encode/", Capabilities::named("our encoder"), wrong_last_bit);
    report.manifest_sha256 = "0".repeat(64);
    report
}

#[test]
fn many_failures_read_as_one_cause() {
    let text = failing().to_string().replace(env!("CARGO_PKG_VERSION"), "VERSION");
    insta::assert_snapshot!(text);
}

#[test]
fn a_saved_report_opens_whole() {
    let report = failing();
    let reopened = Report::from_json("run.json", &report.to_json()).unwrap();
    assert_eq!(reopened.to_json(), report.to_json());
    assert_eq!(reopened.to_string(), report.to_string());
}

#[test]
fn a_newer_report_is_refused() {
    let newer = failing().to_json().replacen("\"version\": 1", "\"version\": 2", 1);
    let error = Report::from_json("run.json", &newer).unwrap_err().to_string();
    assert_eq!(
        error,
        "run.json: it is ltecheck-report version 2; this release reads ltecheck-report version 1"
    );
}

#[test]
fn an_implementations_words_stay_text() {
    let report = run("smoke/encode", Capabilities::named("<script>\"\x1b[2J"), |_, _| {
        Err(Refusal::Error("</error>\0\x1b[2J".into()))
    });
    let junit = report.to_junit();
    assert!(junit.contains("&lt;script&gt;&quot;") && junit.contains("&lt;/error&gt;"), "{junit}");
    assert!(!junit.contains(['\0', '\x1b']) && !report.to_string().contains(['\0', '\x1b']));
}
