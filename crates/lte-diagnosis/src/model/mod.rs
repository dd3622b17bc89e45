//! What a chain would answer if it made some known mistakes.

mod coding;
mod mistake;
mod placing;
mod whole;

pub(crate) use coding::packed;
pub(crate) use mistake::Mistake;
pub(crate) use whole::{Source, answer, sources, transmit};
