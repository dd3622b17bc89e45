//! `ltecheck run --exec`.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};

use rstest::rstest;

use crate::desk::{Desk, LTECHECK};

const GREET: &str = r#"read -r _; echo '{"id":0,"protocol":1}'"#;

/// A desk whose `adapter.sh` does `misdeed` after its greeting, the first time that it is started.
fn misbehaving(misdeed: &str) -> Desk {
    let desk = Desk::new();
    let script = format!(
        "[ -e started ] && exec \"$LTECHECK\" serve\n: > started\necho last words >&2\n{GREET}\n{misdeed}\n"
    );
    desk.write("adapter.sh", script);
    desk
}

#[test]
fn the_served_chain_passes_every_operation() {
    let run = Desk::new()
        .run(r#"run smoke/ harq/ extreme/one-nan --format json --exec '"$LTECHECK" serve'"#);
    let [passed, unsupported] = run.exits(0).total(["passed", "unsupported"]);
    assert!(passed > 40 && unsupported == 0);
}

#[rstest]
#[case::crash("read -r _; kill -s SEGV $$", "it ended with")]
#[case::exit_behind_a_child("sleep 600 & read -r _; exit 3", "exit status: 3")]
#[case::hang("sleep 600", "no answer within the timeout")]
#[case::no_line_end("printf '{}'; sleep 600", "no answer within the timeout")]
#[case::blank_flood("while echo; do sleep 0.01; done", "no answer within the timeout")]
#[case::line_flood("yes", "not a JSON object")]
#[case::byte_flood("cat /dev/zero", "it wrote a line of more than")]
#[case::not_text(r"printf '{\377\n'; sleep 600", "malformed")]
#[case::wrong_id(r#"echo '{"id":7,"crc_ok":true}'; sleep 600"#, "its `id` is not 1")]
#[case::own_error(r#"echo '{"id":1,"error":"out of luck"}'; sleep 600"#, "out of luck")]
fn a_misdeed_costs_one_case(#[case] misdeed: &str, #[case] problem: &str) {
    let timeout = if problem.contains("timeout") { 3 } else { 100 };
    let line = format!(
        "run smoke/crc smoke/turbo --format json --timeout {timeout} --exec 'sh adapter.sh'"
    );
    let run = misbehaving(misdeed).run(&line).exits(1).says(problem).says("last words");
    assert_eq!(run.total(["errors", "passed"]), [1, 3]);
}

#[test]
fn a_child_that_never_reads_cannot_block_the_run() {
    let desk = misbehaving("sleep 600");
    let line = "run turbo/decode/extreme/full-scale-k6144 --timeout 3 --exec 'sh adapter.sh'";
    desk.run(line).exits(1).says("did not read the request");
}

#[test]
fn only_the_end_of_standard_error_is_kept() {
    let desk = misbehaving("yes noise | head -c 3000000 >&2; echo the end >&2");
    let run = desk.run("run smoke/crc_check --exec 'sh adapter.sh'").exits(1).says("the end");
    assert!(run.out.len() < 20_000);
}

#[test]
fn a_banner_before_the_greeting_is_skipped() {
    Desk::new().run(r#"run smoke/crc --exec 'echo Welcome; "$LTECHECK" serve'"#).exits(0);
}

#[rstest]
#[case("no-such-program", "not found")]
#[case("cat", "it is an echo")]
#[case("yes", "bytes of other text")]
#[case(r#"echo '{"protocol":2,"new":1}'"#, "protocol 2")]
#[case(r#"echo '{"protocol":1,"capabilities":{"limit":{}}}'"#, "unknown field `limit`")]
fn a_failed_handshake_is_bad_usage(#[case] script: &str, #[case] cause: &str) {
    let desk = Desk::new();
    desk.write("adapter.sh", script);
    desk.run("run --exec 'sh adapter.sh'").exits(2).says(cause);
}

/// A grandchild holds a named pipe open, so the pipe ends only when it is gone.
#[rstest]
#[case::normal_end("", "", r#"exec "$LTECHECK" serve"#)]
#[case::terminated("TERM", "", "sleep 600")]
#[case::killed("KILL", "", "sleep 600")]
#[cfg(target_os = "linux")]
#[case::own_group("TERM", "timeout 200", "sleep 600")]
fn nothing_is_left_running(#[case] signal: &str, #[case] wrapper: &str, #[case] rest: &str) {
    let desk = Desk::new();
    assert!(Command::new("mkfifo").arg(desk.path("alive")).status().unwrap().success());
    let grandchild = "trap '' INT TERM HUP; echo here; sleep 100; echo survived";
    let script = format!(
        "exec 3> alive; {wrapper} sh -c \"{grandchild}\" >&3 & exec 3>&-; until [ -e go ]; do sleep 0.1; done; {rest}"
    );
    let mut ltecheck = Command::new(LTECHECK)
        .args(["run", "smoke/crc_check", "--timeout", "200", "--exec", &script])
        .current_dir(desk.path(""))
        .env("LTECHECK", LTECHECK)
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    let (mut alive, mut heard) =
        (BufReader::new(File::open(desk.path("alive")).unwrap()), String::new());
    alive.read_line(&mut heard).unwrap();
    desk.write("go", "");
    if !signal.is_empty() {
        let kill = format!("sleep 0.2; kill -s {signal} {}", ltecheck.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }
    assert_eq!(ltecheck.wait().unwrap().success(), signal.is_empty());
    alive.read_to_string(&mut heard).unwrap();
    assert_eq!(heard, "here\n");
}

#[test]
fn an_error_comes_with_its_own_words_alone_and_without_colour() {
    let desk = misbehaving(
        r#"read -r _; echo earlier >&2; echo '{"id":1,"unsupported":"no"}'
           read -r _; printf '\033[1;31mits own\033[0m\n' >&2; echo '{"id":2,"error":"\u001b[1mfull"}'
           sleep 600"#,
    );
    let run = desk.run("run smoke/crc --jobs 1 --format json --exec 'sh adapter.sh'").exits(1);
    let report = run.json();
    let failed = report["cases"].as_array().unwrap().iter().find(|case| case["outcome"] == "error");
    let summary = "it returned an error: full\nits last standard error:\nits own";
    assert_eq!(failed.unwrap()["summary"], summary);
}

#[rstest]
#[case::asked_for("cat", true)]
#[case::unknown_to_the_program(r#"sed -u '1s/,"packed_llr":true//'"#, false)]
#[cfg(target_os = "linux")]
fn llrs_are_packed_only_for_a_program_that_asks(#[case] filter: &str, #[case] is_packed: bool) {
    let desk = Desk::new();
    desk.write("adapter.sh", format!("{filter} | tee -a heard | \"$LTECHECK\" serve"));
    desk.run("run smoke/ extreme/one-nan --jobs 1 --exec 'sh adapter.sh'").exits(0);
    let heard = desk.read("heard");
    assert_eq!(heard.contains(r#""llr":[],"packed_llr":""#), is_packed);
    assert_eq!(heard.contains(r#","nan","#), !is_packed);
}
