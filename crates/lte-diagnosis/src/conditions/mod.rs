//! When a fault shows: learnt from answers, and tested by experiment.

mod confirm;
mod edge;
mod learn;
mod needed;
mod shared;
mod shrink;
mod study;
mod survey;

pub(crate) use confirm::confirm;
pub(crate) use edge::rounded;
pub(crate) use learn::{is_beyond_chance, rivals};
pub(crate) use needed::needed;
pub(crate) use shared::shared;
pub(crate) use shrink::shrink;
pub(crate) use study::{Setup, Study, Verdict};
