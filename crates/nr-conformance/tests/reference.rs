//! The reference passes a quick run under the harness.

use nr_conformance::{Harness, Reference};

fn main() -> std::process::ExitCode {
    Harness::default().quick().run(Reference::default)
}
