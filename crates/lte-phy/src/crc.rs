//! CRC attachment and checking (36.212 5.1.1).

use ::crc::{CRC_24_LTE_A, CRC_24_LTE_B};
use bitvec::field::BitField;
use bitvec::order::Msb0;
use bitvec::view::BitView;
use lte_tables::CRC_BITS;

use crate::{BitSlice, Bits};

static G_CRC24A: ::crc::Crc<u32> = ::crc::Crc::<u32>::new(&CRC_24_LTE_A);
static G_CRC24B: ::crc::Crc<u32> = ::crc::Crc::<u32>::new(&CRC_24_LTE_B);

/// A generator polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Crc {
    /// CRC24A, on a transport block.
    A,
    /// CRC24B, on a code block.
    B,
}

impl Crc {
    /// The 24 parity bits of `bits`, p0 in the highest place.
    pub fn parity(self, bits: &BitSlice) -> u32 {
        let mut register = match self {
            Self::A => G_CRC24A.digest(),
            Self::B => G_CRC24B.digest(),
        };
        // The register starts at zero, so zeros in front of a short first byte change nothing.
        for byte in bits.rchunks(8).rev() {
            register.update(&[byte.load_be()]);
        }
        register.finalize()
    }

    /// `bits` followed by their parity bits.
    pub fn attach(self, bits: &BitSlice) -> Bits {
        let mut block = Bits::with_capacity(bits.len() + CRC_BITS);
        block.extend_from_bitslice(bits);
        block.extend_from_bitslice(&self.parity(bits).view_bits::<Msb0>()[32 - CRC_BITS..]);
        block
    }

    /// Whether `block` ends with the parity bits of what precedes them.
    pub fn check(self, block: &BitSlice) -> bool {
        block.len() >= CRC_BITS && self.parity(block) == 0
    }
}
