//! CRC24A and CRC24B (36.212 5.1.1).

use crc::{CRC_24_LTE_A, CRC_24_LTE_B, Table};
use lte_phy::crc::Crc;

type Generator = crc::Crc<u32, Table<16>>;

static G_CRC24A: Generator = Generator::new(&CRC_24_LTE_A);
static G_CRC24B: Generator = Generator::new(&CRC_24_LTE_B);

fn generator(crc: Crc) -> &'static Generator {
    match crc {
        Crc::A => &G_CRC24A,
        Crc::B => &G_CRC24B,
    }
}

/// The 24 parity bits of `bytes`; zero if they end with their own.
pub(crate) fn parity(crc: Crc, bytes: &[u8]) -> u32 {
    generator(crc).checksum(bytes)
}

/// Appends the parity bits of `bytes`.
pub(crate) fn attach(crc: Crc, bytes: &mut Vec<u8>) {
    bytes.extend_from_slice(&parity(crc, bytes).to_be_bytes()[1..]);
}

/// The remainders of D^0, D^1, ...: what each bit, counted from a block's end, adds to its CRC.
pub(crate) fn remainders(crc: Crc) -> impl Iterator<Item = u32> {
    let polynomial = 1 << 24 | generator(crc).algorithm.poly;
    std::iter::successors(Some(1), move |&r: &u32| Some((r << 1) ^ ((r >> 23) * polynomial)))
}
