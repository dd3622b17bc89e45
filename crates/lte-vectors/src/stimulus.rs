//! The engine's payloads and noise, and scrambling seeds that an LTE network can have.

pub use check_model::stimulus::*;
use check_space::Random;
use lte_space::Identity;

/// `c_init` if some RNTI, subframe and cell give it, and otherwise one that they do, of the same codeword.
pub fn real_seed(c_init: u32) -> u32 {
    let drawn = || Identity::drawn(&mut Random::new(c_init.into()), (c_init >> 13 & 1) as u8);
    Identity::of(c_init).unwrap_or_else(drawn).c_init()
}
