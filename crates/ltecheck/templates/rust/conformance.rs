//! Runs the suite on this crate's shared library, which cargo has built beside the test.

use std::env::{self, consts};
use std::process::{Command, ExitCode};

fn main() -> ExitCode {
    let name = format!("{}lte_adapter{}", consts::DLL_PREFIX, consts::DLL_SUFFIX);
    let library = env::current_exe().expect("the test has a path").with_file_name(name);
    let status = Command::new("ltecheck")
        .args(["run", "--known-failures", "known-failures.txt", "--junit", "ltecheck.xml", "--lib"])
        .arg(library)
        // `cargo test -q` adds --quiet, which ltecheck does not have.
        .args(env::args_os().skip(1).filter(|word| word != "--quiet" && word != "--nocapture"))
        .status()
        .expect("ltecheck should be on the path");
    ExitCode::from(u8::from(!status.success()))
}
