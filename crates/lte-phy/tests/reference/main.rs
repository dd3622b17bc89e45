//! The reference chain against outside vectors, worked examples and its own inverse.

mod control_coding;
mod control_reception;
mod control_sizes;
mod outside_vectors;
mod receiver;
mod refusals;
mod round_trips;
mod worked_examples;

use lte_phy::Bits;

/// The first `length` bits of a hexadecimal string.
fn bits(hex: &str, length: usize) -> Bits {
    let padding = if hex.len() % 2 == 1 { "0" } else { "" };
    let mut bits = Bits::from_vec(hex::decode(format!("{hex}{padding}")).unwrap());
    assert!(bits.len() >= length, "{hex} is shorter than {length} bits");
    bits.truncate(length);
    bits
}

fn random_bits(seed: u32, length: usize) -> Bits {
    lte_phy::scrambling::sequence(seed, length).unwrap()
}
