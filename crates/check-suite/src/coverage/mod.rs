//! What a run has shown: which of the schedulable pairs and triples of classes were answered rightly.

mod count;
mod figures;

pub use count::measure;
pub use figures::{Coverage, CrossTable, Gap, Share, State};
