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
    // log2(n) perfect shuffles transpose a square of n vectors. Three on every n/8-th line and then
    // the rest across those groups do the same, and need few registers.
    let (n, groups) = (S::i16s::LEN, S::i16s::LEN / 8);
    let zero = S::i16s::splat(simd, 0);
    let mut halfway = [[zero; 4]; 8];
    for first_row in (0..length).step_by(n) {
        let source = &source[first_row..];
        let last_start = source.len() - n;
        for first_line in (0..WIDTH).step_by(n) {
            for group in 0..groups {
                let mut eight = [zero; 8];
                for (i, values) in eight.iter_mut().enumerate() {
                    let start = lines[first_line + group + i * groups];
                    assert!(start <= last_start);
                    *values = S::i16s::from_slice(simd, &source[start..start + n]);
                }
                eight = shuffle::<S, 8>(shuffle::<S, 8>(shuffle::<S, 8>(eight, 8), 8), 8);
                for (halfway, values) in halfway.iter_mut().zip(eight) {
                    halfway[group] = values;
                }
            }
            for (i, &(mut done)) in halfway.iter().enumerate() {
                let row = first_row + i * groups;
                if row >= length {
                    break;
                }
                for _ in 0..groups.ilog2() {
                    done = shuffle::<S, 4>(done, groups);
                }
                for (j, values) in done[..groups].iter().enumerate() {
                    if row + j < length {
                        let start = rows.starts[(row + j) % 2] + (row + j) / 2 * rows.step;
                        values.store_slice(&mut target[start + first_line..][..n]);
                    }
                }
            }
        }
    }
}

/// A perfect shuffle of the values in the first `count` of `vectors`.
#[inline(always)]
fn shuffle<S: Simd, const N: usize>(vectors: [S::i16s; N], count: usize) -> [S::i16s; N] {
    let mut shuffled = vectors;
    for i in 0..count / 2 {
        (shuffled[2 * i], shuffled[2 * i + 1]) = vectors[i].interleave(vectors[i + count / 2]);
    }
    shuffled
}
