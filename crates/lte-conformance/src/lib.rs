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
//!
//! This crate is the engine with LTE's types on it. Four features, all on by default, hold what a
//! test of a Rust implementation can do without: `harness` (`main` and `Harness`), `adapters` (other
//! processes, C libraries and exported files), `outside` (other people's vector files) and `junit`.
//! With `default-features = false` there is far less to build, and a plain `#[test]` calls [`Runner`].

#[cfg(feature = "adapters")]
mod adapters;
mod cause;
mod diagnosis;
#[cfg(feature = "harness")]
mod libtest;
mod outcome;
mod recast;
mod report;
mod runner;
mod suite;

#[cfg(feature = "adapters")]
pub use adapters::{Exec, Export, Responses, host_library, library_in_process, serve};
pub use cause::Cause;
#[cfg(feature = "adapters")]
pub use check_adapters::ExportFormat;
pub use check_diagnosis::Certainty;
pub use check_runner::Tally;
pub use check_suite::coverage::{CrossTable, Gap, Share, State};
pub use check_suite::{Error, Margin, RandomRun};
pub use diagnosis::{Diagnosis, Example, SavedFailure, Stage};
#[cfg(feature = "harness")]
pub use libtest::{Harness, main};
pub use lte_data::{C_HEADER, PROTOCOL_SCHEMA};
pub use lte_vectors::{
    BitOrder, BitString, Capabilities, Conventions, Cqi, Decoded, Excluded, Format, Implementation,
    Limits, Link, LlrSign, Llrs, Mcs, Operation, Reference, Refusal, Reply, Request, Response,
    Scheduled, StreamOrder, request,
};
pub use lte_vectors::{MarkedBits, PuschDecoded, PuschFormat, UciField, UciLayout, UciSymbols};
#[cfg(feature = "outside")]
pub use ltecheck_outside::{
    Combining, MAX_STREAM_BYTES, Verification, decode_blocks, decode_stream, encode_blocks,
    encode_stream, verify, verify_stream,
};
pub use outcome::{CaseResult, Failure, Outcome};
pub use report::{Coverage, KnownFailures, Report};
pub use runner::Runner;
pub use suite::{Case, Selection, Suite};
