//! A run is green only if it means it: baselines, filters, and programs that start or end badly.

use std::process::{Command, Stdio};

use rstest::rstest;

use crate::desk::{Desk, LTECHECK, Ran, ltecheck};

const SERVE: &str = r#""$LTECHECK" serve --only crc_attach,crc_check"#;

fn run(desk: &Desk, script: &str, options: &str) -> Ran {
    desk.write("adapter.sh", script.replace("SERVE", SERVE));
    desk.run(&format!("run {options} --exec 'sh adapter.sh'"))
}

/// Keeps the greeting and the first answer.
const DECLINE: &str = r#"SERVE | { for _ in 1 2; do read -r line; echo "$line"; done
    while read -r line; do echo "${line%%,*}"',"unsupported":"tired"}'; done; }"#;

#[rstest]
#[case::an_operation_is_dropped(
    "SERVE",
    r#""$LTECHECK" serve --only crc_attach"#,
    "`crc_check` in crc/"
)]
#[case::it_declines("SERVE", DECLINE, "(unsupported: ")]
#[case::wrong_answers_become_crashes(
    "SERVE --fault crc-final-xor",
    "{ read -r line; echo \"$line\"; read -r _; } | SERVE",
    "was a wrong answer, is "
)]
#[case::it_ends_badly("SERVE", "SERVE; exit 23", "exit status: 23")]
#[case::it_is_mended("SERVE --fault crc-final-xor", "SERVE", "Better than it says")]
fn a_baseline_fails_on_any_change(#[case] before: &str, #[case] after: &str, #[case] said: &str) {
    let desk = Desk::new();
    run(&desk, before, "crc/ --write-known-failures known.txt");
    run(&desk, before, "crc/ --known-failures known.txt").exits(0);
    run(&desk, after, "crc/ --known-failures known.txt").exits(1).prints(said);
}

#[test]
fn a_baseline_survives_a_suite_that_adds_cases() {
    let desk = Desk::new();
    let script = "SERVE --fault crc-final-xor";
    run(&desk, script, "crc/ --write-known-failures known.txt").exits(1);
    // An older suite, which had no cases of `crc_check`, but for those that fail.
    let text = desk.read("known.txt");
    let older = text.lines().filter(|line| !line.starts_with("pass crc crc_check"));
    let older = Vec::from_iter(older).join("\n");
    assert!(older.len() + 20 < text.len(), "{text}");
    desk.write("known.txt", older.replacen("suite ", "suite 0", 1));
    run(&desk, script, "crc/ --known-failures known.txt").exits(0);
}

#[rstest]
#[case(
    "run crc/ rate-matching/match --fault k0-from-kw",
    "`rate-matching/match`: it matches no case"
)]
#[case("run crc/ trubo/encode", "`turbo/encode`")]
#[case("run turbo/encode ./ours.so", "may be meant for --lib")]
#[case("run --list crc/ nonsense", "matches no case")]
fn a_filter_that_matches_nothing_is_refused(#[case] line: &str, #[case] cause: &str) {
    let desk = Desk::new();
    desk.write("ours.so", "");
    desk.run(&format!("{line} --only crc_attach,rate_match,turbo_encode")).refuses(cause);
}

#[test]
fn an_unknown_declared_spec_is_refused() {
    let script = r#"read -r _; echo '{"protocol":1,"capabilities":{"specs":["dl64","dl265"]}}'"#;
    run(&Desk::new(), script, "").refuses("`dl265`, which is not built in").notes("`dl256`");
}

#[test]
fn a_spec_of_a_standard_that_is_not_offered_is_refused() {
    run(&Desk::new(), "SERVE", "smoke/crc --spec dl64 --spec nr-64qam")
        .refuses("nr-64qam: the implementation offers no operation of its standard");
}

#[test]
fn a_bad_status_at_the_end_fails_the_run() {
    let ran = run(&Desk::new(), "SERVE; echo 40 bytes leaked >&2; exit 23", "smoke/crc");
    ran.exits(1).prints("exit status: 23").prints("40 bytes leaked").prints("2 passed, 0 failed");
}

#[test]
fn invariants_are_not_the_implementations_passes() {
    let desk = Desk::new();
    let both = run(&desk, "SERVE", "smoke/crc invariants/dl64/ --format json").exits(0);
    assert!(matches!(both.total(["passed", "invariants"]), [2, (1..)]));
    run(&desk, "SERVE", "invariants/dl64/").exits(1).prints("nothing of the implementation");
    ltecheck("run invariants/dl64/").exits(0).prints("invariants of the specs hold");
}

#[test]
fn a_program_that_starts_only_once_gets_no_verdict() {
    let script =
        r#"[ -e started ] && { echo no seat >&2; exit 1; }; : > started; "$LTECHECK" serve"#;
    let ran = run(&Desk::new(), script, "tables/ --format json").refuses("no verdict");
    assert_eq!(ran.json()["diagnoses"], serde_json::json!([]));
    assert_eq!(ran.json()["problems"].as_array().unwrap().len(), 1);
    assert_eq!(ran.total(["failed", "errors"]), [0, 0]);
}

#[rstest]
fn an_interrupted_run_writes_its_report_but_no_baseline(#[values("INT", "TERM")] signal: &str) {
    let desk = Desk::new();
    let script = format!(
        r#"{{ for _ in 1 2; do read -r line; echo "$line"; done
              read -r _; kill -s {signal} $PPID; sleep 600; }} | {SERVE}"#
    );
    desk.write("adapter.sh", script);
    let status = Command::new(LTECHECK)
        .args("run smoke/crc --json run.json --write-known-failures known.txt --exec".split(' '))
        .arg("exec sh adapter.sh")
        .current_dir(desk.path(""))
        .env("LTECHECK", LTECHECK)
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .status();
    assert_eq!(status.unwrap().code(), Some(1));
    let report: serde_json::Value = serde_json::from_str(&desk.read("run.json")).unwrap();
    assert_eq!(["passed", "not_run", "errors"].map(|key| &report["total"][key]), [1, 1, 0]);
    assert!(!desk.path("known.txt").exists());
}

#[rstest]
fn a_spec_may_have_any_name(#[values("my proposal", "v#2", "rate=948", "it's")] name: &str) {
    let (desk, file) = (Desk::new(), format!("{name}.toml"));
    let change = "tbs.set = [{ i_tbs = 10, n_prb = 50, tbs = 8752 }]";
    desk.write(&file, format!("format = 1\nbase = 'dl64'\n{change}"));
    let run = format!("run invariants/ --spec {}", shlex::try_quote(&file).unwrap());
    let failed = desk.run(&format!("{run} --write-known-failures known.txt")).exits(1);
    desk.run(&format!("{run} --known-failures known.txt")).exits(0).prints("2 known failures");
    let rerun = failed.out.lines().find_map(|line| line.split_once("rerun       ltecheck "));
    desk.run(rerun.unwrap().1).exits(1).prints("FAIL: 0 passed, 1 failed");
}

#[test]
fn junit_holds_only_characters_that_xml_has() {
    let script =
        r#"read -r _; echo '{"protocol":1}'; read -r _; echo '{"id":1,"error":"a\uffffb"}'"#;
    let junit = run(&Desk::new(), script, "smoke/crc_check --format junit").exits(1).out;
    assert!(junit.contains("a\u{fffd}b") && !junit.contains('\u{ffff}'), "{junit}");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_standard_error_changes_no_verdict() {
    let mut command = Command::new(LTECHECK);
    command.args(["run", "--random", "3"]).stdout(Stdio::null());
    assert!(
        command.stderr(std::fs::File::create("/dev/full").unwrap()).status().unwrap().success()
    );
}
