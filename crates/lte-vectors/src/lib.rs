//! LTE's requests and answers, its reference, and the vectors and recipes that are made with that.
//!
//! Implementers get all that they need of this crate through `lte-conformance`.

pub mod author;
pub mod cause;
pub mod covering;
pub mod digest;
mod erasures;
mod format;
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

pub use check_model::files::{self, COVERING_FORMAT, VECTORS_FORMAT};
pub use check_model::{
    BitOrder, BitString, Conventions, Decoded, Excluded, Limits, LlrSign, Llrs, Refusal, Reply,
    StreamOrder,
};
pub use format::{Format, Link};
pub use marked_bits::MarkedBits;
pub use operations::{Capabilities, Erased, Implementation, Operation, Request, Response, Step};
pub use pusch_format::{PuschFormat, UciField, UciLayout};
pub use reference::Reference;
pub use response::{Cqi, Mcs, PuschDecoded, Scheduled, UciSymbols};
pub use spec_vectors::{spec_sweeps, spec_vectors};
pub use vector::{TbsRow, Vector};

/// The `format` in the header of a file of [`digest::Digest`]s.
pub const DIGESTS_FORMAT: &str = "ltecheck-digests";
