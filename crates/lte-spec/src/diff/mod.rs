//! What differs between two specs, and what that does to code rates and peak throughput.

mod compare;
mod effects;
mod entries;
mod text;
mod values;

pub use compare::{CellChange, Diff, TranslationChange};
pub use effects::{NrPeakChange, PeakChange, RateChange};
pub use entries::EntryChange;
pub use values::ValueChange;
