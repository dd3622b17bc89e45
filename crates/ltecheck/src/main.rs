//! The `ltecheck` program.

use std::process::ExitCode;

fn main() -> ExitCode {
    ltecheck::main(std::env::args_os()).into()
}
