//! A spec's tables as files for people and for programs.

mod data;
mod docx;
mod layout;
mod print;
mod render;
mod sheet;

pub(crate) use data::JSON_FORMAT;
pub use render::{Format, render};
pub use sheet::{Sheet, render_sheets};
