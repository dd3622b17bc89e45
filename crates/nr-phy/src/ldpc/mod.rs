//! LDPC coding and decoding of one code block (38.212 5.3.2).
//!
//! The input c has K bits, the last of which may be filler. The output d has N bits: c without its
//! first 2 Z bits, then the parity bits. Filler keeps its places in d, as zeros.

mod check_node;
mod decoder;
mod encoder;
mod fixed_point;
mod matrix;

pub use check_node::CheckRule;
pub use decoder::{DecodedBlock, Decoder, MAX_ITERATIONS, Schedule};
pub use encoder::{encode, encode_by};
pub use fixed_point::MinSum;
pub use matrix::{CORE_ROWS, rows};
