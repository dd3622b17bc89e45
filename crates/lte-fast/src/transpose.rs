//! Transposing 16-bit values, which undoes the sub-block interleaver and fills the decoder's lanes.

use fearless_simd::{i16x8, prelude::*};

use crate::backend::{Backend, vectorized};
use crate::instructions::interleave_in_groups;

/// Lines that are read side by side, and so values in an output row.
pub(crate) const WIDTH: usize = 32;

/// The values in 128 bits.
const SIDE: usize = 8;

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
    // Shuffles are cheap only within 128 bits, so squares of 8 by 8 are transposed side by side.
    // They find their places when the rows are put together.
    let n = S::i16s::LEN;
    let mut squares = [[S::i16s::splat(simd, 0); SIDE]; WIDTH / SIDE];
    for first_row in (0..length).step_by(n) {
        let source = &source[first_row..];
        let last_start = source.len().checked_sub(n).expect("a line can be read past its end");
        for (square, lines) in squares.iter_mut().zip(lines.as_chunks::<SIDE>().0) {
            let mut vectors = *square;
            for (values, &start) in vectors.iter_mut().zip(lines) {
                assert!(start <= last_start);
                *values = S::i16s::from_slice(simd, &source[start..start + n]);
            }
            *square = shuffle(simd, shuffle(simd, shuffle(simd, vectors)));
        }
        for i in 0..n.min(length - first_row) {
            let mut parts = [i16x8::splat(simd, 0); WIDTH / SIDE];
            for (part, square) in parts.iter_mut().zip(&squares) {
                let values = &square[i % SIDE].as_slice()[i / SIDE * SIDE..][..SIDE];
                *part = i16x8::from_slice(simd, values);
            }
            let start = rows.starts[i % 2] + (first_row + i) / 2 * rows.step;
            let row = parts[0].combine(parts[1]).combine(parts[2].combine(parts[3]));
            row.store_slice(&mut target[start..][..WIDTH]);
        }
    }
}

/// A perfect shuffle of each square's values. Three of them transpose it.
#[inline(always)]
fn shuffle<S: Simd>(simd: S, vectors: [S::i16s; SIDE]) -> [S::i16s; SIDE] {
    let mut shuffled = vectors;
    for i in 0..SIDE / 2 {
        (shuffled[2 * i], shuffled[2 * i + 1]) =
            interleave_in_groups(simd, vectors[i], vectors[i + SIDE / 2]);
    }
    shuffled
}
