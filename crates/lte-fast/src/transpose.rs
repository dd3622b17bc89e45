//! Transposing 16-bit values, which undoes the sub-block interleaver and fills the decoder's lanes.

use fearless_simd::prelude::*;

use crate::backend::{Backend, vectorized};

/// Lines that are read side by side, and so values in an output row.
pub(crate) const WIDTH: usize = 32;

/// Where output rows go: even and odd ones each have a start, and every second is `step` further.
#[derive(Clone, Copy)]
pub(crate) struct Rows {
    pub starts: [usize; 2],
    pub step: usize,
}

impl Rows {
    /// Row after row from `start`.
    pub fn packed(start: usize) -> Self {
        Self { starts: [start, start + WIDTH], step: 2 * WIDTH }
    }
}

/// Makes output row i of the i-th values of the `lines` of `source`, for i below `length`.
///
/// `lines` holds where each starts. Up to [`WIDTH`] values past a line's end must be readable.
pub(crate) fn transpose(
    backend: Backend,
    source: &[i16],
    lines: &[usize; WIDTH],
    length: usize,
    target: &mut [i16],
    rows: Rows,
) {
    vectorized!(backend, simd => by_tiles(simd, source, lines, length, target, rows));
}

#[inline(always)]
fn by_tiles<S: Simd>(
    simd: S,
    source: &[i16],
    lines: &[usize; WIDTH],
    length: usize,
    target: &mut [i16],
    rows: Rows,
) {
    let n = S::i16s::LEN;
    for first_row in (0..length).step_by(n) {
        for first_line in (0..WIDTH).step_by(n) {
            let mut tile = [S::i16s::splat(simd, 0); WIDTH];
            for i in 0..n {
                let start = lines[first_line + i] + first_row;
                tile[i] = S::i16s::from_slice(simd, &source[start..start + n]);
            }
            // log2(n) perfect shuffles transpose a square. Spelt out, they stay in registers.
            tile = shuffle::<S>(shuffle::<S>(shuffle::<S>(tile)));
            if n >= 16 {
                tile = shuffle::<S>(tile);
            }
            if n >= 32 {
                tile = shuffle::<S>(tile);
            }
            for (i, values) in tile[..n].iter().enumerate() {
                if first_row + i < length {
                    let start = rows.starts[i % 2] + (first_row + i) / 2 * rows.step + first_line;
                    values.store_slice(&mut target[start..start + n]);
                }
            }
        }
    }
}

#[inline(always)]
fn shuffle<S: Simd>(tile: [S::i16s; WIDTH]) -> [S::i16s; WIDTH] {
    let (half, mut shuffled) = (S::i16s::LEN / 2, tile);
    for i in 0..half {
        (shuffled[2 * i], shuffled[2 * i + 1]) = tile[i].interleave(tile[i + half]);
    }
    shuffled
}
