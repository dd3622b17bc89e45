//! Arrays in source code: C, C++, MATLAB, Python and JSON, and whatever writes arrays as they do.
//!
//! Nothing is run or expanded. The file is cut into tokens and nested by its brackets, and
//! each bracket that holds a list or a matrix of numbers becomes a grid.

mod arrays;
mod assignments;
mod literals;
mod matrix;
mod preprocessor;
mod targets;
mod tokens;
mod widths;

pub use arrays::read;
