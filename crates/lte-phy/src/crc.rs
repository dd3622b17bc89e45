//! CRC attachment and checking (36.212 5.1.1).

use check_signal::crc::Crc as Generator;

use crate::{BitSlice, Bits};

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
        self.generator().parity(bits)
    }

    /// `bits` followed by their parity bits.
    pub fn attach(self, bits: &BitSlice) -> Bits {
        self.generator().attach(bits)
    }

    /// Whether `block` ends with the parity bits of what precedes them.
    pub fn check(self, block: &BitSlice) -> bool {
        self.generator().check(block)
    }

    fn generator(self) -> Generator {
        match self {
            Self::A => Generator::Crc24A,
            Self::B => Generator::Crc24B,
        }
    }
}
