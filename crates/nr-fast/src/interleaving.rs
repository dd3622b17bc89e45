//! The bit interleaver of one code block (38.212 5.4.2.2): f(i + j Qm) = e(i E / Qm + j).

use check_simd::bits::{self, Writer};
use check_simd::{Backend, scrambling, vectorized};
use fearless_simd::{f32x4, f32x16, prelude::*, u64x2};

const MAX_QM: usize = 12;

/// For each Qm / 2, byte and half of it: its four bits from the top down, Qm apart.
static SPREAD: [[[u64; 2]; 256]; MAX_QM / 2] = {
    let (mut tables, mut entry) = ([[[0; 2]; 256]; MAX_QM / 2], 0);
    while entry < MAX_QM / 2 * 256 * 8 {
        let (table, byte, bit) = (entry / 8 / 256, entry / 8 % 256, entry % 8);
        let place = 63 - bit % 4 * 2 * (table + 1);
        tables[table][byte][bit / 4] |= (byte as u64 >> (7 - bit) & 1) << place;
        entry += 1;
    }
    tables
};

/// Writes f for the `e` bits in `words`. `bytes` is working memory.
pub(crate) fn interleave(
    backend: Backend,
    words: &[u64],
    e: usize,
    qm: usize,
    bytes: &mut Vec<u8>,
    writer: &mut Writer,
) {
    if qm == 1 {
        return writer.copy(words, 0, e);
    }
    let (symbols, spread) = (e / qm, &SPREAD[qm / 2 - 1]);
    bytes.resize(e / 8 + 16 * MAX_QM, 0);
    vectorized!(backend, simd => {
        for first in (0..symbols).step_by(64) {
            let mut groups = [u64x2::splat(simd, 0); 8];
            for i in (0..qm).rev() {
                let row = bits::read(words, i * symbols + first).to_be_bytes();
                for (group, byte) in groups.iter_mut().zip(row) {
                    *group = *group >> 1 | u64x2::from_slice(simd, &spread[usize::from(byte)]);
                }
            }
            // Four symbols are Qm / 2 bytes.
            let (output, step) = (&mut bytes[first / 8 * qm..][..16 * MAX_QM], (qm / 2).min(MAX_QM));
            for (i, group) in groups.iter().enumerate() {
                for half in 0..2 {
                    output[(2 * i + half) * step..][..8].copy_from_slice(&group[half].to_be_bytes());
                }
            }
        }
        writer.push_leading(bytes, e);
    });
}

/// Symbols that are descrambled at a time.
const TILE: usize = 64;

/// A code block's LLRs, as they were received.
#[derive(Clone, Copy)]
pub(crate) struct Share<'a> {
    pub llrs: &'a [f32],
    pub qm: usize,
    /// The scrambling sequence, and the place in it of the first LLR.
    pub sequence: (&'a [u64], usize),
}

/// Descrambles `share`, and fills `e`, which is as long, with its values in the order of e.
pub(crate) fn deinterleave(backend: Backend, share: Share, e: &mut [f32]) {
    let (Share { llrs, qm, sequence: (sequence, start) }, symbols) = (share, e.len() / share.qm);
    let mut tile = [0.0; TILE * MAX_QM + 16];
    vectorized!(backend, simd => for (i, llrs) in llrs.chunks(TILE * qm).enumerate() {
        descramble(simd, llrs, sequence, start + i * TILE * qm, &mut tile);
        let (count, e) = (llrs.len() / qm, &mut e[i * TILE..]);
        for j in (0..count / 16).map(|sixteen| 16 * sixteen) {
            transpose(simd, &tile[j * qm..], qm, &mut e[j..], symbols);
        }
        for j in count / 16 * 16..count {
            for bit in 0..qm {
                e[bit * symbols + j] = tile[j * qm + bit];
            }
        }
    });
}

#[inline(always)]
fn descramble<S: Simd>(simd: S, llrs: &[f32], sequence: &[u64], start: usize, tile: &mut [f32]) {
    let ((whole, rest), mut ones) = (llrs.as_chunks::<16>(), 0);
    for (i, (llrs, tile)) in whole.iter().zip(tile.as_chunks_mut::<16>().0).enumerate() {
        ones = if i % 4 == 0 { bits::read(sequence, start + 16 * i) } else { ones << 16 };
        scrambling::flip(simd, f32x16::from_slice(simd, llrs), ones).store_slice(tile);
    }
    for (at, llr) in (16 * whole.len()..).zip(rest) {
        let sign = (bits::read(sequence, start + at) >> 63 << 31) as u32;
        tile[at] = f32::from_bits(llr.to_bits() ^ sign);
    }
}

/// Deals the bits of the first 16 symbols of `f` to rows of `e` that are `stride` apart.
#[inline(always)]
fn transpose<S: Simd>(simd: S, f: &[f32], qm: usize, e: &mut [f32], stride: usize) {
    if qm == 1 {
        return e[..16].copy_from_slice(&f[..16]);
    } else if qm == 2 {
        let (low, high) =
            (f32x16::from_slice(simd, &f[..16]), f32x16::from_slice(simd, &f[16..32]));
        let (first, second) = low.deinterleave(high);
        first.store_slice(&mut e[..16]);
        return second.store_slice(&mut e[stride..][..16]);
    }
    // Four bits at a time. If Qm is no multiple of four, the last four overlap those before.
    for first in (0..qm.div_ceil(4)).map(|four| (4 * four).min(qm - 4)) {
        let mut fours = [f32x16::splat(simd, 0.0); 4];
        for (i, four) in fours.iter_mut().enumerate() {
            let mut symbols = [f32x4::splat(simd, 0.0); 4];
            for (j, symbol) in symbols.iter_mut().enumerate() {
                let at = (4 * i + j) * qm + first;
                *symbol = f32x4::from_slice(simd, &f[at..at + 4]);
            }
            *four = symbols[0].combine(symbols[1]).combine(symbols[2].combine(symbols[3]));
        }
        let (early, late) = (fours[0].deinterleave(fours[1]), fours[2].deinterleave(fours[3]));
        let (even, odd) = (early.0.deinterleave(late.0), early.1.deinterleave(late.1));
        for (bit, row) in [even.0, odd.0, even.1, odd.1].iter().enumerate() {
            row.store_slice(&mut e[(first + bit) * stride..][..16]);
        }
    }
}
