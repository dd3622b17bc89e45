//! A conformance suite for NR's shared channels: implement one trait, get a verdict.
//!
//! Write the methods of [`Implementation`] for what you have, and call [`main`] from a test with
//! `harness = false`:
//!
//! ```no_run
//! use nr_conformance::{BitString, Implementation, Reply, request::NrLdpcDecode};
//! # fn our_decoder(_: usize, _: usize, _: &[f32]) -> Vec<u8> { Vec::new() }
//!
//! struct Decoder;
//!
//! impl Implementation for Decoder {
//!     fn nr_ldpc_decode(&mut self, request: &NrLdpcDecode) -> Reply<BitString> {
//!         Ok(BitString::from_unpacked(&our_decoder(request.base_graph, request.z, &request.llr)))
//!     }
//! }
//!
//! fn main() -> std::process::ExitCode {
//!     nr_conformance::main(|| Decoder)
//! }
//! ```

use std::process::ExitCode;

pub use check_model::{
    BitOrder, BitString, Conventions, Decoded, Excluded, Limits, LlrSign, Llrs, Refusal, Reply,
};
pub use check_suite::{Error, Margin};
use check_suite::{GivenSpec, Standards};
pub use nr_suite::{
    Capabilities, Implementation, NrCodeBlockSizes, NrEntry, Operation, Reference, Request,
    Response, request,
};

/// Runs the suite as libtest would run tests, on instances made by `new`.
///
/// Call it from the `main` of a test with `harness = false`. [`Harness`] has the options.
pub fn main<I: Implementation + 'static>(new: impl Fn() -> I + Send + Sync + 'static) -> ExitCode {
    Harness::default().run(new)
}

/// The options of a test binary: `known_failures`, `spec`, `exhaustive`, `quick` and `margin`. Its `run`
/// takes the place of [`main`].
pub type Harness = check_runner::Harness<Nr>;

/// Marks a harness as NR's.
#[derive(Clone, Copy, Debug, Default)]
pub struct Nr;

impl<I: Implementation + 'static> check_runner::Typed<I> for Nr {
    const STANDARDS: Standards = &[&nr_suite::Nr];

    fn erase(implementation: I) -> Box<dyn check_model::Implementation> {
        Box::new(nr_suite::Erased(Box::new(implementation)))
    }

    fn spec(name_or_path: &str) -> Result<GivenSpec, Error> {
        nr_suite::specs::load(name_or_path)
    }
}
