//! Ways in for implementations that are not written in Rust.

mod protocol;
mod serve;

pub use serve::serve;
