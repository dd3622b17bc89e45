//! A quick run on the reference chain, plugged in as a vendor would plug in theirs.

use lte_conformance::{Harness, Reference};

fn main() -> std::process::ExitCode {
    Harness::default().quick().run(Reference::default)
}
