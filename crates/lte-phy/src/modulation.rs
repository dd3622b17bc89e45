//! The modulation mapper (36.211 7.1.2 to 7.1.6) and its soft inverse.

use std::fmt;

use check_signal::qam::Qam;
pub use check_signal::qam::{Demapping, Symbol};

use crate::error::ensure_multiple;
use crate::llr::Llr;
use crate::{BitSlice, Error};

/// A constellation of the standard. It converts into a [`Constellation`], which does the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Modulation {
    Qpsk = 2,
    Qam16 = 4,
    Qam64 = 6,
    Qam256 = 8,
    Qam1024 = 10,
}

/// A square constellation: one of the standard's, or 4096QAM, which only proposals have.
///
/// 4096QAM continues the Gray labelling of 36.211 7.1.2 to 7.1.6 by one bit on each axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Constellation {
    qm: u8,
}

/// A [`Modulation`] or a [`Constellation`]: the chain takes either.
pub trait AnyModulation: Copy + Into<Constellation> {}

impl AnyModulation for Modulation {}
impl AnyModulation for Constellation {}

impl Constellation {
    /// 4096QAM, the largest.
    pub const QAM4096: Self = Self { qm: 12 };

    /// The constellation with `qm` bits a symbol.
    pub fn from_qm(qm: usize) -> Result<Self, Error> {
        Self::all().find(|it| it.qm() == qm).ok_or(Error::ModulationOrder(qm))
    }

    /// Every constellation, smallest first.
    pub fn all() -> impl Iterator<Item = Self> {
        (2..=Self::QAM4096.qm).step_by(2).map(|qm| Self { qm })
    }

    /// Qm, the bits a symbol.
    pub const fn qm(self) -> usize {
        self.qm as usize
    }

    /// What the odd-integer coordinates are divided by: the root of 2, 10, 42, 170, 682 or 2730.
    pub fn norm(self) -> f64 {
        self.qam().norm()
    }

    /// Maps each Qm bits to a symbol: the even ones give I, the odd ones Q.
    pub fn modulate(self, bits: &BitSlice) -> Result<Vec<Symbol>, Error> {
        ensure_multiple("the number of bits", bits.len(), "Qm", self.qm())?;
        Ok(self.qam().modulate(bits))
    }

    /// The LLRs of the bits of `symbols`, received in complex noise of variance `noise_variance`
    /// (half of it on each axis). An axis that is not a finite number says nothing.
    pub fn demap(
        self,
        symbols: &[Symbol],
        noise_variance: f32,
        demapping: Demapping,
    ) -> Result<Vec<Llr>, Error> {
        if !(noise_variance > 0.0 && noise_variance.is_finite()) {
            return Err(Error::NoiseVariance(noise_variance));
        }
        Ok(self.qam().demap(symbols, noise_variance, demapping))
    }

    fn qam(self) -> Qam {
        Qam::new(self.qm()).expect("every constellation is square")
    }
}

impl fmt::Display for Constellation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.qam().fmt(f)
    }
}

impl Modulation {
    /// Every constellation of the standard, smallest first.
    pub const ALL: [Self; 5] = [Self::Qpsk, Self::Qam16, Self::Qam64, Self::Qam256, Self::Qam1024];

    /// The standard's constellation with `qm` bits a symbol.
    pub fn from_qm(qm: usize) -> Result<Self, Error> {
        Constellation::from_qm(qm)?.try_into()
    }

    /// Qm, the bits a symbol.
    pub const fn qm(self) -> usize {
        self as usize
    }

    /// See [`Constellation::norm`].
    pub fn norm(self) -> f64 {
        Constellation::from(self).norm()
    }

    /// See [`Constellation::modulate`].
    pub fn modulate(self, bits: &BitSlice) -> Result<Vec<Symbol>, Error> {
        Constellation::from(self).modulate(bits)
    }

    /// See [`Constellation::demap`].
    pub fn demap(
        self,
        symbols: &[Symbol],
        noise_variance: f32,
        demapping: Demapping,
    ) -> Result<Vec<Llr>, Error> {
        Constellation::from(self).demap(symbols, noise_variance, demapping)
    }
}

impl From<Modulation> for Constellation {
    fn from(modulation: Modulation) -> Self {
        Self { qm: modulation as u8 }
    }
}

impl TryFrom<Constellation> for Modulation {
    type Error = Error;

    fn try_from(constellation: Constellation) -> Result<Self, Error> {
        let found = Self::ALL.into_iter().find(|it| it.qm() == constellation.qm());
        found.ok_or(Error::ModulationOrder(constellation.qm()))
    }
}

impl fmt::Display for Modulation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        Constellation::from(*self).fmt(f)
    }
}
