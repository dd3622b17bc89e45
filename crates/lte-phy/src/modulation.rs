//! The modulation mapper (36.211 7.1.2 to 7.1.6) and its soft inverse.

use std::fmt;

use crate::error::ensure_multiple;
use crate::llr::{self, Llr};
use crate::{BitSlice, Error};

/// A modulation symbol. Every constellation has mean energy 1.
pub type Symbol = num_complex::Complex32;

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

/// How the demapper weighs the constellation points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Demapping {
    /// Sums the likelihoods of all points.
    Exact,
    /// Takes the nearest point for each value of a bit.
    MaxLog,
}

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
        (f64::from((1 << self.qm()) - 1) * 2.0 / 3.0).sqrt()
    }

    /// Maps each Qm bits to a symbol: the even ones give I, the odd ones Q.
    pub fn modulate(self, bits: &BitSlice) -> Result<Vec<Symbol>, Error> {
        ensure_multiple("the number of bits", bits.len(), "Qm", self.qm())?;
        let axis = |bits: &BitSlice| {
            (f64::from(level(bits.iter().by_vals().step_by(2))) / self.norm()) as f32
        };
        Ok(bits.chunks(self.qm()).map(|bits| Symbol::new(axis(bits), axis(&bits[1..]))).collect())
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
        let per_axis = self.qm() / 2;
        let bit_of = |label: usize, bit: usize| label >> bit & 1 == 1;
        let levels: Vec<f64> = (0..1 << per_axis)
            .map(|label| {
                f64::from(level((0..per_axis).map(|bit| bit_of(label, bit)))) / self.norm()
            })
            .collect();
        let llr_of = |received: f32, bit: usize| {
            let given = |value: bool| {
                let points = levels
                    .iter()
                    .enumerate()
                    .filter(move |(label, _)| bit_of(*label, bit) == value);
                // -(y - x)^2 / N0, less the term in y^2 that all points share.
                let metric = |(_, x): (_, &f64)| {
                    x * (2.0 * f64::from(received) - x) / f64::from(noise_variance)
                };
                demapping.log_sum(points.map(metric))
            };
            if received.is_finite() {
                llr::sanitize((given(false) - given(true)) as f32)
            } else {
                0.0
            }
        };
        let llrs_of =
            |y: Symbol| (0..per_axis).flat_map(move |bit| [llr_of(y.re, bit), llr_of(y.im, bit)]);
        Ok(symbols.iter().copied().flat_map(llrs_of).collect())
    }
}

/// The coordinate for one axis's bits: s0 (8 - s2 (4 - s4 (2 - s6))) and its like, s = 1 - 2 b.
fn level(bits: impl DoubleEndedIterator<Item = bool>) -> i32 {
    let nest = |inner, (depth, bit)| if bit { -1 } else { 1 } * ((1 << depth) - inner);
    bits.rev().enumerate().fold(0, nest)
}

impl Demapping {
    /// ln of the sum of the exponentials of `metrics`.
    fn log_sum(self, metrics: impl Iterator<Item = f64> + Clone) -> f64 {
        let best = metrics.clone().fold(f64::NEG_INFINITY, f64::max);
        match self {
            Self::Exact => best + metrics.map(|metric| (metric - best).exp()).sum::<f64>().ln(),
            Self::MaxLog => best,
        }
    }
}

impl fmt::Display for Constellation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.qm {
            2 => f.pad("QPSK"),
            _ => f.pad(&format!("{}QAM", 1 << self.qm())),
        }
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
