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

use crate::desk::ltecheck;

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
    use crate::desk::{Desk, workspace};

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
