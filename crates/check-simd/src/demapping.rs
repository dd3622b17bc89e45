//! Max-log LLRs of the constellations of 36.211 7.1 and 38.211 5.1.
//!
//! Each axis is measured in units in which the points are the odd integers. Its first bit is the
//! sign of y, and folding y about the middle of its half leaves the same problem for the next bit.
//! So the nearest point with the other value of a bit is always |y| + 1 away. The nearest of all is
//! the same for every bit, |r - 1| away, where r is the last bit's |y|. The squares of the two
//! distances differ by (|y| + r) (|y| + 2 - r).

use check_signal::llr::CERTAIN;
use check_signal::qam::{Qam, Symbol};
use fearless_simd::prelude::*;

use crate::error::{SignalError, ensure_length};
use crate::instructions::join_pieces;
use crate::{Backend, vectorized};

/// Symbols in the widest vector.
const GROUP: usize = 8;

/// Up to this |y|, folding loses no digits that matter.
const FAR: f32 = 1e6;

/// Fills `llrs` with the max-log LLRs of the Qm bits of each of `symbols`.
///
/// `noise_variance` is that of the complex noise, half of it on each axis: one value for all
/// symbols, or one for each. An axis that is not a finite number says nothing.
pub fn demap(
    backend: Backend,
    modulation: Qam,
    symbols: &[Symbol],
    noise_variance: &[f32],
    llrs: &mut [f32],
) -> Result<(), SignalError> {
    Input::new(backend, modulation, symbols, noise_variance, llrs.len())?.demap(backend, llrs);
    Ok(())
}

/// The least of `variances`, which must be positive and finite: one for all `symbols`, or one each.
pub fn least_variance(
    backend: Backend,
    variances: &[f32],
    symbols: usize,
) -> Result<f32, SignalError> {
    if variances.len() != 1 {
        ensure_length("the list of noise variances", variances.len(), symbols)?;
    }
    let (least, most) = vectorized!(backend, _ => {
        let patterns = variances.iter().map(|n0| n0.to_bits());
        patterns.fold((u32::MAX, 0), |(least, most), n0| (n0.min(least), n0.max(most)))
    });
    // The patterns of negative numbers and of NaN are above that of infinity.
    if (least == 0 || most >= f32::INFINITY.to_bits())
        && let Some(&bad) = variances.iter().find(|n0| !(**n0 > 0.0 && n0.is_finite()))
    {
        return Err(SignalError::NoiseVariance(bad));
    }
    Ok(f32::from_bits(least))
}

#[derive(Clone, Copy)]
struct Input<'a> {
    symbols: &'a [Symbol],
    variances: &'a [f32],
    least_variance: f32,
    qm: usize,
    norm: f32,
}

impl<'a> Input<'a> {
    fn new(
        backend: Backend,
        modulation: Qam,
        symbols: &'a [Symbol],
        variances: &'a [f32],
        llrs: usize,
    ) -> Result<Self, SignalError> {
        ensure_length("the list of LLRs", llrs, modulation.qm() * symbols.len())?;
        let least_variance = least_variance(backend, variances, symbols.len())?;
        let (qm, norm) = (modulation.qm(), modulation.norm() as f32);
        Ok(Self { symbols, variances, least_variance, qm, norm })
    }

    fn demap(self, backend: Backend, llrs: &mut [f32]) {
        // The loop looks a group ahead, so the last symbols go through it with padding behind.
        let whole = self.symbols.len().saturating_sub(GROUP) / GROUP * GROUP;
        let (head, tail) = llrs.split_at_mut(whole * self.qm);
        let (mut symbols, mut variances) = ([Symbol::ZERO; 3 * GROUP], [1.0; 2 * GROUP]);
        for (i, &symbol) in self.symbols[whole..].iter().enumerate() {
            (symbols[i], variances[i]) = (symbol, self.variance(whole + i));
        }
        let rest = Input { symbols: &symbols, variances: &variances, ..self };
        let mut padded = [0.0; 12 * 2 * GROUP];
        let mut farthest = rest.demap_groups(backend, &mut padded[..self.qm * 2 * GROUP]);
        tail.copy_from_slice(&padded[..tail.len()]);
        if !head.is_empty() {
            farthest = farthest.max(self.demap_groups(backend, head));
        }
        // Limiting is left out of the loop, as it is rarely needed. No difference exceeds this bound.
        let farthest = f32::from_bits(farthest);
        let bound = (farthest + (2 << (self.qm / 2)) as f32).powi(2) / (self.norm * self.norm);
        if farthest.is_nan() || bound / self.least_variance >= CERTAIN {
            llrs.iter_mut().for_each(|llr| *llr = llr.clamp(-CERTAIN, CERTAIN));
        }
        if farthest.is_nan() || farthest > FAR {
            self.redo_far_axes(llrs);
        }
    }

    fn variance(self, symbol: usize) -> f32 {
        self.variances[symbol.min(self.variances.len() - 1)]
    }

    /// Fills `llrs`, which stand for whole groups, and at least one fewer than there are. Returns
    /// the bits of the largest |y|, or of NaN if there is one.
    #[inline(never)]
    fn demap_groups(self, backend: Backend, llrs: &mut [f32]) -> u32 {
        vectorized!(backend, simd => match self.qm {
            2 => self.demap_sized::<_, 1>(simd, llrs),
            4 => self.demap_sized::<_, 2>(simd, llrs),
            6 => self.demap_sized::<_, 3>(simd, llrs),
            8 => self.demap_sized::<_, 4>(simd, llrs),
            10 => self.demap_sized::<_, 5>(simd, llrs),
            _ => self.demap_sized::<_, 6>(simd, llrs),
        })
    }

    #[inline(always)]
    fn demap_sized<S: Simd, const BITS: usize>(self, simd: S, llrs: &mut [f32]) -> u32 {
        let (n, unit) = (S::f32s::LEN / 2, 1.0 / (self.norm * self.norm));
        let mut y = fold::<S, BITS>(simd, self.symbols, self.norm);
        let mut gain = gains(simd, unit, &[self.variances[0]; GROUP]);
        let mut farthest = S::i32s::splat(simd, 0);
        let rounds = llrs.chunks_exact_mut(2 * n * BITS).zip(self.symbols[n..].chunks_exact(n));
        for (round, (llrs, ahead)) in rounds.enumerate() {
            if self.variances.len() > 1 {
                gain = gains(simd, unit, &self.variances[round * n..][..n]);
            }
            // Folding is a long chain of steps, so it is begun a round early.
            let next = fold::<S, BITS>(simd, ahead, self.norm);
            // As integers, the magnitudes of floats keep their order, with NaN above infinity.
            farthest = farthest.max(y[0].abs().bitcast::<S::i32s>());
            store_by_symbol::<S, BITS>(simd, axis_llrs::<S, BITS>(simd, y, gain), llrs);
            y = next;
        }
        farthest.reduce_max() as u32
    }

    /// Far outside, the nearest point is the outermost.
    fn redo_far_axes(self, llrs: &mut [f32]) {
        for (i, (symbol, llrs)) in self.symbols.iter().zip(llrs.chunks_mut(self.qm)).enumerate() {
            for (first, axis) in [symbol.re, symbol.im].into_iter().enumerate() {
                if (axis * self.norm).abs() <= FAR {
                    continue;
                }
                let norm = f64::from(self.norm);
                let gain = 4.0 / (norm * norm * f64::from(self.variance(i)));
                let (mut y, mut points) = (f64::from(axis) * norm, f64::from(1 << (self.qm / 2)));
                for llr in llrs[first..].iter_mut().step_by(2) {
                    points /= 2.0;
                    let magnitude = (points * (y.abs() - points + 1.0) * gain) as f32;
                    let signed = magnitude.min(CERTAIN).copysign(y as f32);
                    (*llr, y) = (if axis.is_finite() { signed } else { 0.0 }, points - y.abs());
                }
            }
        }
    }
}

/// What turns a difference of squared distances into an LLR, and four times that, for both axes of
/// the first symbols.
#[inline(always)]
fn gains<S: Simd>(simd: S, unit: f32, variances: &[f32]) -> [S::f32s; 2] {
    let variances = S::f32s::from_fn(simd, |axis| variances[axis / 2]);
    let gain = (S::f32s::splat(simd, unit) / variances).min(f32::MAX / 4.0);
    [gain, gain * 4.0]
}

/// The y of each bit, for both axes of the first symbols.
#[inline(always)]
fn fold<S: Simd, const BITS: usize>(simd: S, symbols: &[Symbol], norm: f32) -> [S::f32s; BITS] {
    let (n, mut axes) = (S::f32s::LEN / 2, [[0.0; 2]; GROUP]);
    for (axes, symbol) in axes.iter_mut().zip(&symbols[..n]) {
        *axes = [symbol.re, symbol.im];
    }
    let mut y = [S::f32s::from_slice(simd, axes[..n].as_flattened()) * norm; BITS];
    for bit in 1..BITS {
        y[bit] = S::f32s::splat(simd, f32::from(1u8 << (BITS - bit))) - y[bit - 1].abs();
    }
    y
}

/// Each bit's LLR from its y, without a limit.
#[inline(always)]
fn axis_llrs<S: Simd, const BITS: usize>(
    simd: S,
    mut y: [S::f32s; BITS],
    gain: [S::f32s; 2],
) -> [S::f32s; BITS] {
    let r = y[BITS - 1].abs();
    let rest = S::f32s::splat(simd, 2.0) - r;
    for bit in 0..BITS - 1 {
        // The last bit but one has two points a side, so its LLR bends only once.
        let (magnitude, gain) = if bit + 2 == BITS {
            (y[bit].abs() - y[bit + 1].min(0.0), gain[1])
        } else {
            ((y[bit].abs() + r) * (y[bit].abs() + rest), gain[0])
        };
        let signed_gain = gain.bitcast::<S::i32s>() | y[bit].bitcast::<S::i32s>() & i32::MIN;
        y[bit] = magnitude * signed_gain.bitcast::<S::f32s>();
    }
    y[BITS - 1] *= gain[1];
    y
}

/// Writes `values`, a vector for each bit of an axis, so that each symbol's are together.
#[inline(always)]
fn store_by_symbol<S: Simd, const BITS: usize>(simd: S, values: [S::f32s; BITS], llrs: &mut [f32]) {
    // A symbol's two axes are the first pieces.
    let (mut merged, mut piece) = (merge::<S, BITS>(simd, values, 2), 4);
    // With 256 bits, storing halves is cheaper than moving values between them.
    if const { S::f32s::LEN != 8 || BITS == 1 } {
        (merged, piece) =
            (merge::<S, BITS>(simd, merge::<S, BITS>(simd, merged, 4), 8), S::f32s::LEN);
    }
    for part in 0..S::f32s::LEN / piece {
        for (i, values) in merged.iter().enumerate() {
            let values = &values.as_slice()[part * piece..][..piece];
            llrs[(part * BITS + i) * piece..][..piece].copy_from_slice(values);
        }
    }
}

/// Takes pieces of `piece` values from the vectors in turn, and joins them in twos.
#[inline(always)]
fn merge<S: Simd, const BITS: usize>(
    simd: S,
    values: [S::f32s; BITS],
    piece: usize,
) -> [S::f32s; BITS] {
    let mut merged = values;
    if BITS > 1 && piece < S::f32s::LEN {
        for i in 0..BITS {
            let sources = [values[2 * i % BITS], values[(2 * i + 1) % BITS]];
            merged[i] = join_pieces(simd, sources, [2 * i / BITS, (2 * i + 1) / BITS], piece);
        }
    }
    merged
}
