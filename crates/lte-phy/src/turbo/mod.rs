//! The turbo code (36.212 5.1.3.2).
//!
//! A codeword is the streams d0, d1 and d2 end to end, each of D = K + 4 bits. The first F bits of
//! d0 and d1 are NULL in the standard; they are zeros here, and rate matching leaves them out.

mod decoder;
mod encoder;
mod trellis;

pub use decoder::{Algorithm, DecodedBlock, Decoder};
pub use encoder::encode;
use lte_tables::QPP;

use crate::Error;

/// D, the length of each of the three streams for block size `k`.
pub const fn stream_length(k: usize) -> usize {
    k + 4
}

/// The internal interleaver (5.1.3.2.3): encoder 2 reads bit `interleaver(k)[i]` at step `i`.
pub fn interleaver(k: usize) -> Result<Vec<usize>, Error> {
    let (f1, f2) = qpp_coefficients(k)?;
    // f2 i i needs more than 32 bits.
    let k = k as u64;
    Ok((0..k).map(|i| ((f1 * i + f2 * i * i) % k) as usize).collect())
}

pub(crate) fn qpp_coefficients(k: usize) -> Result<(u64, u64), Error> {
    let row = QPP.iter().find(|row| usize::from(row.k) == k).ok_or(Error::BlockSize(k))?;
    Ok((row.f1.into(), row.f2.into()))
}

/// Where in a codeword the twelve termination bits go (5.1.3.2.2).
///
/// In the order x\[K\], z\[K\], x\[K+1\], ... z\[K+2\], and then the same for x' and z', they are dealt
/// to d0, d1 and d2 in turn.
pub fn tail_positions(k: usize) -> [usize; 12] {
    std::array::from_fn(|n| n % 3 * stream_length(k) + k + n / 3)
}
