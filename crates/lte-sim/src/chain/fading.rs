//! Rayleigh fading with the classical Doppler spectrum, on the resource grid (36.101 B.2.2,
//! 38.104 G.2).
//!
//! Each tap is a sum of tones at f_D cos(pi (m + 1/2) / M) with independent Gaussian amplitudes.
//! That is an exactly Gaussian process, and its autocorrelation is the M-point Gauss-Chebyshev rule
//! for J0(2 pi f_D t), whose error vanishes once 2 M is past the argument.

use std::f64::consts::{PI, TAU};

use lte_phy::modulation::Symbol;

use crate::block::SUBFRAME_SYMBOLS;
use crate::channel::Fading;
use crate::random::{Stream, phasor};

/// LTE's FDD retransmits after eight subframes, and NR is given as many slots.
const HARQ_ROUND_TRIP_SLOTS: f64 = 8.0;

/// A line of sight is shifted by this share of f_D (38.901 7.7.2).
const DIRECT_DOPPLER: f64 = 0.7;

/// What all realisations of a fading channel share.
pub(super) struct Grid {
    /// For each tap, its amplitude and phase on each subcarrier.
    taps: Vec<Vec<Symbol>>,
    /// The amplitude of the line of sight. It has one more tone, and one more value in a realisation.
    direct: Option<f32>,
    /// For each OFDM symbol of each transmission, the phase of each Doppler tone.
    tones: Vec<Vec<Symbol>>,
    /// The same for the subframe in which the UE measures the channel.
    measured_tones: Vec<Vec<Symbol>>,
}

impl Grid {
    /// The UE measures the channel `delay_s` before the first transmission.
    pub fn new(
        fading: Fading,
        (subcarriers, spacing_khz): (usize, u16),
        transmissions: usize,
        delay_s: f64,
    ) -> Self {
        let spacing_hz = 1e3 * f64::from(spacing_khz);
        let (slot_s, (taps, direct)) = (15.0 / spacing_hz, fading.profile.paths());
        let time_s = |symbol: usize| {
            (symbol / SUBFRAME_SYMBOLS) as f64 * (HARQ_ROUND_TRIP_SLOTS * slot_s)
                + (symbol % SUBFRAME_SYMBOLS) as f64 * slot_s / SUBFRAME_SYMBOLS as f64
        };
        let symbols = transmissions * SUBFRAME_SYMBOLS;
        let span_s = delay_s + time_s(symbols - 1);
        let count = (0.6 * TAU * fading.doppler_hz * span_s).ceil() as usize + 3;
        let tone_hz = |m| fading.doppler_hz * libm::cos(PI * (m as f64 + 0.5) / count as f64);
        let all_hz =
            (0..count).map(tone_hz).chain(direct.map(|_| DIRECT_DOPPLER * fading.doppler_hz));
        let phases = |time_s: f64| all_hz.clone().map(|hz| phasor(hz * time_s)).collect();
        let tones = (0..symbols).map(|symbol| phases(time_s(symbol))).collect();
        let measured_tones =
            (0..SUBFRAME_SYMBOLS).map(|symbol| phases(time_s(symbol) - delay_s)).collect();
        let taps = taps.into_iter().map(|tap| {
            let amplitude = (tap.power / count as f64).sqrt() as f32;
            let turns = |k| -(k as f64) * spacing_hz * tap.delay_s;
            (0..subcarriers).map(|k| phasor(turns(k)) * amplitude).collect()
        });
        let direct = direct.map(|power| power.sqrt() as f32);
        Self { taps: taps.collect(), direct, tones, measured_tones }
    }

    /// A realisation for one antenna: the amplitude of each tone of each tap.
    pub fn draw(&self, random: &mut Stream) -> Vec<Symbol> {
        let direct = usize::from(self.direct.is_some());
        (0..self.taps.len() * (self.tones[0].len() - direct) + direct)
            .map(|_| random.gaussian())
            .collect()
    }

    /// The channel on each subcarrier in one OFDM symbol, counted over all transmissions.
    pub fn response(&self, realisation: &[Symbol], symbol: usize, response: &mut [Symbol]) {
        self.sum_taps(realisation, &self.tones[symbol], response);
    }

    /// The same in one symbol of the subframe that the UE measures.
    pub fn measured(&self, realisation: &[Symbol], symbol: usize, response: &mut [Symbol]) {
        self.sum_taps(realisation, &self.measured_tones[symbol], response);
    }

    fn sum_taps(&self, realisation: &[Symbol], tones: &[Symbol], response: &mut [Symbol]) {
        let (tones, direct_tone) = tones.split_at(tones.len() - usize::from(self.direct.is_some()));
        // Only its phase is left to chance.
        let last = realisation[realisation.len() - 1];
        let direct = |amplitude| last * direct_tone[0] * (amplitude / last.norm().max(1e-20));
        response.fill(self.direct.map_or(Symbol::ZERO, direct));
        for (tap, amplitudes) in self.taps.iter().zip(realisation.chunks(tones.len())) {
            let gain: Symbol = amplitudes.iter().zip(tones).map(|(a, tone)| a * tone).sum();
            for (h, phase) in response.iter_mut().zip(tap) {
                *h += gain * phase;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;
    use crate::channel::Profile;
    use crate::random::Purpose;

    const DRAWS: u64 = 6000;

    /// The mean over realisations of `statistic(response in symbol 0, response in symbol)`.
    fn mean(grid: &Grid, symbol: usize, statistic: impl Fn(&[Symbol], &[Symbol]) -> f32) -> f64 {
        let [mut first, mut later] = [(); 2].map(|()| vec![Symbol::default(); grid.taps[0].len()]);
        let sample = |block| {
            let realisation = grid.draw(&mut Stream::new(1, block, Purpose::Fading));
            grid.response(&realisation, 0, &mut first);
            grid.response(&realisation, symbol, &mut later);
            f64::from(statistic(&first, &later))
        };
        (0..DRAWS).map(sample).sum::<f64>() / DRAWS as f64
    }

    #[rstest]
    #[case(Profile::Epa, 43.0)]
    #[case(Profile::Eva, 357.0)]
    #[case(Profile::Etu, 991.0)]
    #[case(Profile::Tdla10, 10.0)]
    #[case(Profile::Tdla30, 30.0)]
    #[case(Profile::Tdlb100, 100.0)]
    #[case(Profile::Tdlc300, 300.0)]
    #[case(Profile::Tdld10, 10.0)]
    #[case(Profile::Tdld30, 30.0)]
    fn the_response_has_unit_power_and_the_delay_spread(
        #[case] profile: Profile,
        #[case] spread_ns: f64,
    ) {
        // Wide enough apart for f32 to tell the subcarriers from one another.
        let khz = if spread_ns < 40.0 { 120 } else { 15 };
        let grid = Grid::new(Fading::new(profile, 5.0), (2, khz), 1, 0.0);
        let power = mean(&grid, 0, |h, _| h[0].norm_sqr());
        // Between neighbouring subcarriers, |correlation|^2 = 1 - (2 pi df spread)^2.
        let next_power = mean(&grid, 0, |h, _| h[1].norm_sqr());
        let re = mean(&grid, 0, |h, _| (h[1] * h[0].conj()).re);
        let im = mean(&grid, 0, |h, _| (h[1] * h[0].conj()).im);
        let decorrelation = 1.0 - (re * re + im * im) / (power * next_power);
        let measured_ns = 1e9 * decorrelation.sqrt() / (TAU * 1e3 * f64::from(khz));
        assert!((power - 1.0).abs() < 0.04, "power {power}");
        assert!((measured_ns / spread_ns - 1.0).abs() < 0.03, "spread {measured_ns} ns");
    }

    #[rstest]
    #[case(300.0, 7, 0.5e-3)]
    #[case(900.0, 7, 0.5e-3)]
    #[case(5.0, 42, 24e-3)]
    #[case(70.0, 14, 8e-3)]
    fn the_response_decorrelates_as_j0(
        #[case] doppler_hz: f64,
        #[case] symbol: usize,
        #[case] lag_s: f64,
    ) {
        let grid = Grid::new(Fading::new(Profile::Epa, doppler_hz), (1, 15), symbol / 14 + 1, 0.0);
        let measured = mean(&grid, symbol, |first, later| (later[0] * first[0].conj()).re);
        let theory = libm::j0(TAU * doppler_hz * lag_s);
        assert!((measured - theory).abs() < 0.04, "{measured} against {theory}");
    }

    #[rstest]
    fn there_are_enough_tones(#[values(0.0, 5.0, 70.0, 300.0, 2000.0)] doppler_hz: f64) {
        for transmissions in [1, 2, 8] {
            let grid =
                Grid::new(Fading::new(Profile::Etu, doppler_hz), (1, 15), transmissions, 0.0);
            let tones = grid.tones.last().unwrap();
            let correlation = tones.iter().sum::<Symbol>() / tones.len() as f32;
            let lag_s = (transmissions - 1) as f64 * 8e-3 + 13e-3 / 14.0;
            let theory = libm::j0(TAU * doppler_hz * lag_s) as f32;
            assert!((correlation - theory).norm() < 1e-4, "{correlation} against {theory}");
        }
    }
}
