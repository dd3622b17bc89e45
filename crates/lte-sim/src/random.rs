//! Random numbers addressed by block, so that no result depends on the order of work.

use std::f64::consts::TAU;

use check_space::Random;
use lte_phy::modulation::Symbol;

/// What a stream of numbers is used for.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    Payload,
    Fading,
    Noise { transmission: usize },
}

pub(crate) struct Stream(Random);

impl Stream {
    /// The link is deliberately no part of the address: links run with one seed meet the same
    /// fading, which makes their difference more precise than either result.
    pub(crate) fn new(seed: u64, block: u64, purpose: Purpose) -> Self {
        let purpose = match purpose {
            Purpose::Payload => 0,
            Purpose::Fading => 1,
            Purpose::Noise { transmission } => 2 + transmission as u64,
        };
        let mix = |state: u64, part: u64| Random::new(state ^ part).word();
        Self(Random::new([seed, block, purpose].into_iter().fold(0, mix)))
    }

    pub(crate) fn word(&mut self) -> u64 {
        self.0.word()
    }

    /// Uniform on (0, 1].
    pub(crate) fn uniform(&mut self) -> f64 {
        ((self.word() >> 11) + 1) as f64 / (1u64 << 53) as f64
    }

    /// Circular Gaussian with mean power 1.
    pub(crate) fn gaussian(&mut self) -> Symbol {
        let magnitude = (-libm::log(self.uniform())).sqrt();
        phasor(self.uniform()) * magnitude as f32
    }
}

/// The unit vector at `turns` of a full circle. `libm` gives the same bits on every platform.
pub(crate) fn phasor(turns: f64) -> Symbol {
    let (sin, cos) = libm::sincos(TAU * turns);
    Symbol::new(cos as f32, sin as f32)
}
