//! Decoders that know the code, but correct fewer errors than they should.

use lte_fast::{Backend, Noise};
use lte_phy::modulation::Symbol;
use lte_vectors::cause::*;

use crate::fault::Fault;

pub(super) const FAULTS: &[Fault] = &[
    Fault::new("loses-half-a-db", WEAK_DECODER, "It adds noise worth 0.5 dB", |parts| {
        parts.receive = add_noise;
    }),
    Fault::new("one-iteration", WEAK_DECODER, "It iterates once", |parts| {
        parts.options.iterations = 1;
    }),
    Fault::new("three-iterations", WEAK_DECODER, "It counts its 6 iterations in halves", |parts| {
        parts.options.iterations = 3;
        parts.options.extrinsic_scaling = false;
    }),
    Fault::new("input-saturates", LLR_SATURATION, "The decoder's input clips at 1.5", |parts| {
        parts.load = |_, llrs| llrs.iter_mut().for_each(|llr| *llr = llr.clamp(-1.5, 1.5));
    }),
    Fault::new("floor-3-percent", ERROR_FLOOR, "It loses 3% of noisy blocks at any SNR", |parts| {
        parts.load = |_, llrs| overflow(30, llrs);
    }),
    Fault::new("floor-at-6144", ERROR_FLOOR, "With 8 bits it loses 4.5% at K = 6144", |parts| {
        parts.spoken.llr_width = Some(8);
        parts.declared.llr_width = Some(8);
        parts.load = |k, llrs| overflow(if k == 6144 { 45 } else { 0 }, llrs);
    }),
];

/// Chance that depends on the input alone, as an overflow does.
fn chance(llrs: &[f32]) -> Noise {
    let mix = |hash: u64, llr: &f32| hash.wrapping_mul(31).wrapping_add(llr.to_bits().into());
    Noise::new(Backend::best(), llrs.iter().take(512).fold(0, mix), 0)
}

/// Stands in for metrics that wrap: so many noisy blocks in a thousand lose a stretch of their LLRs.
fn overflow(per_mille: u32, llrs: &mut [f32]) {
    let is_noisy = llrs
        .windows(2)
        .take(512)
        .any(|pair| pair[0] * pair[1] != 0.0 && pair[0].abs() != pair[1].abs());
    let mut draw = [0; 4];
    chance(llrs).fill_bytes(&mut draw);
    if is_noisy && u32::from_le_bytes(draw) % 1000 < per_mille {
        let stretch = llrs.len() / 6;
        llrs[..stretch].iter_mut().for_each(|llr| *llr = -*llr);
    }
}

/// The LLR of a bit whose nearest rival decides has a mean m and the variance 2 m, so the channel's
/// noise can be raised by 0.5 dB without being known.
fn add_noise(qm: usize, llrs: &mut [f32]) {
    let variance = 2.0 * weakest_mean(qm, llrs) * (10f32.powf(0.05) - 1.0);
    let mut noise = vec![Symbol::ZERO; llrs.len().div_ceil(2)];
    chance(llrs).add_to(&mut noise, 2.0 * variance);
    let noise = noise.into_iter().flat_map(|pair| [pair.re, pair.im]);
    llrs.iter_mut().zip(noise).filter(|(llr, _)| **llr != 0.0).for_each(|(llr, n)| *llr += n);
}

/// The mean LLR of the weakest bits, when there are `qm` bits a symbol.
fn weakest_mean(qm: usize, llrs: &[f32]) -> f32 {
    let quantile = |mut values: Vec<f32>, divisor: usize| {
        values.retain(|&value| value > 0.0 && value < 1e3);
        let rank = values.len() / divisor;
        if values.is_empty() { 0.0 } else { *values.select_nth_unstable_by(rank, f32::total_cmp).1 }
    };
    if qm == 2 {
        // The mean square is m (m + 2). The median is there for LLRs of unequal strength.
        let heard: Vec<f32> = llrs.iter().map(|llr| llr.abs()).filter(|&size| size > 0.0).collect();
        let mean_square = heard.iter().map(|size| size * size).sum::<f32>() / heard.len() as f32;
        return ((1.0 + mean_square).sqrt() - 1.0).min(quantile(heard, 2));
    }
    // Between two decision boundaries, the two smallest LLRs of an axis add up to 2 m.
    let nearest = |symbol: &[f32]| {
        let mut sizes: Vec<f32> = symbol.iter().step_by(2).map(|llr| llr.abs()).collect();
        sizes.sort_by(f32::total_cmp);
        (sizes[0] + sizes[1]) / 2.0
    };
    quantile(llrs.chunks_exact(qm).take(256).map(nearest).collect(), 4)
}
