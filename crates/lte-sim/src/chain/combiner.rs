//! What the demapper sees after the antennas are combined and the channel is undone.
//!
//! With the channel h known, maximum-ratio combining turns h (x + e) + n into x plus Gaussian noise
//! of variance EVM^2 + N0 / |h|^2, exactly. So a channel is a noise variance for each symbol.

use lte_phy::modulation::Symbol;

use super::fading::Grid;
use crate::block::{SUBCARRIERS, SUBFRAME_SYMBOLS};
use crate::link::Link;
use crate::random::Stream;
use crate::statistics::{from_db, to_db};

/// The UE measures where the data region has reference signals: on every sixth subcarrier of these
/// symbols (36.211 6.10.1.2). NR's UE is given the same.
const MEASURED_SYMBOLS: [usize; 3] = [4, 7, 11];
const MEASURED_SPACING: usize = 6;

/// The channel of one link.
pub(super) struct Combiner<'a> {
    link: &'a Link,
    grid: Option<Grid>,
}

impl<'a> Combiner<'a> {
    /// The UE measures the channel `delay_ms` before the first transmission.
    pub fn new(link: &'a Link, delay_ms: f64) -> Self {
        let (width, delay_s) = (SUBCARRIERS * link.block.prb, delay_ms / 1000.0);
        let grid =
            |fading| Grid::new(fading, (width, link.block.spacing_khz()), link.rv.len(), delay_s);
        Self { link, grid: link.channel.fading.map(grid) }
    }

    /// A realisation of the fading, for one antenna after another.
    pub fn draw(&self, mut random: Stream) -> Vec<Symbol> {
        let antennas =
            |grid: &Grid| (0..self.link.channel.rx).flat_map(|_| grid.draw(&mut random)).collect();
        self.grid.as_ref().map(antennas).unwrap_or_default()
    }

    /// The noise variance of each symbol of a transmission. All transmissions of a block continue one
    /// realisation of the `fading`.
    pub fn variances(&self, snr_db: f64, transmission: usize, fading: &[Symbol]) -> Vec<f32> {
        let block = self.link.block_of(transmission);
        let gains = match &self.grid {
            Some(grid) => self.gains(grid, transmission, fading),
            None => vec![self.link.channel.rx as f32; block.symbols()],
        };
        self.noise_behind(gains, SUBCARRIERS * block.prb, snr_db)
    }

    /// What the UE measures of the realisation `fading`: for any SNR, the SINR in dB of some
    /// resource elements.
    pub fn measure(&self, fading: &[Symbol]) -> impl Fn(f64) -> Vec<f64> + use<'_> {
        let (rx, width) = (self.link.channel.rx, SUBCARRIERS * self.link.block.prb);
        let (mut gains, samples) = (vec![rx as f32], width / MEASURED_SPACING);
        if let Some(grid) = &self.grid {
            gains = vec![0.0; MEASURED_SYMBOLS.len() * samples];
            let mut response = vec![Symbol::default(); width];
            for realisation in fading.chunks(fading.len() / rx) {
                for (symbol, row) in MEASURED_SYMBOLS.into_iter().zip(gains.chunks_mut(samples)) {
                    grid.measured(realisation, symbol, &mut response);
                    let pilots = response[MEASURED_SPACING / 2..].iter().step_by(MEASURED_SPACING);
                    row.iter_mut().zip(pilots).for_each(|(gain, h)| *gain += h.norm_sqr());
                }
            }
        }
        move |snr_db| {
            let variances = self.noise_behind(gains.clone(), samples, snr_db);
            variances.into_iter().map(|variance| -to_db(variance.into())).collect()
        }
    }

    /// Turns power gains, `width` to an OFDM symbol, into noise variances.
    fn noise_behind(&self, mut gains: Vec<f32>, width: usize, snr_db: f64) -> Vec<f32> {
        let (n0, evm) = (from_db(-snr_db) as f32, (self.link.channel.evm_percent / 100.0) as f32);
        gains.iter_mut().for_each(|gain| *gain = evm * evm + n0 / gain.max(1e-12));
        if self.link.block.uplink && self.grid.is_some() {
            gains.chunks_mut(width).for_each(despread);
        }
        gains
    }

    /// The power gain of each symbol, summed over the antennas. Symbols fill the allocation
    /// frequency first (36.211 6.3.5) and end with the subframe.
    fn gains(&self, grid: &Grid, transmission: usize, fading: &[Symbol]) -> Vec<f32> {
        let width = SUBCARRIERS * self.link.block.prb;
        let mut gains = vec![0.0; self.link.block.symbols()];
        let first = (transmission + 1) * SUBFRAME_SYMBOLS - gains.len().div_ceil(width);
        let mut response = vec![Symbol::default(); width];
        for realisation in fading.chunks(fading.len() / self.link.channel.rx) {
            for (symbol, row) in (first..).zip(gains.chunks_mut(width)) {
                grid.response(realisation, symbol, &mut response);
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
