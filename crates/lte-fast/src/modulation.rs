//! The modulation mapper (36.211 7.1.2 to 7.1.6) and its max-log inverse.

use std::sync::LazyLock;

use fearless_simd::{f32x16, i32x16, prelude::*};
use lte_phy::llr::CERTAIN;
use lte_phy::modulation::Symbol;
use lte_phy::{AnyModulation, Constellation, Error};

use crate::backend::{Backend, vectorized};
use crate::format::ensure_length;

/// Symbols in a vector.
const GROUP: usize = 8;

/// Each constellation's points, by their bits read as a number.
static POINTS: LazyLock<Vec<Vec<Symbol>>> = LazyLock::new(|| {
    let points = |modulation: Constellation| {
        let (qm, norm) = (modulation.qm(), modulation.norm());
        // s0 (8 - s2 (4 - s4 (2 - s6))) and its like, from the inside out.
        let axis = |label: usize| {
            let sign = |depth: usize| 1 - 2 * (label >> (2 * depth) & 1) as i32;
            let level = (0..qm / 2).fold(0, |inner, depth| sign(depth) * ((1 << depth) - inner));
            (f64::from(level) / norm) as f32
        };
        (0..1 << qm).map(|label| Symbol::new(axis(label >> 1), axis(label))).collect()
    };
    Constellation::all().map(points).collect()
});

/// Fills `symbols` from Qm bits each. `bits` must have just the bytes that this takes.
pub fn modulate(
    modulation: impl AnyModulation,
    bits: &[u8],
    symbols: &mut [Symbol],
) -> Result<(), Error> {
    let qm = modulation.into().qm();
    ensure_length("the bits in bytes", bits.len(), (qm * symbols.len()).div_ceil(8))?;
    let points = &POINTS[qm / 2 - 1];
    match qm {
        2 => map::<2>(points, bits, symbols),
        4 => map::<4>(points, bits, symbols),
        6 => map::<6>(points, bits, symbols),
        8 => map::<8>(points, bits, symbols),
        10 => map::<10>(points, bits, symbols),
        _ => map::<12>(points, bits, symbols),
    }
    Ok(())
}

/// Eight symbols take `QM` bytes.
fn map<const QM: usize>(points: &[Symbol], bits: &[u8], symbols: &mut [Symbol]) {
    let points = &points[..1 << QM];
    let map_group = |bytes: &[u8], symbols: &mut [Symbol]| {
        let mut padded = [0; 16];
        padded[..bytes.len()].copy_from_slice(bytes);
        let labels = u128::from_be_bytes(padded);
        for (i, symbol) in symbols.iter_mut().enumerate() {
            *symbol = points[(labels >> (128 - QM * (i + 1))) as usize % (1 << QM)];
        }
    };
    let (groups, rest) = symbols.as_chunks_mut::<GROUP>();
    for (symbols, bytes) in groups.iter_mut().zip(bits.as_chunks::<QM>().0) {
        map_group(bytes, symbols);
    }
    map_group(&bits[QM * groups.len()..], rest);
}

/// Fills `llrs` with the max-log LLRs of the Qm bits of each of `symbols`.
///
/// `noise_variance` is that of the complex noise, half of it on each axis: one value for all
/// symbols, or one for each. An axis that is not a finite number says nothing.
pub fn demap(
    backend: Backend,
    modulation: impl AnyModulation,
    symbols: &[Symbol],
    noise_variance: &[f32],
    llrs: &mut [f32],
) -> Result<(), Error> {
    let modulation = modulation.into();
    ensure_length("the list of LLRs", llrs.len(), modulation.qm() * symbols.len())?;
    if noise_variance.len() != 1 {
        ensure_length("the list of noise variances", noise_variance.len(), symbols.len())?;
    }
    if let Some(&bad) = noise_variance.iter().find(|n0| !(**n0 > 0.0 && n0.is_finite())) {
        return Err(Error::NoiseVariance(bad));
    }
    let input = Input { symbols, noise_variance, norm: modulation.norm() as f32 };
    vectorized!(backend, simd => match modulation.qm() {
        2 => input.demap::<_, 1>(simd, llrs),
        4 => input.demap::<_, 2>(simd, llrs),
        6 => input.demap::<_, 3>(simd, llrs),
        8 => input.demap::<_, 4>(simd, llrs),
        10 => input.demap::<_, 5>(simd, llrs),
        _ => input.demap::<_, 6>(simd, llrs),
    });
    Ok(())
}

struct Input<'a> {
    symbols: &'a [Symbol],
    noise_variance: &'a [f32],
    norm: f32,
}

impl Input<'_> {
    #[inline(always)]
    fn demap<S: Simd, const PER_AXIS: usize>(&self, simd: S, llrs: &mut [f32]) {
        let llrs = llrs.as_chunks_mut::<2>().0.as_chunks_mut::<PER_AXIS>().0;
        let (symbols, last_symbols) = self.symbols.as_chunks();
        let (llrs, last_llrs) = llrs.as_chunks_mut();
        let (variances, last_variances) = self.noise_variance.as_chunks();
        let mut padded_variances = [*self.noise_variance.first().unwrap_or(&1.0); GROUP];
        padded_variances[..last_variances.len()].copy_from_slice(last_variances);
        for (i, (symbols, llrs)) in symbols.iter().zip(llrs).enumerate() {
            self.demap_group(simd, symbols, variances.get(i).unwrap_or(&padded_variances), llrs);
        }
        let (mut padded, mut padded_llrs) = ([Symbol::ZERO; GROUP], [[[0.0; 2]; PER_AXIS]; GROUP]);
        padded[..last_symbols.len()].copy_from_slice(last_symbols);
        self.demap_group(simd, &padded, &padded_variances, &mut padded_llrs);
        last_llrs.copy_from_slice(&padded_llrs[..last_symbols.len()]);
    }

    #[inline(always)]
    fn demap_group<S: Simd, const PER_AXIS: usize>(
        &self,
        simd: S,
        symbols: &[Symbol; GROUP],
        variances: &[f32; GROUP],
        llrs: &mut [[[f32; 2]; PER_AXIS]; GROUP],
    ) {
        let (mut axes, mut n0) = ([[0.0; 2]; GROUP], [[0.0; 2]; GROUP]);
        for i in 0..GROUP {
            (axes[i], n0[i]) = ([symbols[i].re, symbols[i].im], [variances[i]; 2]);
        }
        let (axes, zero) =
            (f32x16::from_slice(simd, axes.as_flattened()), f32x16::splat(simd, 0.0));
        let is_finite = axes.abs().simd_le(f32::MAX);
        let gain = f32x16::splat(simd, 4.0 / (self.norm * self.norm))
            / f32x16::from_slice(simd, n0.as_flattened());
        let gain = gain.min(f32::MAX);
        // In these units the points are the odd integers. Each bit is the sign of y, and folding y
        // about the middle of its half leaves the same problem for the next bit.
        let mut y = axes * self.norm;
        for bit in 0..PER_AXIS {
            let points = f32::from(1u8 << (PER_AXIS - 1 - bit));
            // The nearest point is 2n - 1, the nearest of the other sign is -1, and their squared
            // distances differ by 4n (|y| - (n - 1)).
            let half: i32x16<S> = (y.abs() * 0.5).min(points - 1.0).to_int();
            let n_less_1: f32x16<S> = half.to_float();
            let llr = ((n_less_1 + 1.0) * (y.abs() - n_less_1) * gain).min(CERTAIN).copysign(y);
            let values = is_finite.select(llr, zero).to_array();
            for (llrs, pair) in llrs.iter_mut().zip(values.as_chunks().0) {
                llrs[bit] = *pair;
            }
            y = f32x16::splat(simd, points) - y.abs();
        }
    }
}
