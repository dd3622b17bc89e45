//! The reference chain against its clauses, against itself, and against other projects.

mod outside_vectors;
mod receiver;
mod refusals;
mod stages;

use check_signal::gold;
use nr_phy::Bits;

/// The same `length` bits for the same `seed`.
fn random_bits(seed: u32, length: usize) -> Bits {
    gold::sequence(seed.wrapping_mul(0x9E37_79B9), length)
}
