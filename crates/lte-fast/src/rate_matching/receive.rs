//! Combining into the circular buffer, and from there back to the three streams.

use check_simd::{Backend, bits, scrambling, vectorized};
use fearless_simd::{f32x16, prelude::*};
use lte_phy::rate_matching::RateMatching;

use super::{COLUMNS, Layout};
use crate::transpose::{Rows, transpose};

/// A transmission's LLRs, taken a code block at a time.
pub(crate) struct Received<'a> {
    pub llrs: &'a [f32],
    /// The signs that are still to be changed, a bit for each of `llrs`.
    pub flips: &'a [u64],
    /// How many have been taken.
    pub taken: usize,
    /// The magnitude to which values and sums are cut.
    pub limit: f32,
}

/// Adds the next E values to `buffer`. It grows as far as they reach: past its end, all is zero.
pub(crate) fn combine(
    backend: Backend,
    layout: &Layout,
    matching: &RateMatching,
    received: &mut Received,
    buffer: &mut Vec<f32>,
) {
    for run in layout.runs(matching) {
        if buffer.len() < run.end {
            buffer.resize(run.end, 0.0);
        }
        let sums = &mut buffer[run];
        vectorized!(backend, simd => add(simd, received, sums));
        received.taken += sums.len();
    }
}

#[inline(always)]
fn add<S: Simd>(simd: S, received: &Received, sums: &mut [f32]) {
    let (llrs, last_llrs) = received.llrs[received.taken..][..sums.len()].as_chunks();
    let (sums, last_sums) = sums.as_chunks_mut();
    let Received { flips, taken, limit, .. } = *received;
    let mut ones = 0;
    for (i, (sums, llrs)) in sums.iter_mut().zip(llrs).enumerate() {
        ones = if i % 4 == 0 { bits::read(flips, taken + 16 * i) } else { ones << 16 };
        add_16(simd, llrs, ones, limit, sums);
    }
    if !last_sums.is_empty() {
        let (mut padded_llrs, mut padded_sums) = ([0.0; 16], [0.0; 16]);
        padded_llrs[..last_llrs.len()].copy_from_slice(last_llrs);
        padded_sums[..last_sums.len()].copy_from_slice(last_sums);
        let ones = bits::read(flips, taken + 16 * sums.len());
        add_16(simd, &padded_llrs, ones, limit, &mut padded_sums);
        last_sums.copy_from_slice(&padded_sums[..last_llrs.len()]);
    }
}

#[inline(always)]
fn add_16<S: Simd>(simd: S, llrs: &[f32; 16], ones: u64, limit: f32, sums: &mut [f32; 16]) {
    let llrs = f32x16::from_slice(simd, llrs);
    let llrs = llrs.simd_eq(llrs).select(llrs, f32x16::splat(simd, 0.0)).max(-limit).min(limit);
    let llrs = scrambling::flip(simd, llrs, ones);
    (f32x16::from_slice(simd, sums) + llrs).max(-limit).min(limit).store_slice(sums);
}

/// Undoes bit collection and the sub-block interleavers: writes y0, y1 and y2 at `starts` in
/// `streams`, with arbitrary values of `padded` for NULLs and one more after y2.
///
/// `padded` is `margin` values, the start of the circular buffer, and `margin` + 32 zeros that
/// stand for all the rest. The margin is at least 2R.
pub(crate) fn spread(
    backend: Backend,
    layout: &Layout,
    padded: &[i16],
    margin: usize,
    streams: &mut [i16],
    starts: [usize; 3],
) {
    // Each column is read from where its first row would be if NULLs took up room.
    let zeros = padded.len() - margin - COLUMNS;
    let (mut systematic, mut parity) = ([0; COLUMNS], [0; COLUMNS]);
    for column in &layout.columns {
        systematic[column.place] = zeros.min(margin + column.systematic - column.nulls);
        parity[column.place] = zeros.min(margin + column.parity - column.nulls - column.v2_nulls);
    }
    transpose(backend, padded, &systematic, layout.rows, streams, Rows::packed(starts[0]));
    let in_turn = Rows { starts: [starts[1], starts[2] + 1], step: COLUMNS };
    transpose(backend, padded, &parity, 2 * layout.rows, streams, in_turn);
    // Beside fillers v2 is alone, so its values are not every second one.
    for column in &layout.columns {
        for (i, row) in (column.v2_nulls..column.nulls).enumerate() {
            let y = COLUMNS * row + column.place + 1;
            streams[starts[2] + y] = padded[zeros.min(margin + column.parity + i)];
        }
    }
}
