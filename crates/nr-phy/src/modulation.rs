//! The modulation mapper (38.211 5.1) and its soft inverse.

use std::f32::consts::FRAC_1_SQRT_2;
use std::fmt;

use check_signal::bits::to_unpacked;
pub use check_signal::qam::{Demapping, Qam};
use check_signal::{BitSlice, Llr, Symbol, llr};
use nr_tables::Error;
use nr_tables::error::{ensure_multiple, ensure_qm};

/// A modulation of the shared channels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Modulation {
    /// pi/2-BPSK, which goes with transform precoding.
    Pi2Bpsk,
    /// QPSK to 1024QAM, or a proposal's 4096QAM.
    Qam(Qam),
}

/// The pi/2-BPSK symbol of a 0 at an even and at an odd place of the codeword (5.1.1).
const PI2_BPSK: [Symbol; 2] =
    [Symbol::new(FRAC_1_SQRT_2, FRAC_1_SQRT_2), Symbol::new(-FRAC_1_SQRT_2, FRAC_1_SQRT_2)];

impl Modulation {
    /// The modulation with `qm` bits a symbol.
    pub fn from_qm(qm: usize) -> Result<Self, Error> {
        ensure_qm(qm)?;
        Ok(Qam::new(qm).map_or(Self::Pi2Bpsk, Self::Qam))
    }

    /// Qm, the bits a symbol.
    pub const fn qm(self) -> usize {
        match self {
            Self::Pi2Bpsk => 1,
            Self::Qam(qam) => qam.qm(),
        }
    }

    /// The symbols for `bits`, which start at the start of a codeword.
    pub fn modulate(self, bits: &BitSlice) -> Result<Vec<Symbol>, Error> {
        ensure_multiple("the number of bits", bits.len(), "qm", self.qm())?;
        Ok(match self {
            Self::Pi2Bpsk => {
                let bits = to_unpacked(bits).into_iter().zip(PI2_BPSK.into_iter().cycle());
                bits.map(|(bit, zero)| if bit == 0 { zero } else { -zero }).collect()
            }
            Self::Qam(qam) => qam.modulate(bits),
        })
    }

    /// The LLRs of the bits of `symbols`, received in complex noise of variance `noise_variance`.
    pub fn demap(
        self,
        symbols: &[Symbol],
        noise_variance: f32,
        demapping: Demapping,
    ) -> Result<Vec<Llr>, Error> {
        if !(noise_variance > 0.0 && noise_variance.is_finite()) {
            return Err(Error::Rule {
                field: "noise_variance",
                rule: "must be positive and finite",
            });
        }
        Ok(match self {
            // With one point for each value of the bit, both ways of demapping are exact.
            Self::Pi2Bpsk => {
                let along = |(y, zero): (&Symbol, Symbol)| (y * zero.conj()).re;
                let amplitudes = symbols.iter().zip(PI2_BPSK.into_iter().cycle()).map(along);
                let known = amplitudes.map(|it| if it.is_finite() { it } else { 0.0 });
                known.map(|amplitude| llr::sanitize(4.0 * amplitude / noise_variance)).collect()
            }
            Self::Qam(qam) => qam.demap(symbols, noise_variance, demapping),
        })
    }
}

impl fmt::Display for Modulation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pi2Bpsk => f.pad("pi/2-BPSK"),
            Self::Qam(qam) => qam.fmt(f),
        }
    }
}
