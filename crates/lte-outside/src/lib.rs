//! Vectors in other people's formats: made, decoded and checked by the reference.

#[doc(hidden)]
pub mod bbdev;
mod blocks;
mod constellation;
mod line;
mod verify;

pub use blocks::{Combining, decode_blocks, encode_blocks};
pub use verify::{Verification, verify};
