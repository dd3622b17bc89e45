//! The turbo vectors of DPDK's test-bbdev.

mod check;
mod data;

pub(super) use check::verify;
pub use data::{Data, FLAG_PREFIX, words};
