//! The inputs of the operations: one struct each.

mod allocation;
mod chain;
mod tables;
mod uci;

pub use allocation::*;
pub use chain::*;
pub use tables::*;
pub use uci::*;
