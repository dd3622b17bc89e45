//! The inputs of the operations: one struct each.

mod chain;
mod tables;
mod uci;

pub use chain::*;
pub use tables::*;
pub use uci::*;
