//! Stimuli as files and responses graded later, for benches that cannot be called.

mod bbdev;
mod format;
mod hex;
mod index;
mod mat;
mod recorded;
mod recording;
mod replay;
mod responses;
mod standards;
mod stimuli;
mod stimulus;

pub use format::ExportFormat;
pub use responses::Responses;
pub use stimuli::Export;
