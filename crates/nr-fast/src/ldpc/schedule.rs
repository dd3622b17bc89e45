//! The order of the rows, and where each edge reads and writes its column's beliefs.
//!
//! A row writes a column back in the order of its own checks, so that every store is aligned, and
//! the next row reads it from the difference of their shifts. A column has three slots, since a row
//! cannot write where it has yet to read, and its last row must write where its first one reads.
//! The start of a column is repeated after its end, so that no read has to wrap round.

use nr_phy::LdpcCode;

use super::{CHUNK, CORE_ROWS, MAX_SHARED_COLUMNS, MAX_Z};

const SLOTS: usize = 3;

const _: () = assert!(SLOTS * MAX_SHARED_COLUMNS * (MAX_Z + CHUNK) <= u16::MAX as usize);

/// What a schedule depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Shape {
    pub code: LdpcCode,
    /// B, the blocks that share the lanes: a power of two, up to [`CHUNK`].
    pub blocks: usize,
    /// A bit for each row that takes part.
    pub rows: u64,
}

/// A row of the base graph.
#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    /// Its edges in columns that other rows share.
    pub degree: usize,
    /// Where the channel values of its own column start, if it is outside the core.
    pub own: Option<usize>,
}

/// Where a column is between iterations.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Home {
    pub start: usize,
    /// Which of its values is first.
    pub rotation: usize,
}

#[derive(Debug, Default)]
pub(super) struct Schedule {
    shape: Option<Shape>,
    /// B Z, the checks of a row.
    pub width: usize,
    /// In the order of work, as are the lists below.
    pub rows: Vec<Row>,
    /// For each row, each chunk of its checks and each edge: where the beliefs start.
    pub reads: Vec<u16>,
    /// For each row and edge: the slot that it writes.
    pub writes: Vec<u16>,
    /// As `reads`, for the core rows between iterations.
    pub checks: Vec<u16>,
    /// One for each shared column.
    pub homes: Vec<Home>,
}

impl Schedule {
    /// Becomes the schedule of `shape`.
    pub fn set(&mut self, shape: Shape) {
        if self.shape.replace(shape) == Some(shape) {
            return;
        }
        let Shape { code, blocks, rows } = shape;
        let (width, shared) = (blocks * code.z(), code.graph().systematic_columns() + CORE_ROWS);
        let stride = width.next_multiple_of(CHUNK) + CHUNK;
        let edges: Vec<_> =
            code.circulants().filter(|it| rows >> it.row & 1 == 1 && it.column < shared).collect();
        let mut layers: Vec<_> = edges.chunk_by(|a, b| a.row == b.row).collect();
        // A row can say little until its punctured bits are known, and a short row says most. This
        // order saves one or two of the first six iterations.
        layers.sort_by_key(|row| {
            (row.iter().filter(|it| it.column < LdpcCode::PUNCTURED_COLUMNS).count(), row.len())
        });
        let (mut left, mut homes) = ([0; MAX_SHARED_COLUMNS], vec![Home::default(); shared]);
        for edge in layers.iter().copied().flatten() {
            left[edge.column] += 1;
            homes[edge.column] =
                Home { start: edge.column * stride, rotation: edge.shift * blocks };
        }
        let mut places = homes.clone();
        *self = Self { shape: Some(shape), width, homes, ..Self::default() };

        for row in layers {
            let is_core = row[0].row < CORE_ROWS;
            let own = (!is_core).then(|| (shared + row[0].row - CORE_ROWS) * width);
            self.rows.push(Row { degree: row.len(), own });
            for check in (0..width).step_by(CHUNK) {
                let from = |place: Home, shift: usize| {
                    (place.start + (check + shift * blocks + width - place.rotation) % width) as u16
                };
                self.reads.extend(row.iter().map(|edge| from(places[edge.column], edge.shift)));
                if is_core {
                    self.checks
                        .extend(row.iter().map(|edge| from(self.homes[edge.column], edge.shift)));
                }
            }
            for edge in row {
                // Slots 1 and 0 take turns, so as to end in 0. An odd count begins with slot 2.
                left[edge.column] -= 1;
                let mut start = (left[edge.column] % 2 * shared + edge.column) * stride;
                if start == places[edge.column].start {
                    start += (SLOTS - 1) * shared * stride;
                }
                places[edge.column] = Home { start, rotation: edge.shift * blocks };
                self.writes.push(start as u16);
            }
        }
    }
}
