//! The interleaver and the CRC, tabulated for a block that is cut into windows.
//!
//! With windows of L steps, bit i is in row i mod L of window i / L. Each window has a lane, and
//! further blocks follow in further lanes. A QPP is contention-free: it sends a whole row to one
//! row, and only reorders its lanes.

use std::sync::OnceLock;

use lte_phy::crc::Crc;
use lte_tables::QPP;

use super::metrics::STATES;
use super::shuffle::{GROUP, Route};
use super::{Half, LANES, Row};
use crate::crc;

/// Windows are at least this long, since each edge costs some decoding quality.
const SHORTEST: usize = 96;

#[derive(Debug)]
pub(super) struct Windows {
    pub k: usize,
    /// Windows a block: a power of two.
    pub count: usize,
    /// Steps a window: an even number.
    pub length: usize,
    /// For each constituent decoder, the way from its order to the other's.
    pub routes: [Route; 2],
    /// Gives each window the state metrics of the one before it.
    pub from_before: Route,
    /// Gives each window the state metrics of the one after it.
    pub from_after: Route,
    /// The row of [`QPP`].
    index: usize,
    syndromes: [OnceLock<[Vec<Row>; 2]>; 2],
}

/// The lane of a window in a block of `count`.
///
/// A polynomial maps windows that agree modulo 2 or 4 to windows that do. So those that agree
/// modulo 2 share half of the lanes, and those that agree modulo 4 a group, and the interleaver
/// keeps both together.
#[inline(always)]
pub(super) fn lane_of(window: usize, count: usize) -> usize {
    match count / GROUP {
        4 => [0, 2, 1, 3][window % 4] * GROUP + window / 4,
        2 => window % 2 * GROUP + window / 2,
        _ => window,
    }
}

/// The window in a lane of any block: the inverse of [`lane_of`].
pub(super) fn window_in(lane: usize, count: usize) -> usize {
    let lane = lane & (count - 1);
    match count / GROUP {
        4 => lane % GROUP * 4 + [0, 2, 1, 3][lane / GROUP],
        2 => lane % GROUP * 2 + lane / GROUP,
        _ => lane,
    }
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
        TABLES[index].get_or_init(|| Self::new(index))
    }

    fn new(index: usize) -> Self {
        let pi = permutation(index);
        let k = pi.len();
        let count = 1 << (k / SHORTEST).clamp(1, LANES).ilog2().min(k.trailing_zeros() - 1);
        let length = k / count;
        let mut inverse = vec![0; k];
        for (place, &source) in pi.iter().enumerate() {
            inverse[source] = place;
        }
        // From the row and the window that each row of each window is taken from.
        let route = |rows: usize, source: &dyn Fn(usize, usize) -> (usize, usize)| {
            Route::new(rows, &|row, lane| {
                let (row, window) = source(row, window_in(lane, count));
                (row, lane - lane % count + lane_of(window, count))
            })
        };
        let routes = [pi, inverse].map(|sources| {
            route(length, &|row, window| {
                let source = sources[window * length + row];
                (source % length, source / length)
            })
        });
        let from_before = route(STATES, &|state, window| (state, (window + count - 1) % count));
        let from_after = route(STATES, &|state, window| (state, (window + 1) % count));
        Self { k, count, length, routes, from_before, from_after, index, syndromes: <_>::default() }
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

    /// What a 1 in each place of the order of `half` adds to the low 16 bits of a block's remainder.
    pub fn syndromes(&self, crc: Crc, half: Half) -> &[Row] {
        let both = self.syndromes[usize::from(crc == Crc::B)].get_or_init(|| {
            let mut natural: Vec<_> = crc::remainders(crc).take(self.k).map(|r| r as i16).collect();
            natural.reverse();
            let interleaved = permutation(self.index).iter().map(|&bit| natural[bit]).collect();
            let starts: [usize; LANES] =
                std::array::from_fn(|lane| window_in(lane, self.count) * self.length);
            [natural, interleaved].map(|terms: Vec<i16>| {
                (0..self.length).map(|row| starts.map(|start| terms[start + row])).collect()
            })
        });
        &both[half as usize]
    }
}
