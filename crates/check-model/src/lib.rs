//! What a standard declares to the engine: its operations, with their requests and answers.
//!
//! [`record!`] declares the struct of a request, and [`operations!`] lists them. All else follows from
//! those: the typed trait, conventions, judging, exported files, the C functions and the schema.

mod bit_string;
pub mod c;
mod capabilities;
pub mod cause;
mod conventions;
mod declare;
mod digest;
mod excluded;
mod field;
pub mod files;
mod implementation;
pub mod json;
mod llrs;
mod operation;
mod reply;
mod step;
pub mod stimulus;

pub use bit_string::BitString;
pub use capabilities::{Capabilities, Limits};
pub use cause::{Cause, KnownCauses};
#[doc(hidden)]
pub use check_space::Parameters;
pub use conventions::{BitOrder, Conventions, LlrSign, StreamOrder};
pub use digest::{Pin, RollingHash};
pub use excluded::Excluded;
pub use field::{Array, Blank, Data, Field, MARKS, Read, Source};
pub use implementation::{Implementation, Together};
pub use llrs::Llrs;
pub use operation::{
    Declaration, KnownOperations, Message, Operation, Request, Response, Role, Shape, TypedRequest,
    TypedResponse,
};
pub use reply::{Decoded, Refusal, Reply};
pub use step::Step;
#[doc(hidden)]
pub use {inventory, serde_json};
