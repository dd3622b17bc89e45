//! Where things are in a circular buffer that has no NULLs.

use std::ops::Range;

use lte_phy::rate_matching::{RateMatching, rows};
use lte_phy::turbo::stream_length;
use lte_tables::SUBBLOCK_PERMUTATION;

pub(crate) const COLUMNS: usize = 32;

/// A column of the sub-block interleaver. Its NULLs are all at the top, but for one: v2 is a place
/// ahead of the others, so its last entry wraps round to a dummy bit.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Column {
    /// P(j): the column of the matrix as written.
    pub place: usize,
    /// Rows of dummy and filler bits in v0 and v1.
    pub nulls: usize,
    /// Rows of dummy bits in v2; at most `nulls`.
    pub v2_nulls: usize,
    /// Where the column's bits of v0 start.
    pub systematic: usize,
    /// Where its bits of v1 and v2 start.
    pub parity: usize,
}

/// The circular buffer of one block size and filler count.
#[derive(Clone, Debug, Default)]
pub(crate) struct Layout {
    pub k: usize,
    pub filler: usize,
    /// R.
    pub rows: usize,
    /// N_D, the dummy bits in front of each stream.
    pub dummies: usize,
    pub(super) columns: [Column; COLUMNS],
}

impl Layout {
    /// Becomes the layout for `k` and `filler`, at no cost if it is already.
    #[inline]
    pub fn set(&mut self, k: usize, filler: usize) -> &Self {
        if (self.k, self.filler) != (k, filler) {
            *self = Self::new(k, filler);
        }
        self
    }

    pub fn new(k: usize, filler: usize) -> Self {
        let rows = rows(k);
        let dummies = COLUMNS * rows - stream_length(k);
        let (mut systematic, mut parity) = (0, stream_length(k) - filler);
        let columns = SUBBLOCK_PERMUTATION.map(usize::from).map(|place| {
            let nulls = (dummies + filler).saturating_sub(place).div_ceil(COLUMNS);
            let v2_nulls = usize::from(place + 1 < dummies);
            let column = Column { place, nulls, v2_nulls, systematic, parity };
            systematic += rows - nulls;
            parity += 2 * rows - nulls - v2_nulls - usize::from(place == COLUMNS - 1);
            column
        });
        Self { k, filler, rows, dummies, columns }
    }

    /// The bits of v0, which come first.
    pub fn systematic_len(&self) -> usize {
        stream_length(self.k) - self.filler
    }

    /// The bits in the whole buffer.
    pub fn len(&self) -> usize {
        2 * self.systematic_len() + stream_length(self.k)
    }

    /// How many of the first `n` entries of the standard's buffer w are not NULL.
    fn rank(&self, n: usize) -> usize {
        let Some(n) = n.checked_sub(COLUMNS * self.rows) else {
            let column = self.columns[n / self.rows];
            return column.systematic + (n % self.rows).saturating_sub(column.nulls);
        };
        let within = n % (2 * self.rows);
        self.columns.get(n / (2 * self.rows)).map_or(self.len(), |column| {
            column.parity
                + within.div_ceil(2).saturating_sub(column.nulls)
                + (within / 2).saturating_sub(column.v2_nulls)
        })
    }

    /// The runs of the buffer that a valid `matching` sends, in order.
    pub fn runs(&self, matching: &RateMatching) -> impl Iterator<Item = Range<usize>> + use<> {
        let end = self.rank(matching.n_cb);
        let (mut start, mut left) = (self.rank(matching.start() % matching.n_cb), matching.e);
        std::iter::from_fn(move || {
            let run = (left > 0).then(|| start..end.min(start + left))?;
            (start, left) = (0, left - run.len());
            Some(run)
        })
    }

    /// For each bit of the buffer, its position in d0, d1 and d2 laid end to end.
    pub fn positions(&self) -> impl Iterator<Item = usize> {
        let d = stream_length(self.k);
        let index = move |y: usize| y.checked_sub(self.dummies).filter(|&index| index < d);
        let cells = || {
            let column = |column: &Column| (column.place..COLUMNS * self.rows).step_by(COLUMNS);
            self.columns.iter().flat_map(column)
        };
        let v0 = move |y| index(y).filter(|&index| index >= self.filler);
        let parities = move |y| [v0(y).map(|i| d + i), index(y + 1).map(|i| 2 * d + i)];
        cells().filter_map(v0).chain(cells().flat_map(parities).flatten())
    }
}
