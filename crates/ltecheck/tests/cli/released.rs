//! The options, adapters and exports of each release. `lte-conformance/tests/released/` holds them.

use std::path::PathBuf;

use rstest::rstest;

use crate::desk::{Desk, ltecheck, workspace};

fn released(release: &str, name: &str) -> PathBuf {
    workspace("crates/lte-conformance/tests/released").join(release).join(name)
}

#[rstest]
fn every_command_keeps_its_options(#[values("979fff8", "18dc3d0")] release: &str) {
    for line in std::fs::read_to_string(released(release, "options.txt")).unwrap().lines() {
        let (command, options) = line.strip_prefix("ltecheck").unwrap().split_once(':').unwrap();
        let help = ltecheck(&format!("{command} --help")).exits(0).out;
        let words = Vec::from_iter(help.split([' ', ',', ':', '\n', '[', ']']));
        for option in options.split_whitespace() {
            assert!(words.contains(&option), "ltecheck{command} has lost {option}");
        }
    }
}

#[rstest]
#[cfg(unix)]
#[ignore = "needs a C compiler and Python"]
fn the_adapters_of_the_manual_work_as_they_did(#[values("979fff8", "18dc3d0")] release: &str) {
    let desk = Desk::new();
    std::fs::copy(released(release, "ltecheck.h"), desk.path("ltecheck.h")).unwrap();
    for (from, to) in [("hard_decision.c", "ours.c"), ("hard_decision.py", "ours.py")] {
        std::fs::copy(released("979fff8", from), desk.path(to)).unwrap();
    }
    let mut compiler = std::process::Command::new("cc");
    compiler.args("-Wall -Werror -shared -fPIC ours.c -o ours.so".split(' '));
    assert!(compiler.current_dir(desk.path("")).status().unwrap().success());
    for adapter in ["--lib ours.so", "--exec 'python3 ours.py'"] {
        let run = |cases: &str| desk.run(&format!("run {cases} {adapter} --format json"));
        assert_eq!(run("smoke/").exits(0).total(["passed", "failed", "errors"]), [1, 0, 0]);
        let noisy = run("--exact bler/turbo-decode/qpsk-rate33").exits(1);
        assert_eq!(noisy.total(["failed", "errors"]), [1, 0]);
    }
}

/// These seven cases have since been given another c_init, G or E.
#[test]
fn an_export_of_the_first_release_is_graded_on_what_it_asked() {
    let (desk, folder) =
        (Desk::new(), workspace("crates/ltecheck/tests/cli/stored/v1-changed-cases"));
    let read = |name: &str| std::fs::read_to_string(folder.join(name)).unwrap();
    let responses = read("responses/ours.jsonl");
    desk.write("bench/export.json", read("export.json"));
    desk.write("bench/responses/ours.jsonl", &responses);
    desk.run("grade bench").exits(0).prints("PASS: 7 passed, 0 failed\n");

    let wrong = responses.replace("e238f2", "e238f3").replace("afa072", "afa073");
    desk.write("bench/responses/ours.jsonl", wrong);
    desk.run("grade bench").exits(1).prints("FAIL: 5 passed, 2 failed\n");
}
