//! Scrambling with the length-31 Gold sequence (36.211 7.2, 38.211 5.2.1).
//!
//! Only the low 31 bits of `c_init` are read.

use crate::bits::{BitSlice, Bits, from_bytes, to_bytes, to_unpacked};
use crate::llr::Llr;

/// The largest c_init.
pub const MAX_SEED: u32 = (1 << 31) - 1;

/// N_C, the bits skipped at the start of the sequence.
const N_C: usize = 1600;

/// The sequence c, eight bits at a time, the first in the top bit.
#[inline]
pub fn sequence_bytes(c_init: u32) -> impl Iterator<Item = u8> {
    // Bit i of a register is x(n + i). No tap is within 8 of the new bits, so 8 are made at once.
    let advance = |&(x1, x2): &(u32, u32)| {
        let new_x1 = (x1 >> 3) ^ x1;
        let new_x2 = (x2 >> 3) ^ (x2 >> 2) ^ (x2 >> 1) ^ x2;
        Some(((x1 >> 8) + ((new_x1 & 0xFF) << 23), (x2 >> 8) + ((new_x2 & 0xFF) << 23)))
    };
    std::iter::successors(Some((1, c_init & MAX_SEED)), advance)
        .skip(N_C / 8)
        .map(|(x1, x2)| ((x1 ^ x2) as u8).reverse_bits())
}

/// The first `length` bits of the sequence c.
pub fn sequence(c_init: u32, length: usize) -> Bits {
    from_bytes(sequence_bytes(c_init).take(length.div_ceil(8)).collect(), length)
}

/// `bits` XOR the sequence.
pub fn scramble(bits: &BitSlice, c_init: u32) -> Bits {
    let mut bytes = to_bytes(bits);
    for (byte, c) in bytes.iter_mut().zip(sequence_bytes(c_init)) {
        *byte ^= c;
    }
    from_bytes(bytes, bits.len())
}

/// `llrs` with the sign changed wherever the sequence is 1.
pub fn descramble(llrs: &[Llr], c_init: u32) -> Vec<Llr> {
    let c = to_unpacked(&sequence(c_init, llrs.len()));
    llrs.iter().zip(c).map(|(&llr, c)| if c == 1 { -llr } else { llr }).collect()
}
