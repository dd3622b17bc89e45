//! The interleaver and the CRC, tabulated for a block that is cut into windows.
//!
//! With windows of L steps, bit i is in row i mod L of lane i / L; further blocks follow in further
//! lanes. A QPP is contention-free: it sends a whole row to one row, and only reorders its lanes.

use std::sync::OnceLock;

use lte_phy::crc::Crc;
use lte_tables::QPP;

use super::{LANES, Row};
use crate::crc;

/// Windows are at least this long, since each edge costs some decoding quality.
const SHORTEST: usize = 96;

/// For each byte of a row, the byte that it is taken from.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(super) struct Shuffle(pub [u8; 2 * LANES]);

#[derive(Debug)]
pub(super) struct Windows {
    pub k: usize,
    /// Windows a block: a power of two.
    pub count: usize,
    /// Steps a window: an even number.
    pub length: usize,
    /// For each row in natural order, its row in interleaved order.
    pub interleaved_row: Vec<u16>,
    /// For each row in natural order, the lanes' way to interleaved order. Empty for one window.
    pub interleave: Vec<Shuffle>,
    /// The way back.
    pub deinterleave: Vec<Shuffle>,
    syndromes: [OnceLock<Vec<i16>>; 2],
}

/// The internal interleaver (36.212 5.1.3.2.3) of a row of [`QPP`].
pub(super) fn permutation(index: usize) -> Vec<usize> {
    let [k, f1, f2] = [QPP[index].k, QPP[index].f1, QPP[index].f2].map(u64::from);
    (0..k).map(|i| ((f1 * i + f2 * i * i) % k) as usize).collect()
}

impl Windows {
    /// The tables for row `index` of [`QPP`].
    pub fn of(index: usize) -> &'static Self {
        static TABLES: [OnceLock<Windows>; QPP.len()] = [const { OnceLock::new() }; QPP.len()];
        let k = usize::from(QPP[index].k);
        let count = 1 << (k / SHORTEST).clamp(1, LANES).ilog2().min(k.trailing_zeros() - 1);
        TABLES[index].get_or_init(|| Self::new(&permutation(index), count))
    }

    fn new(pi: &[usize], count: usize) -> Self {
        let length = pi.len() / count;
        let mut interleaved_row = vec![0; length];
        for (row, source) in pi[..length].iter().enumerate() {
            interleaved_row[source % length] = row as u16;
        }
        let shuffles = |row: &u16| {
            let [mut there, mut back] = [Shuffle([0; 2 * LANES]); 2];
            for lane in 0..LANES {
                let window = lane % count;
                let source = lane - window + pi[usize::from(*row) + window * length] / length;
                for byte in 0..2 {
                    there.0[2 * lane + byte] = (2 * source + byte) as u8;
                    back.0[2 * source + byte] = (2 * lane + byte) as u8;
                }
            }
            (there, back)
        };
        let (interleave, deinterleave) =
            if count > 1 { interleaved_row.iter().map(shuffles).unzip() } else { (vec![], vec![]) };
        let (k, syndromes) = (pi.len(), Default::default());
        Self { k, count, length, interleaved_row, interleave, deinterleave, syndromes }
    }

    /// A bit for each lane where a block can start.
    pub fn first_lanes(&self) -> u32 {
        [u32::MAX, 0x5555_5555, 0x1111_1111, 0x0101_0101, 0x0001_0001, 1]
            [self.count.ilog2() as usize]
    }

    /// A bit for each lane of the block that starts at lane `first`.
    pub fn lanes_from(&self, first: usize) -> u32 {
        u32::MAX >> (LANES - self.count) << first
    }

    /// What a 1 in each place adds to the low 16 bits of the block's remainder: a row of lanes for
    /// each step or, with one window, a single value for all lanes.
    pub fn syndromes(&self, crc: Crc) -> &[i16] {
        self.syndromes[usize::from(crc == Crc::B)].get_or_init(|| {
            let mut by_bit: Vec<_> = crc::remainders(crc).take(self.k).map(|r| r as i16).collect();
            by_bit.reverse();
            if self.count == 1 {
                return by_bit;
            }
            let row = |step: usize| -> Row {
                std::array::from_fn(|lane| by_bit[lane % self.count * self.length + step])
            };
            (0..self.length).flat_map(row).collect()
        })
    }
}
