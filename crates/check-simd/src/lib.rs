//! What the tuned chains of LTE and NR share: back ends, noise, QAM and scrambling.
//!
//! Every result is the same, bit for bit, on every [`Backend`]. The tests are those of `lte-fast`
//! and `nr-fast`, which hold these functions against the reference chains.

mod aligned;
mod backend;
pub mod bits;
mod demapping;
mod error;
pub mod instructions;
mod modulation;
mod noise;
pub mod scrambling;
pub mod workload;

pub use aligned::Aligned;
#[doc(hidden)]
pub use backend::Token;
pub use backend::{Backend, BackendError};
pub use demapping::{demap, least_variance};
pub use error::SignalError;
pub use modulation::modulate;
pub use noise::Noise;
