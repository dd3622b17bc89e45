//! Grades a decoder by the blocks that it loses in noise, and a demapper by what its LLRs cost.

mod curve;
mod decoder;
mod demapper;
mod information;
mod plan;
mod setting;
mod trial;
mod verdict;

pub use curve::Curve;
pub use decoder::graded;
pub use demapper::{Demapper, costed};
pub use plan::{Margin, risks};
pub use setting::{Channel, Setting, Target, stepped};
