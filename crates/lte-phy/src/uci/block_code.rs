//! The (32, O) block code for up to 11 bits (36.212 5.2.2.6.4).

use lte_tables::UCI;

use crate::llr::Llr;
use crate::{BitSlice, Bits};

/// The bits of a codeword.
pub const LENGTH: usize = 32;

/// The most information bits in a codeword.
pub const MAX_BITS: usize = 11;

/// The codeword of `bits`, of which the first [`MAX_BITS`] are read.
pub fn encode(bits: &BitSlice) -> Bits {
    let parity =
        |row: &[u8; MAX_BITS]| row.iter().zip(bits).filter(|(m, o)| **m == 1 && **o).count();
    UCI.basis.iter().map(|row| parity(row) % 2 == 1).collect()
}

/// The likeliest `o` bits, at most [`MAX_BITS`], for the LLRs of a codeword.
pub fn decode(o: usize, llrs: &[Llr]) -> Bits {
    let rows = UCI.basis.map(|row| row.iter().rev().fold(0, |mask, &m| mask << 1 | u32::from(m)));
    likeliest(o.min(MAX_BITS), &rows, llrs)
}

/// Tries every word of `o` bits. Coded bit i is the parity of the bits that `rows[i]` marks.
pub(super) fn likeliest(o: usize, rows: &[u32], llrs: &[Llr]) -> Bits {
    let cost = |word: u32| -> f64 {
        let ones = rows.iter().zip(llrs).filter(|(row, _)| (**row & word).count_ones() % 2 == 1);
        ones.map(|(_, &llr)| f64::from(llr)).sum()
    };
    let costs = (0..1 << o).map(|word| (word, cost(word)));
    let (best, _) = costs.fold((0, 0.0), |best, next| if next.1 < best.1 { next } else { best });
    (0..o).map(|n| best >> n & 1 == 1).collect()
}
