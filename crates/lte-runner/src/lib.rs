//! Runs the conformance suite on an implementation, and reports what it found.
//!
//! Implementers get all that they need of this crate through `lte-conformance`.

mod known_failures;
mod lanes;
mod report;
mod runner;

pub use known_failures::KnownFailures;
pub use report::{Report, Tally};
pub use runner::Runner;
