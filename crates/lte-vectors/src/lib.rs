//! The requests, responses and vector files of the ltecheck suite.
//!
//! Implementers get all that they need of this crate through `lte-conformance`.

pub mod author;
mod bit_string;
mod capabilities;
pub mod covering;
pub mod digest;
mod erasures;
mod excluded;
pub mod files;
mod format;
mod llrs;
mod look_up;
mod look_up_parameters;
mod marked_bits;
pub mod modulation;
mod operations;
mod parameters;
mod pusch_format;
pub mod recipe;
mod reference;
pub mod reference_channels;
pub mod request;
mod response;
mod spec_vectors;
pub mod stimulus;
pub mod uci_author;
mod uci_parameters;
mod uci_reference;
mod vector;

pub use bit_string::BitString;
pub use capabilities::{BitOrder, Capabilities, Conventions, Limits, LlrSign, StreamOrder};
pub use excluded::Excluded;
pub use format::{Format, Link};
pub use llrs::Llrs;
pub use marked_bits::MarkedBits;
pub use operations::{Implementation, Operation, Request};
pub use pusch_format::{PuschFormat, UciField, UciLayout};
pub use reference::Reference;
pub use response::{
    Cqi, Decoded, Mcs, PuschDecoded, Refusal, Reply, Response, Scheduled, UciSymbols,
};
pub use spec_vectors::{spec_sweeps, spec_vectors};
pub use vector::{Step, TbsRow, Vector};

/// The `format` in the header of a file of [`Vector`]s.
pub const VECTORS_FORMAT: &str = "ltecheck-vectors";

/// The `format` in the header of a file of [`covering::Pin`]s.
pub const COVERING_FORMAT: &str = "ltecheck-covering";

/// The `format` in the header of a file of [`digest::Digest`]s.
pub const DIGESTS_FORMAT: &str = "ltecheck-digests";
