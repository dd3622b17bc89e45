//! The cases of the conformance suite, and how an implementation's answers to them are judged.
//!
//! Implementers get all that they need of this crate through `lte-conformance`. The hidden items are
//! shared with the suite's other parts, and may change in any release.

mod case_result;
mod cause;
#[doc(hidden)]
pub mod conventions;
pub mod coverage;
mod error;
#[doc(hidden)]
pub mod instances;
#[doc(hidden)]
pub mod json;
#[doc(hidden)]
pub mod judge;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod outcome;
#[doc(hidden)]
pub mod subject;
#[doc(hidden)]
pub mod suite;

pub use case_result::CaseResult;
pub use cause::Cause;
pub use error::Error;
pub use outcome::{Failure, Outcome};
pub use suite::{Case, Margin, RandomRun, Selection, Suite};
