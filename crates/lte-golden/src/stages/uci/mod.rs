//! Control information on PUSCH (36.212 5.2.2.6 to 5.2.2.8, 5.2.4; 36.211 5.3.1).

mod fields;
mod receivers;
mod subframes;

pub use fields::add as add_fields;
pub use receivers::add as add_receivers;
pub use subframes::{add as add_subframes, smoke};
