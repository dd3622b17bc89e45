//! A conformance suite for LTE's shared channels: implement one trait, get a verdict.
//!
//! Write the methods of [`Implementation`] for what you have, and call [`main`] from a test with
//! `harness = false`:
//!
//! ```no_run
//! use lte_conformance::{BitString, Implementation, Reply, request::TurboDecode};
//! # fn our_decoder(k: usize, _: &[f32]) -> Vec<u8> { vec![0; k] }
//!
//! struct Decoder;
//!
//! impl Implementation for Decoder {
//!     fn turbo_decode(&mut self, request: &TurboDecode) -> Reply<BitString> {
//!         Ok(BitString::from_unpacked(&our_decoder(request.k, &request.llr)))
//!     }
//! }
//!
//! fn main() -> std::process::ExitCode {
//!     lte_conformance::main(|| Decoder)
//! }
//! ```
//!
//! [`Runner`] runs the same cases from a program of your own:
//!
//! ```
//! use lte_conformance::{Reference, Runner, Selection};
//!
//! let runner = Runner::new(|| Ok(Box::new(Reference::default())))?;
//! let report = runner.run(&runner.suite(&Selection::matching("smoke/"))?, |_| ());
//! assert!(report.passed());
//! # Ok::<(), lte_conformance::Error>(())
//! ```

mod adapters;
mod conventions;
mod demands;
mod diagnosis;
mod error;
mod json;
mod judge;
mod known_failures;
mod libtest;
mod limits;
mod outcome;
mod outside;
mod report;
mod runner;
mod subject;
mod suite;

pub use adapters::{
    C_HEADER, Exec, Export, ExportFormat, PROTOCOL_SCHEMA, Responses, host_library, serve,
};
pub use diagnosis::{Cause, Diagnosis};
pub use error::Error;
pub use known_failures::KnownFailures;
pub use libtest::{Harness, main};
pub use lte_vectors::{
    BitOrder, BitString, Capabilities, Conventions, Cqi, Decoded, Format, Implementation, Limits,
    Link, LlrSign, Llrs, Mcs, Operation, Reference, Refusal, Reply, Request, Response, Scheduled,
    StreamOrder, request,
};
pub use outcome::{Failure, Outcome};
pub use outside::{Combining, Verification, decode_blocks, encode_blocks, verify};
pub use report::{CaseResult, Report, Tally};
pub use runner::Runner;
pub use suite::{Case, Selection, Suite};
