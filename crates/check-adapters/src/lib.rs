//! Ways in for implementations that are not written in Rust.

mod exec;
mod export;
mod library;
mod llr_text;
mod message;
mod protocol;
mod serve;

pub use exec::Exec;
pub use export::{Export, ExportFormat, Responses};
pub use library::{host_library, library_in_process};
pub use protocol::schema;
pub use serve::serve;
