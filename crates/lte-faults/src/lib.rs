//! The built-in chain as a subject of the suite, and deliberately faulty variants of it.
//!
//! ```
//! use lte_conformance::{Cause, Reference, Runner, Selection};
//! use lte_faults::Fault;
//!
//! let fault = Fault::named("rv-ignored").expect("it is in the catalogue");
//! let runner = Runner::new(|| Ok(fault.implementation(Reference::default())))?;
//! let report = runner.run(&runner.suite(&Selection::matching("rate-matching/"))?, |_| ());
//! assert_eq!(report.diagnoses[0].cause, Cause::RvIgnored);
//! # Ok::<(), lte_conformance::Error>(())
//! ```

mod builtin;
mod catalogue;
mod chain;
mod dialect;
mod fault;
mod offering;

pub use builtin::Builtin;
pub use dialect::speaking;
pub use fault::Fault;
pub use offering::offering;
