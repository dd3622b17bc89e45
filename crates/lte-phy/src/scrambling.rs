//! Scrambling with the length-31 Gold sequence (36.211 6.3.1, 5.3.1, 7.2).

use check_signal::gold;
pub use check_signal::gold::sequence_bytes;

use crate::error::ensure_range;
use crate::llr::Llr;
use crate::{BitSlice, Bits, Error};

/// c_init for codeword `q` of PDSCH or PUSCH.
pub fn seed(rnti: u16, q: u8, subframe: u8, cell_id: u16) -> Result<u32, Error> {
    ensure_range("the codeword index", q.into(), 0..=1)?;
    ensure_range("the subframe number", subframe.into(), 0..=9)?;
    ensure_range("the cell identity", cell_id.into(), 0..=503)?;
    Ok(u32::from(rnti) * 16384
        + u32::from(q) * 8192
        + u32::from(subframe) * 512
        + u32::from(cell_id))
}

pub(crate) fn check_seed(c_init: u32) -> Result<(), Error> {
    ensure_range("c_init", c_init as usize, 0..=gold::MAX_SEED as usize)
}

/// The first `length` bits of the sequence c.
pub fn sequence(c_init: u32, length: usize) -> Result<Bits, Error> {
    check_seed(c_init).map(|()| gold::sequence(c_init, length))
}

/// `bits` XOR the sequence.
pub fn scramble(bits: &BitSlice, c_init: u32) -> Result<Bits, Error> {
    check_seed(c_init).map(|()| gold::scramble(bits, c_init))
}

/// `llrs` with the sign changed wherever the sequence is 1.
pub fn descramble(llrs: &[Llr], c_init: u32) -> Result<Vec<Llr>, Error> {
    check_seed(c_init).map(|()| gold::descramble(llrs, c_init))
}
