//! The built-in chain as a subject of the suite, and deliberately faulty variants of it.
//!
//! The catalogue is the one table of LTE's mistakes. A fault is planted to test the suite, and diagnosis
//! switches the same faults on to test its hypotheses.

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
