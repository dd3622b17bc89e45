//! Makes the files of golden/ with the reference chain.

fn main() {}
