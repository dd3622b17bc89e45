//! Scrambling with the Gold sequence (38.211 5.2.1, 6.3.1.1, 7.3.1.1).
//!
//! [`scrambling_seed`] gives `c_init`.

use check_signal::{BitSlice, Bits, Llr, gold};
use nr_tables::Error;
use nr_tables::error::ensure_range;
pub use nr_tables::{msg_a_seed, scrambling_seed};

/// `bits` XOR the sequence.
pub fn scramble(bits: &BitSlice, c_init: u32) -> Result<Bits, Error> {
    check_seed(c_init)?;
    Ok(gold::scramble(bits, c_init))
}

/// `llrs` with the sign changed wherever the sequence is 1.
pub fn descramble(llrs: &[Llr], c_init: u32) -> Result<Vec<Llr>, Error> {
    check_seed(c_init)?;
    Ok(gold::descramble(llrs, c_init))
}

/// Refuses a `c_init` of more than 31 bits.
pub fn check_seed(c_init: u32) -> Result<(), Error> {
    ensure_range("c_init", c_init as usize, 0..=gold::MAX_SEED as usize)
}
