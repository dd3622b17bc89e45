//! Vectors in other people's formats: made, decoded and checked by the reference.

mod allocation;
#[doc(hidden)]
pub mod bbdev;
mod blocks;
mod constellation;
mod golden;
mod line;
mod source;
mod uci;
mod verification;
mod verify;

pub use blocks::{Combining, decode_blocks, decode_stream, encode_blocks, encode_stream};
pub use source::MAX_STREAM_BYTES;
pub use verification::Verification;
pub use verify::{verify, verify_stream};
