//! The cases that are chosen from the space of transmissions: covering, histories, samples and sweeps.

mod choice;
mod chooser;
mod histories;
mod plans;
mod samples;
mod subframes;

pub use choice::{Choice, Family, pinned_specs};
pub use chooser::{Admits, Chooser, Depth};
pub use plans::{COVERED, crossed, feasible, is_chosen};
pub use samples::{random, sweeps};
