//! Transposing 16-bit values, which undoes the sub-block interleaver and fills the decoder's lanes.

use check_simd::instructions::interleave_in_groups;
use check_simd::{Backend, vectorized};
use fearless_simd::{i16x8, prelude::*};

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
/// `lines` holds where each starts. Up to [`SIDE`] values past a line's end must be readable.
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
    let (n, tiles) = (S::i16s::LEN, length.div_ceil(SIDE));
    for first_line in (0..WIDTH).step_by(n) {
        let mut pieces: [&[[i16; SIDE]]; WIDTH] = [&[]; WIDTH];
        for line in 0..n {
            pieces[line] = &source[lines[first_line + line]..].as_chunks().0[..tiles];
        }
        let mut starts = [rows.starts[0] + first_line, rows.starts[1] + first_line];
        #[expect(clippy::needless_range_loop, reason = "it indexes each piece, not the list")]
        for tile in 0..tiles {
            let mut squares = [S::i16s::splat(simd, 0); SIDE];
            for (line, values) in squares.iter_mut().enumerate() {
                let mut parts = [i16x8::splat(simd, 0); WIDTH / SIDE];
                for square in 0..n / SIDE {
                    let piece = &pieces[square * SIDE + line][..tiles][tile];
                    parts[square] = i16x8::from_slice(simd, piece);
                }
                let all = parts[0].combine(parts[1]).combine(parts[2].combine(parts[3]));
                *values = S::i16s::from_slice(simd, &all.as_slice()[..n]);
            }
            let squares = shuffle(simd, shuffle(simd, shuffle(simd, squares)));
            for (i, row) in squares.iter().enumerate() {
                if tile * SIDE + i < length {
                    row.store_slice(&mut target[starts[i % 2]..starts[i % 2] + n]);
                    starts[i % 2] += rows.step;
                }
            }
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
