//! Tables to a spec that states only what differs from its base.
//!
//! What a spec means is for `lte-spec` to say: a rate may come from a row, and a row from a rate.
//! So each draft is loaded and held against the tables, and what differs is stated, until nothing
//! does. Before that, each table is held against the base, which shows where an array belongs and
//! whether a table was read the wrong way.

mod edits;
mod foreign;
mod import;
mod layers;
mod loader;
mod loose_ends;
mod partial;
mod parts;
mod placing;
mod readings;
mod rows;
mod toml;
mod wanted;

pub use import::Import;
