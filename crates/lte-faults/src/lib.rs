//! The built-in chain as a suite subject, and deliberately faulty variants of it.
