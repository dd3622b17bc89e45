//! The suite on the reference chain, plugged in as a vendor would plug in theirs.

fn main() -> std::process::ExitCode {
    lte_conformance::main(lte_conformance::Reference::default)
}
