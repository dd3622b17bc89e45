//! Finds the CQI, MCS, TBS and layer translation tables in grids.
//!
//! Each kind is found by its header and claims the cells below it, so tables may stand side by
//! side or above one another. Only an array is known by its values. What nothing claims is
//! listed too, so that no table goes unseen.

mod array_entries;
mod arrays;
mod bands;
mod cell_lists;
mod entries;
mod guess;
mod layers;
mod layout;
mod search;
mod sheet;
mod sideways;
mod sizes;
mod systems;
mod turned;
mod unclaimed;
mod unread;

pub use layout::name_columns;
pub use search::tables;
pub use sizes::{Band, name_rows};
