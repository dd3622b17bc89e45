//! The suite as a test binary, for `cargo test` and `cargo nextest`.

use std::process::ExitCode;

use check_suite::{Error, GivenSpec, Standards};
use lte_suite::specs;
use lte_vectors::{Erased, Implementation};

/// Runs the suite as libtest would run tests, on instances made by `new`.
///
/// Call it from the `main` of a test with `harness = false`. [`Harness`] has the options.
pub fn main<I: Implementation + 'static>(new: impl Fn() -> I + Send + Sync + 'static) -> ExitCode {
    Harness::default().run(new)
}

/// The options of a test binary: `known_failures`, `spec`, `exhaustive`, `quick` and `margin`. Its `run`
/// takes the place of [`main`].
pub type Harness = check_runner::Harness<Lte>;

/// Marks a harness as LTE's.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lte;

impl<I: Implementation + 'static> check_runner::Typed<I> for Lte {
    const STANDARDS: Standards = crate::recast::LTE;

    fn erase(implementation: I) -> Box<dyn check_model::Implementation> {
        Box::new(Erased(Box::new(implementation)))
    }

    fn spec(name_or_path: &str) -> Result<GivenSpec, Error> {
        specs::load(name_or_path).map(specs::given)
    }
}
