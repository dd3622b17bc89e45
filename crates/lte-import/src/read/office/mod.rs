//! Word and Excel files (ECMA-376).

mod docx;
pub mod package;
mod rich_text;
mod styles;
mod xlsx;
