//! Plain text.

mod aligned;
pub mod delimited;
pub mod embedded;
pub mod json;
pub mod lines;
mod markdown;
pub mod pages;
mod phrases;
