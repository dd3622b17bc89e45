//! The C function of each operation.
//!
//! An operation's function takes a struct with the fields of its request, and then a place for each part
//! of its answer. Both its [`prototypes`] and its [`answer`] follow from its declaration. All that is
//! unsafe here rests on the library keeping to the header.

#![allow(unsafe_code, reason = "it calls C")]

mod call;
mod entry;
mod header;
pub mod output;

pub use call::answer;
pub use entry::{Entry, RETURNED_AN_ERROR, UNDEFINED};
pub use header::prototypes;
