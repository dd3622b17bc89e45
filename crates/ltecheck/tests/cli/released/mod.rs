//! What release 0.1.0 offered to other programs, all of which later releases keep.
//!
//! The modules name every public item of the crates that are meant for outside use, as a program would
//! use it: each function with its signature, each field and variant with its type, and the traits of each
//! type. They only have to compile. Like the header and the options beside them, they are never edited.

#[rustfmt::skip]
#[allow(dead_code, unused_imports, clippy::all, reason = "they are listings, which nothing calls")]
#[path = "."]
mod items {
    mod conformance;
    mod fast;
    mod phy;
    mod sim;
    mod spec;
    mod tables;
}

use crate::desk::{Desk, ltecheck, workspace};

const HEADER: &str = include_str!("ltecheck.h");

#[test]
fn every_command_keeps_its_options() {
    for line in include_str!("options.txt").lines() {
        let (command, options) = line.strip_prefix("ltecheck").unwrap().split_once(':').unwrap();
        let help = ltecheck(&format!("{command} --help")).exits(0).out;
        let words = Vec::from_iter(help.split([' ', ',', '\n', '[', ']']));
        for option in options.split_whitespace() {
            assert!(words.contains(&option), "ltecheck{command} has lost {option}");
        }
    }
}

/// The declarations and definitions of a header, without comments and layout. A struct is one.
fn declarations(header: &str) -> Vec<String> {
    let code: String = header.split("/*").map(|part| part.rsplit("*/").next().unwrap()).collect();
    let mut declarations: Vec<String> = Vec::new();
    for line in code.lines() {
        let tight = line.split_whitespace().collect::<String>();
        match declarations.last_mut() {
            Some(last) if line.starts_with([' ', '}']) && line.trim() != "}" => *last += &tight,
            _ => declarations.push(tight),
        }
    }
    declarations
}

#[test]
fn the_header_keeps_every_declaration() {
    let (released, current) = (declarations(HEADER), declarations(lte_conformance::C_HEADER));
    assert!(released.iter().any(|line| line.starts_with("structltecheck_ue{constchar")));
    assert_eq!(released.iter().find(|line| !current.contains(line)), None);
}

#[test]
#[cfg(unix)]
#[ignore = "needs a C compiler and Python"]
fn the_adapters_of_the_manual_work_as_they_did() {
    let desk = Desk::new();
    desk.write("ltecheck.h", HEADER);
    for (from, to) in [("c/hard_decision.c", "ours.c"), ("python/hard_decision.py", "ours.py")] {
        std::fs::copy(workspace("tests/adapters").join(from), desk.path(to)).unwrap();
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
