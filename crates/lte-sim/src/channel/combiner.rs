//! What the demapper sees after the antennas are combined and the channel is undone.
//!
//! With the channel h known, maximum-ratio combining turns h (x + e) + n into x plus Gaussian noise
//! of variance EVM^2 + N0 / |h|^2, exactly. So a channel is a noise variance for each symbol.

use lte_phy::modulation::Symbol;

use super::fading::Grid;
use crate::Link;
use crate::block::{SUBCARRIERS, SUBFRAME_SYMBOLS};
use crate::random::Stream;
use crate::statistics::from_db;

/// The channel of one link.
pub(crate) struct Combiner<'a> {
    link: &'a Link,
    grid: Option<Grid>,
}

impl<'a> Combiner<'a> {
    pub(crate) fn new(link: &'a Link) -> Self {
        let grid = |fading| Grid::new(fading, SUBCARRIERS * link.block.prb, link.rv.len());
        Self { link, grid: link.channel.fading.map(grid) }
    }

    /// The noise variance of each symbol of a transmission. All transmissions of a block are given
    /// the same `fading` stream, and so continue one realisation.
    pub(crate) fn variances(&self, snr_db: f64, transmission: usize, fading: Stream) -> Vec<f32> {
        let Link { block, channel, .. } = self.link;
        let (n0, evm) = (from_db(-snr_db) as f32, (channel.evm_percent / 100.0) as f32);
        let variance = |gain: f32| evm * evm + n0 / gain.max(1e-12);
        let Some(grid) = &self.grid else {
            return vec![variance(channel.rx as f32); block.symbols()];
        };
        let mut variances = self.gains(grid, transmission, fading);
        variances.iter_mut().for_each(|gain| *gain = variance(*gain));
        if block.uplink {
            variances.chunks_mut(SUBCARRIERS * block.prb).for_each(despread);
        }
        variances
    }

    /// The power gain of each symbol, summed over the antennas. Symbols fill the allocation
    /// frequency first (36.211 6.3.5) and end with the subframe.
    fn gains(&self, grid: &Grid, transmission: usize, mut fading: Stream) -> Vec<f32> {
        let width = SUBCARRIERS * self.link.block.prb;
        let mut gains = vec![0.0; self.link.block.symbols()];
        let first = (transmission + 1) * SUBFRAME_SYMBOLS - gains.len().div_ceil(width);
        let mut response = vec![Symbol::default(); width];
        for _ in 0..self.link.channel.rx {
            let realisation = grid.draw(&mut fading);
            for (symbol, row) in (first..).zip(gains.chunks_mut(width)) {
                grid.response(&realisation, symbol, &mut response);
                row.iter_mut().zip(&response).for_each(|(gain, h)| *gain += h.norm_sqr());
            }
        }
        gains
    }
}

/// SC-FDMA (36.211 5.3.3) behind an unbiased MMSE equaliser: the inverse DFT gives every symbol
/// the same mix of noise and interference, which is taken as Gaussian.
fn despread(variances: &mut [f32]) {
    let error: f32 = variances.iter().map(|v| v / (1.0 + v)).sum();
    let signal: f32 = variances.iter().map(|v| 1.0 / (1.0 + v)).sum();
    variances.fill(error / signal);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn despreading_keeps_a_flat_channel_and_survives_a_null() {
        let (mut flat, mut null) = ([0.1; 4], [1e-9, 1e-9, 1e-9, 1e9]);
        despread(&mut flat);
        despread(&mut null);
        // Three of four subcarriers are clean: an SINR of 3.
        assert!((flat[0] - 0.1).abs() < 1e-6 && (null[0] - 1.0 / 3.0).abs() < 1e-6);
    }
}
