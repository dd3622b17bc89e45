//! Stimuli as files and responses graded later, for benches that cannot be called.

mod bbdev;
mod fields;
mod format;
mod hex;
mod index;
mod mat;
mod recorded;
mod recording;
mod replay;
mod responses;
mod stimuli;

pub use format::ExportFormat;
pub use responses::Responses;
pub use stimuli::Export;
