//! What LTE and NR have in common: bits, LLRs, CRCs, the Gold sequence and QAM.
//!
//! Nothing here refuses an input. Each standard's chain checks its own parameters, in its own words.

pub mod bits;
pub mod crc;
pub mod gold;
pub mod llr;
mod outcome;
pub mod qam;

pub use bits::{BitSlice, Bits};
pub use llr::Llr;
pub use outcome::{BadInput, Decoded};
pub use qam::Symbol;
