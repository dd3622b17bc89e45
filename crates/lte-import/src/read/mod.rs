//! Files to grids. The format is told from the contents, since names often lie.

mod archive;
mod css;
mod file;
mod html;
mod markup;
mod office;
mod refusal;
mod runs;
mod source;
mod text;
mod xml;
mod zipped;

pub use archive::contents;
