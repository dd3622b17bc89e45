//! Scrambling with the length-31 Gold sequence (36.211 6.3.1, 5.3.1, 7.2).

use crate::error::ensure_range;
use crate::llr::Llr;
use crate::{BitSlice, Bits, Error};

/// N_C, the bits skipped at the start of the sequence.
const N_C: usize = 1600;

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
    ensure_range("c_init", c_init as usize, 0..=(1 << 31) - 1)
}

/// The sequence c, eight bits at a time, the first in the top bit. `c_init` has 31 bits.
pub fn sequence_bytes(c_init: u32) -> impl Iterator<Item = u8> {
    // Bit i of a register is x(n + i). No tap is within 8 of the new bits, so 8 are made at once.
    let advance = |&(x1, x2): &(u32, u32)| {
        let new_x1 = (x1 >> 3) ^ x1;
        let new_x2 = (x2 >> 3) ^ (x2 >> 2) ^ (x2 >> 1) ^ x2;
        Some(((x1 >> 8) + ((new_x1 & 0xFF) << 23), (x2 >> 8) + ((new_x2 & 0xFF) << 23)))
    };
    std::iter::successors(Some((1, c_init & 0x7FFF_FFFF)), advance)
        .skip(N_C / 8)
        .map(|(x1, x2)| ((x1 ^ x2) as u8).reverse_bits())
}

/// The first `length` bits of the sequence c.
pub fn sequence(c_init: u32, length: usize) -> Result<Bits, Error> {
    check_seed(c_init)?;
    let mut c = Bits::from_vec(sequence_bytes(c_init).take(length.div_ceil(8)).collect());
    c.truncate(length);
    Ok(c)
}

/// `bits` XOR the sequence.
pub fn scramble(bits: &BitSlice, c_init: u32) -> Result<Bits, Error> {
    check_seed(c_init)?;
    let mut scrambled = bits.to_bitvec();
    scrambled.force_align();
    for (byte, c) in scrambled.as_raw_mut_slice().iter_mut().zip(sequence_bytes(c_init)) {
        *byte ^= c;
    }
    Ok(scrambled)
}

/// `llrs` with the sign changed wherever the sequence is 1.
pub fn descramble(llrs: &[Llr], c_init: u32) -> Result<Vec<Llr>, Error> {
    let c = sequence(c_init, llrs.len())?;
    Ok(llrs.iter().zip(c).map(|(&llr, flip)| if flip { -llr } else { llr }).collect())
}
