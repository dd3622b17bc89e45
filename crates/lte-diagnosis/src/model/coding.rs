//! CRCs, segmentation and the turbo code under mistakes. Bits are unpacked, one a byte.

use lte_fast::{Backend, stages};
use lte_phy::crc::Crc;
use lte_phy::segmentation::code_blocks;
use lte_phy::turbo::{self, stream_length, tail_positions};
use lte_tables::{CRC_BITS, CodeBlocks, QPP};
use lte_vectors::BitString;

use super::mistake::Mistake::{self, *};

pub(crate) fn packed(bits: &[u8]) -> BitString {
    let byte = |bits: &[u8]| bits.iter().fold(0, |byte, bit| byte << 1 | bit) << (8 - bits.len());
    BitString::from_bytes(bits.chunks(8).map(byte).collect::<Vec<u8>>(), bits.len())
}

pub(super) fn unpacked(bytes: &[u8], length: usize) -> Vec<u8> {
    let of_byte = |byte: &u8| [7, 6, 5, 4, 3, 2, 1, 0].map(|shift| byte >> shift & 1);
    let mut bits = bytes.iter().map(of_byte).collect::<Vec<_>>().into_flattened();
    bits.truncate(length);
    bits
}

pub(super) fn attach(made: &[Mistake], crc: Crc, bits: &[u8]) -> Option<Vec<u8>> {
    let crc = match crc {
        Crc::A if made.contains(&Crc24bForA) => Crc::B,
        Crc::B if made.contains(&Crc24aForB) => Crc::A,
        crc => crc,
    };
    let mut covered = bits.to_vec();
    if made.contains(&CrcOverPadding) {
        covered.resize(bits.len().next_multiple_of(8), 0);
    }
    if made.contains(&CrcStartsAtOnes) {
        covered.get_mut(..CRC_BITS)?.iter_mut().for_each(|bit| *bit ^= 1);
    }
    let right = stages::crc_parity(crc, covered.len(), packed(&covered).as_bytes()).ok()?;
    let parity = made.iter().fold(right, |parity, mistake| match mistake {
        CrcInverted => !parity & 0xFF_FFFF,
        CrcBitWrong(bit) if crc == Crc::A => parity ^ 0x80_0000 >> bit,
        CrcMirrored => parity.reverse_bits() >> 8,
        CrcBytesReversed => parity.swap_bytes() >> 8,
        _ => parity,
    });
    Some([bits, &unpacked(&parity.to_be_bytes()[1..], CRC_BITS)].concat())
}

/// K and F of each code block for `b` bits.
pub(super) fn sizes(made: &[Mistake], b: usize) -> Option<Vec<(usize, usize)>> {
    let mut blocks = code_blocks(b).ok()?;
    if made.contains(&SplitsEarly) && (6121..=6144).contains(&b) {
        blocks = CodeBlocks::new(b, &QPP[..QPP.partition_point(|row| row.k <= 3136)])?;
    }
    if made.contains(&ShareRoundedDown) && b / blocks.c + blocks.crc_bits() == blocks.k_minus {
        return Some(vec![(blocks.k_minus, 0); blocks.c]);
    }
    let mut sizes: Vec<_> = (0..blocks.c).map(|r| (blocks.size(r), 0)).collect();
    if made.contains(&NoShorterBlocks) {
        blocks.filler += blocks.c_minus * (blocks.k_plus - blocks.k_minus);
        sizes.fill((blocks.k_plus, 0));
    }
    if made.contains(&LongerBlocksFirst) {
        sizes.reverse();
    }
    sizes[0].1 = blocks.filler;
    (blocks.filler + blocks.crc_bits() < sizes[0].0).then_some(sizes)
}

pub(super) fn segment(made: &[Mistake], bits: &[u8]) -> Option<Vec<Vec<u8>>> {
    let sizes = sizes(made, bits.len())?;
    let crc_bits = if sizes.len() > 1 { CRC_BITS } else { 0 };
    let mut rest = bits;
    let block = |&(k, filler): &(usize, usize)| {
        let mut block = vec![0; filler];
        block.extend(rest.split_off(..rest.len().min(k - filler - crc_bits))?);
        block.resize(k - crc_bits, 0);
        if crc_bits > 0 { attach(made, Crc::B, &block) } else { Some(block) }
    };
    sizes.iter().map(block).collect()
}

pub(super) fn desegment(made: &[Mistake], b: usize, blocks: &[BitString]) -> Option<Vec<u8>> {
    let sizes = sizes(made, b)?;
    let crc_bits = if sizes.len() > 1 { CRC_BITS } else { 0 };
    let mut received = blocks.iter().flat_map(|block| unpacked(block.as_bytes(), block.len()));
    let mut bits = Vec::new();
    for (k, filler) in sizes {
        let block: Vec<u8> = received.by_ref().take(k).collect();
        bits.extend(block.iter().take(k - crc_bits).skip(filler));
    }
    bits.resize(bits.len().max(b), 0);
    Some(bits)
}

/// d0, d1 and d2 end to end.
pub(super) fn encode(made: &[Mistake], block: &[u8]) -> Option<Vec<u8>> {
    let (k, d) = (block.len(), stream_length(block.len()));
    let changes_the_code =
        [PolynomialsExchanged, InverseInterleaver, InterleaverDropsByte, InterleaverDropsBytes];
    let mut codeword = if changes_the_code.iter().any(|mistake| made.contains(mistake)) {
        encode_bit_by_bit(made, block)?
    } else {
        unpacked(&stages::turbo_encode(Backend::best(), packed(block).as_bytes()).ok()?, 3 * d)
    };
    let tail = tail_positions(k).map(|i| codeword[i]);
    for mistake in made {
        match mistake {
            TailByStream => (0..12).for_each(|n| codeword[n / 4 * d + k + n % 4] = tail[n]),
            TailsExchanged => {
                (0..12).for_each(|n| codeword[tail_positions(k)[n]] = tail[(n + 6) % 12])
            }
            FirstParityLate => codeword[d..2 * d].rotate_right(1),
            FirstParityEarly => codeword[d..2 * d].rotate_left(1),
            SecondParityLate => codeword[2 * d..].rotate_right(1),
            SecondParityEarly => codeword[2 * d..].rotate_left(1),
            _ => {}
        }
    }
    Some(codeword)
}

fn encode_bit_by_bit(made: &[Mistake], block: &[u8]) -> Option<Vec<u8>> {
    let (k, d) = (block.len(), stream_length(block.len()));
    let pi = turbo::interleaver(k).ok()?;
    let mut interleaved: Vec<u8> = pi.iter().map(|&i| block[i]).collect();
    for mistake in made {
        match mistake {
            InverseInterleaver => pi.iter().zip(block).for_each(|(&i, &bit)| interleaved[i] = bit),
            InterleaverDropsByte => interleaved[k - k % 16..].fill(0),
            InterleaverDropsBytes => interleaved[k - k % 32..].fill(0),
            _ => {}
        }
    }
    // The register's D, D^2 and D^3 are its bits 0, 1 and 2 (36.212 5.1.3.2.1).
    let [feedback, forward] =
        if made.contains(&PolynomialsExchanged) { [0b101, 0b110] } else { [0b110, 0b101] };
    let sum = |bits: u8| (bits.count_ones() & 1) as u8;
    let mut codeword = block.to_vec();
    codeword.resize(3 * d, 0);
    for (encoder, input) in [block, &interleaved].into_iter().enumerate() {
        let mut register = 0;
        for step in 0..k + 3 {
            let x = input.get(step).copied().unwrap_or(sum(register & feedback));
            let entering = x ^ sum(register & feedback);
            let z = entering ^ sum(register & forward);
            register = (register << 1 | entering) & 7;
            if let Some(ending) = step.checked_sub(k) {
                let places = &tail_positions(k)[6 * encoder + 2 * ending..];
                (codeword[places[0]], codeword[places[1]]) = (x, z);
            } else {
                codeword[(encoder + 1) * d + step] = z;
            }
        }
    }
    Some(codeword)
}

/// The stream that stands in the place of each of d0, d1 and d2.
pub(super) fn streams(made: &[Mistake]) -> [usize; 3] {
    made.iter().fold([0, 1, 2], |[a, b, c], mistake| match mistake {
        ParitiesSwapped => [a, c, b],
        FirstParityFirst => [b, a, c],
        SecondParityFirst => [c, b, a],
        _ => [a, b, c],
    })
}
