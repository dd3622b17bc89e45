//! The requests, responses and vector files of the ltecheck suite.
//!
//! Implementers get all that they need of this crate through `lte-conformance`.

pub mod author;
mod bit_string;
mod capabilities;
pub mod digest;
pub mod files;
mod format;
mod llrs;
mod look_up;
pub mod modulation;
mod operations;
mod parameters;
pub mod recipe;
mod reference;
pub mod request;
mod response;
mod spec_vectors;
pub mod stimulus;
mod vector;

pub use bit_string::BitString;
pub use capabilities::{BitOrder, Capabilities, Conventions, Limits, LlrSign, StreamOrder};
pub use format::{Format, Link};
pub use llrs::Llrs;
pub use operations::{Implementation, Operation, Request};
pub use reference::Reference;
pub use response::{Cqi, Decoded, Mcs, Refusal, Reply, Response, Scheduled};
pub use spec_vectors::{spec_sweeps, spec_vectors};
pub use vector::{Step, TbsRow, Vector};

/// The `format` in the header of a file of [`Vector`]s.
pub const VECTORS_FORMAT: &str = "ltecheck-vectors";

/// The `format` in the header of a file of [`digest::Digest`]s.
pub const DIGESTS_FORMAT: &str = "ltecheck-digests";
