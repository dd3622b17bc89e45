//! The inputs of the operations: one struct each.

mod chain;
mod tables;

pub use chain::*;
pub use tables::*;
