//! Requests as points that can be moved one field at a time, and the trials made at them.

mod allocations;
mod blocks;
mod content;
mod knobs;
mod point;
mod subframes;

pub(crate) use blocks::{NETWORK, sending};
pub(crate) use content::Content;
pub(crate) use knobs::{Grid, Knobs, Setting};
pub(crate) use point::{Point, with_field};
