//! Regenerates the Rust tables and the golden data from specs/.

fn main() {}
