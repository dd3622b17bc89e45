//! Vectors in other people's formats, for LTE and NR: made, decoded and checked by the references.

mod allocation;
mod bbdev;
mod blocks;
mod constellation;
mod format;
mod golden;
mod line;
mod nr;
mod receiver;
mod refusal;
mod source;
mod transport_block;
mod uci;
mod verification;
mod verify;

pub use blocks::{decode_blocks, decode_stream, decode_stream_with, encode_blocks, encode_stream};
pub use receiver::{Combining, Decoders};
pub use source::MAX_STREAM_BYTES;
pub use verification::Verification;
pub use verify::{verify, verify_stream};
