//! Rate matching and recovery (36.212 5.1.4.1).
//!
//! The circular buffer is kept without its NULLs, so that selecting and combining work on plain
//! runs. [`Layout`] says where the standard's columns lie in that shorter buffer.

mod layout;
mod receive;
mod transmit;

pub(crate) use layout::{COLUMNS, Layout};
pub(crate) use receive::{Received, combine, spread};
pub(crate) use transmit::{Collector, select};
