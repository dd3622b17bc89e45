//! CRC24A and CRC24B (36.212 5.1.1).

use check_signal::crc::Crc as Generator;
use lte_phy::crc::Crc;

fn generator(crc: Crc) -> Generator {
    match crc {
        Crc::A => Generator::Crc24A,
        Crc::B => Generator::Crc24B,
    }
}

/// The 24 parity bits of `bytes`; zero if they end with their own.
pub(crate) fn parity(crc: Crc, bytes: &[u8]) -> u32 {
    generator(crc).parity_of_bytes(bytes)
}

/// Appends the parity bits of `bytes`.
pub(crate) fn attach(crc: Crc, bytes: &mut Vec<u8>) {
    bytes.extend_from_slice(&parity(crc, bytes).to_be_bytes()[1..]);
}

/// The remainders of D^0, D^1, ...: what each bit, counted from a block's end, adds to its CRC.
pub(crate) fn remainders(crc: Crc) -> impl Iterator<Item = u32> {
    // The parity of a lone 1 is the remainder of D^24: the generator's lower terms.
    let polynomial = 1 << 24 | parity(crc, &[1]);
    std::iter::successors(Some(1), move |&r: &u32| Some((r << 1) ^ ((r >> 23) * polynomial)))
}
