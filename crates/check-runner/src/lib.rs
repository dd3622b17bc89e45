//! Runs the conformance suite on an implementation, and reports what it found.
//!
//! Implementers get all that they need of this crate through their standard's conformance crate.

mod hangs;
mod known_failures;
mod lanes;
#[cfg(feature = "harness")]
mod libtest;
mod report;
mod runner;

pub use known_failures::KnownFailures;
#[cfg(feature = "harness")]
pub use libtest::{Harness, Typed};
pub use report::wording::{explain, rerun_command};
pub use report::{Report, Tally};
pub use runner::Runner;

#[cfg(doctest)]
#[doc = include_str!("../tests/toy/incomplete.md")]
struct IncompleteDeclarations;
