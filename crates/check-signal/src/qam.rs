//! Square constellations (36.211 7.1.2 to 7.1.6, 38.211 5.1.3 to 5.1.7) and their soft inverse.

use std::fmt;

use crate::bits::{BitSlice, to_unpacked};
use crate::llr::{self, Llr};

/// A modulation symbol. Every constellation has mean energy 1.
pub type Symbol = num_complex::Complex32;

/// QPSK to 1024QAM, or 4096QAM, which continues their Gray labelling by one bit on each axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Qam {
    qm: u8,
}

/// How the demapper weighs the constellation points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Demapping {
    /// Sums the likelihoods of all points.
    Exact,
    /// Takes the nearest point for each value of a bit.
    MaxLog,
}

impl Qam {
    /// The constellation with `qm` bits a symbol, for an even `qm` from 2 to 12.
    pub const fn new(qm: usize) -> Option<Self> {
        if matches!(qm, 2 | 4 | 6 | 8 | 10 | 12) { Some(Self { qm: qm as u8 }) } else { None }
    }

    /// Qm, the bits a symbol.
    pub const fn qm(self) -> usize {
        self.qm as usize
    }

    /// What the odd-integer coordinates are divided by: the root of 2, 10, 42, 170, 682 or 2730.
    pub fn norm(self) -> f64 {
        (f64::from((1 << self.qm()) - 1) * 2.0 / 3.0).sqrt()
    }

    /// The coordinate for each label of one axis, whose first bit is the label's lowest:
    /// s0 (8 - s2 (4 - s4 (2 - s6))) and its like, with s = 1 - 2 b.
    fn levels(self) -> Vec<f64> {
        let level = |label: i32| {
            let signs = (0..self.qm / 2).map(|bit| 1 - 2 * (label >> bit & 1));
            signs.rev().enumerate().fold(0, |inner, (depth, sign)| sign * ((1 << depth) - inner))
        };
        (0..1 << (self.qm / 2)).map(|label| f64::from(level(label)) / self.norm()).collect()
    }

    /// Maps each whole Qm bits to a symbol: the even ones give I, the odd ones Q.
    pub fn modulate(self, bits: &BitSlice) -> Vec<Symbol> {
        let levels = self.levels();
        let symbol = |bits: &[u8]| {
            let pairs = bits.as_chunks().0.iter();
            let (i, q) = pairs.rfold((0, 0), |(i, q), &[even, odd]| (2 * i + even, 2 * q + odd));
            Symbol::new(levels[usize::from(i)] as f32, levels[usize::from(q)] as f32)
        };
        to_unpacked(bits).chunks_exact(self.qm()).map(symbol).collect()
    }

    /// The LLRs of the bits of `symbols`, received in complex noise of variance `noise_variance`
    /// (half of it on each axis), which is positive. An axis that is not a finite number says nothing.
    pub fn demap(self, symbols: &[Symbol], noise_variance: f32, demapping: Demapping) -> Vec<Llr> {
        let levels = self.levels();
        let mut metrics = vec![0.0; levels.len()];
        let mut llrs = vec![0.0; symbols.len() * self.qm()];
        for (symbol, llrs) in symbols.iter().zip(llrs.chunks_exact_mut(self.qm())) {
            let axes = [symbol.re, symbol.im].into_iter().enumerate();
            for (axis, y) in axes.filter(|(_, y)| y.is_finite()) {
                // -(y - x)^2 / N0, less the term in y^2 that all points share.
                for (metric, x) in metrics.iter_mut().zip(&levels) {
                    *metric = x * (2.0 * f64::from(y) - x) / f64::from(noise_variance);
                }
                for bit in 0..self.qm() / 2 {
                    let given = |value| {
                        let labels = (0..metrics.len()).filter(move |it| it >> bit & 1 == value);
                        demapping.log_sum(labels.map(|label| metrics[label]))
                    };
                    llrs[2 * bit + axis] = llr::sanitize((given(0) - given(1)) as f32);
                }
            }
        }
        llrs
    }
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

impl fmt::Display for Qam {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.qm {
            2 => f.pad("QPSK"),
            _ => f.pad(&format!("{}QAM", 1 << self.qm())),
        }
    }
}
