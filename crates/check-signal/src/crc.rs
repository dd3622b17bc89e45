//! CRC attachment and checking (36.212 5.1.1, 38.212 5.1).

use ::crc::{CRC_16_XMODEM, CRC_24_LTE_A, CRC_24_LTE_B, Table};
use bitvec::field::BitField;
use bitvec::order::Msb0;
use bitvec::view::BitView;

use crate::bits::{BitSlice, Bits, from_bytes, to_bytes};

type Register<Width> = ::crc::Crc<Width, Table<16>>;

static G_CRC16: Register<u16> = Register::<u16>::new(&CRC_16_XMODEM);
static G_CRC24A: Register<u32> = Register::<u32>::new(&CRC_24_LTE_A);
static G_CRC24B: Register<u32> = Register::<u32>::new(&CRC_24_LTE_B);

/// A generator polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Crc {
    /// gCRC16, on a small transport block of NR.
    Crc16,
    /// gCRC24A, on a transport block.
    Crc24A,
    /// gCRC24B, on a code block.
    Crc24B,
}

impl Crc {
    /// L, the number of parity bits.
    pub const fn length(self) -> usize {
        match self {
            Self::Crc16 => 16,
            Self::Crc24A | Self::Crc24B => 24,
        }
    }

    /// The L parity bits of `bits`, p0 in the highest place.
    pub fn parity(self, bits: &BitSlice) -> u32 {
        // The register starts at zero, so zeros in front of a short first byte change nothing.
        let (short, whole) = bits.split_at(bits.len() % 8);
        let mut bytes = to_bytes(whole);
        if !short.is_empty() {
            bytes.insert(0, short.load_be());
        }
        self.parity_of_bytes(&bytes)
    }

    /// The [`parity`](Self::parity) of whole bytes, the first bit in the top of the first.
    pub fn parity_of_bytes(self, bytes: &[u8]) -> u32 {
        match self {
            Self::Crc16 => G_CRC16.checksum(bytes).into(),
            Self::Crc24A => G_CRC24A.checksum(bytes),
            Self::Crc24B => G_CRC24B.checksum(bytes),
        }
    }

    /// `bits` followed by their parity bits.
    pub fn attach(self, bits: &BitSlice) -> Bits {
        let mut block = from_bytes(to_bytes(bits), bits.len());
        block.extend_from_bitslice(&self.parity(bits).view_bits::<Msb0>()[32 - self.length()..]);
        block
    }

    /// Whether `block` ends with the parity bits of what precedes them.
    pub fn check(self, block: &BitSlice) -> bool {
        block.len() >= self.length() && self.parity(block) == 0
    }
}
