//! c_init of the shared channels' scrambling (38.211 6.3.1.1, 7.3.1.1). No slot number enters it.

use crate::Error;
use crate::error::ensure_range;

const MAX_RNTI: usize = 0xFFFF;
const MAX_N_ID: usize = 1023;

/// The seed for `codeword` 0 or 1. `n_id` is the configured scrambling identity, or else the cell's.
pub fn scrambling_seed(rnti: usize, codeword: usize, n_id: usize) -> Result<u32, Error> {
    ensure_range("rnti", rnti, 0..=MAX_RNTI)?;
    ensure_range("codeword", codeword, 0..=1)?;
    ensure_range("n_id", n_id, 0..=MAX_N_ID)?;
    Ok(((rnti << 15) + (codeword << 14) + n_id) as u32)
}

/// The seed for the PUSCH of msgA, after random access preamble `preamble`.
///
/// The sequence has 31 bits of state (38.211 5.2.1), so the top bit of the RNTI is lost.
pub fn msg_a_seed(rnti: usize, preamble: usize, n_id: usize) -> Result<u32, Error> {
    ensure_range("rnti", rnti, 0..=MAX_RNTI)?;
    ensure_range("preamble", preamble, 0..=63)?;
    ensure_range("n_id", n_id, 0..=MAX_N_ID)?;
    Ok((((rnti << 16) + (preamble << 10) + n_id) % (1 << 31)) as u32)
}
