//! Ways in for implementations that are not written in Rust.

mod exec;
mod export;
mod library;
mod protocol;
mod serve;

pub use exec::Exec;
pub use export::{Export, ExportFormat, Responses};
pub use library::{C_HEADER, host_library};
pub use protocol::SCHEMA as PROTOCOL_SCHEMA;
pub use serve::serve;
