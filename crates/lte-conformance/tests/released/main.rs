//! What each release offered to other programs, all of which later releases keep.
//!
//! There is a folder for each release, named by its commit, and its files are never edited. The modules name
//! every public item of the crates that are meant for outside use, as a program would use it: each function
//! with its signature, each field and variant with its type, and the traits of each type. They only have to
//! compile: `cargo check -p lte-conformance --test released`.
//!
//! The options and adapters beside them need the program, so `crates/ltecheck/tests/cli/released.rs` tries those.

#![allow(dead_code, unused_imports, clippy::all, reason = "nothing calls a listing")]

#[rustfmt::skip]
#[path = "979fff8"]
mod release_979fff8 {
    mod conformance;
    mod fast;
    mod phy;
    mod sim;
    mod spec;
    mod tables;
}

#[rustfmt::skip]
#[path = "18dc3d0"]
mod release_18dc3d0 {
    mod conformance;
    mod fast;
    mod phy;
    mod sim;
    mod spec;
    mod tables;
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
    let current = declarations(lte_conformance::C_HEADER);
    for header in [include_str!("979fff8/ltecheck.h"), include_str!("18dc3d0/ltecheck.h")] {
        let released = declarations(header);
        assert!(released.iter().any(|line| line.starts_with("structltecheck_ue{constchar")));
        assert_eq!(released.iter().find(|line| !current.contains(line)), None);
    }
}
