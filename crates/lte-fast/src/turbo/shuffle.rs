//! Moving values between rows and lanes, in the way that is cheap on every instruction set: whole
//! groups of 128 bits change places, and then the lanes within each group.

use std::array::from_fn;

use fearless_simd::{i16x8, i16x32, prelude::*, u8x64};

use super::{LANES, Row, load};

/// The lanes in 128 bits.
pub(super) const GROUP: usize = 8;

/// A reordering of some rows and of the lanes in each.
#[derive(Debug, Default)]
pub(super) struct Route {
    rows: Vec<Entry>,
    /// Without repeats, which leaves so few that they stay in the cache.
    shuffles: Vec<Shuffle>,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    /// Where groups 0 and 2 are taken from, counted in values. Groups 1 and 3 are their partners.
    starts: [u16; 2],
    shuffle: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(64))]
struct Shuffle {
    /// For each byte, the byte of the row that it is taken from.
    bytes: [u8; 2 * LANES],
    /// The same within its group.
    within: [u8; 2 * LANES],
}

impl Route {
    /// Fills each lane of each of `rows` from the row and the lane `source(row, lane)`.
    ///
    /// Lanes that share a row must have sources that do, and likewise for half a row and a group.
    pub fn new(rows: usize, source: &dyn Fn(usize, usize) -> (usize, usize)) -> Self {
        let mut route = Self::default();
        for row in 0..rows {
            let places: [usize; LANES] = from_fn(|lane| {
                let (row, lane) = source(row, lane);
                row * LANES + lane
            });
            for size in [GROUP, 2 * GROUP, LANES] {
                assert!(places.chunks(size).all(|all| all.iter().all(|at| (at ^ all[0]) < size)));
            }
            let bytes = from_fn(|byte| (places[byte / 2] % LANES * 2 + byte % 2) as u8);
            let shuffle = Shuffle { bytes, within: bytes.map(|byte| byte % (2 * GROUP as u8)) };
            let known = route.shuffles.iter().position(|known| *known == shuffle);
            let starts = [0, 2 * GROUP].map(|lane| (places[lane] / GROUP * GROUP) as u16);
            route
                .rows
                .push(Entry { starts, shuffle: known.unwrap_or(route.shuffles.len()) as u16 });
            if known.is_none() {
                route.shuffles.push(shuffle);
            }
        }
        route
    }

    /// The source of each row.
    #[inline(always)]
    pub fn sources(&self) -> impl Iterator<Item = Source<'_>> {
        let shuffles = &self.shuffles[..];
        let source = move |&Entry { starts, shuffle }: &Entry| Source {
            starts: [starts[0].into(), starts[1].into()],
            shuffle: &shuffles[usize::from(shuffle)],
        };
        self.rows.iter().map(source)
    }
}

/// Where one row's values come from.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    starts: [usize; 2],
    shuffle: &'a Shuffle,
}

impl Source<'_> {
    /// The values, out of `rows`. As their number is a power of two, no index needs a check.
    #[inline(always)]
    pub fn take<S: Simd, const N: usize>(self, simd: S, rows: &[Row; N]) -> i16x32<S> {
        let Self { starts, shuffle } = self;
        let row = &rows[starts[0] / LANES % N];
        if const { S::i16s::LEN == LANES } {
            return load(simd, row).swizzle_dyn(u8x64::from_slice(simd, &shuffle.bytes));
        }
        if const { cfg!(target_arch = "x86_64") && S::i16s::LEN == GROUP } {
            // SSE2 cannot shuffle by a table, and moving lanes is half the work of moving bytes.
            let mut shuffled = [0; LANES];
            for lane in 0..LANES {
                shuffled[lane] = row[usize::from(shuffle.bytes[2 * lane] / 2) % LANES];
            }
            return load(simd, &shuffled);
        }
        let mut groups = [i16x8::splat(simd, 0); LANES / GROUP];
        for (group, values) in groups.iter_mut().enumerate() {
            let start = starts[group / 2] & (N * LANES - GROUP) ^ (group % 2 * GROUP);
            *values = i16x8::from_slice(simd, &rows.as_flattened()[start..start + GROUP]);
        }
        let moved = groups[0].combine(groups[1]).combine(groups[2].combine(groups[3]));
        moved.swizzle_dyn_within_blocks(u8x64::from_slice(simd, &shuffle.within))
    }
}
