//! A spec's tables as files for people and for programs. `lte-import` reads every form back.

mod data;
mod docx;
mod error;
mod layout;
mod print;
mod render;
mod sheet;
mod tracked;

pub use error::Error;
pub use lte_spec::Kind;
pub use render::{Format, render};
pub use sheet::{Sheet, render_sheets};
pub use tracked::{changes, sheet_changes};
