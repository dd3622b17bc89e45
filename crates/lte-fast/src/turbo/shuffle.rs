//! Moving values between lanes, in the way that is cheap on every instruction set: whole groups of
//! 128 bits change places, and then the lanes within each group.

use std::array::from_fn;

use fearless_simd::{i16x8, i16x32, prelude::*, u8x64};

use super::{LANES, Row, load};

/// The lanes in 128 bits.
pub(super) const GROUP: usize = 8;

/// A reordering of a row's lanes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(64))]
pub(super) struct Shuffle {
    /// For each byte, the byte of the row that it is taken from.
    bytes: [u8; 2 * LANES],
    /// The same within its group.
    within: [u8; 2 * LANES],
    /// For each group, the group that it is taken from.
    groups: [Group; LANES / GROUP],
}

/// A group, by its first lane. As a type of its own it indexes a row without a check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Group {
    A = 0,
    B = 8,
    C = 16,
    D = 24,
}

impl Shuffle {
    /// Fills each lane from lane `source(lane)`. A group's sources must be in one group.
    pub fn new(source: &dyn Fn(usize) -> usize) -> Self {
        let sources: [usize; LANES] = from_fn(source);
        let all = [Group::A, Group::B, Group::C, Group::D];
        let groups = from_fn(|group| all[sources[GROUP * group] / GROUP]);
        assert!((0..LANES).all(|lane| all[sources[lane] / GROUP] == groups[lane / GROUP]));
        let bytes = from_fn(|byte| (2 * sources[byte / 2] + byte % 2) as u8);
        Self { bytes, within: bytes.map(|byte| byte % (2 * GROUP as u8)), groups }
    }

    #[inline(always)]
    pub fn apply<S: Simd>(&self, simd: S, row: &Row) -> i16x32<S> {
        if S::i16s::LEN == LANES {
            return load(simd, row).swizzle_dyn(u8x64::from_slice(simd, &self.bytes));
        }
        if cfg!(target_arch = "x86_64") && S::i16s::LEN == GROUP {
            // SSE2 cannot shuffle by a table, and moving lanes is half the work of moving bytes.
            let mut shuffled = [0; LANES];
            for lane in 0..LANES {
                shuffled[lane] = row[usize::from(self.bytes[2 * lane] / 2) % LANES];
            }
            return load(simd, &shuffled);
        }
        let mut groups = [i16x8::splat(simd, 0); LANES / GROUP];
        for (values, &group) in groups.iter_mut().zip(&self.groups) {
            *values = i16x8::from_slice(simd, &row[group as usize..][..GROUP]);
        }
        let moved = groups[0].combine(groups[1]).combine(groups[2].combine(groups[3]));
        moved.swizzle_dyn_within_blocks(u8x64::from_slice(simd, &self.within))
    }
}

/// A reordering of all the rows of a window.
#[derive(Debug, Default)]
pub(super) struct Route {
    /// For each row: the row that it is taken from, and which of `shuffles` it goes through.
    rows: Vec<[u8; 2]>,
    /// Without repeats, which leaves so few that they stay in the cache.
    shuffles: Vec<Shuffle>,
}

impl Route {
    /// The route of these sources: for each of at most 256 rows, a row and a shuffle.
    pub fn new(sources: impl Iterator<Item = (usize, Shuffle)>) -> Self {
        let mut route = Self::default();
        for (row, shuffle) in sources {
            let known = route.shuffles.iter().position(|known| *known == shuffle);
            route.rows.push([row as u8, known.unwrap_or(route.shuffles.len()) as u8]);
            if known.is_none() {
                route.shuffles.push(shuffle);
            }
        }
        route
    }

    /// For each row: the row that it is taken from, and its shuffle.
    #[inline(always)]
    pub fn sources(&self) -> impl Iterator<Item = (usize, &Shuffle)> {
        let shuffles = &self.shuffles[..];
        self.rows.iter().map(move |&[row, shuffle]| (row.into(), &shuffles[usize::from(shuffle)]))
    }
}
