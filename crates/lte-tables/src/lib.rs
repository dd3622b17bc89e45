//! LTE CQI, MCS and TBS tables and the look-ups of 3GPP TS 36.213, for `no_std`.

#![no_std]

mod code_blocks;
#[cfg(feature = "builtin")]
#[rustfmt::skip]
mod generated;

pub use code_blocks::{CRC_BITS, CodeBlocks, Qpp};
#[cfg(feature = "builtin")]
pub use generated::{QPP, SUBBLOCK_PERMUTATION};
