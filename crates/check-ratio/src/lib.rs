//! Exact rates.

#![no_std]

use core::cmp::Ordering;
use core::fmt;
use core::ops::{Add, Div, Mul};

/// A fraction that is not negative, in lowest terms.
///
/// `{:.4}` prints it rounded half up, as the standard's tables do; `{}` prints up to four decimals.
/// Like the integers, its arithmetic panics on division by zero and on overflow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ratio {
    numerator: u64,
    denominator: u64,
}

impl Ratio {
    /// `numerator / denominator`.
    pub const fn new(numerator: u64, denominator: u64) -> Self {
        Self::reduced(numerator as u128, denominator as u128)
    }

    const fn reduced(numerator: u128, denominator: u128) -> Self {
        assert!(denominator != 0, "division by zero");
        let (mut divisor, mut rest) = (numerator, denominator);
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        let (numerator, denominator) = (numerator / divisor, denominator / divisor);
        assert!((numerator | denominator) >> 64 == 0, "the fraction overflows");
        Self { numerator: numerator as u64, denominator: denominator as u64 }
    }

    /// The numerator in lowest terms.
    pub const fn numerator(self) -> u64 {
        self.numerator
    }

    /// The denominator in lowest terms.
    pub const fn denominator(self) -> u64 {
        self.denominator
    }

    /// The largest integer not above it.
    pub const fn floor(self) -> u64 {
        self.numerator / self.denominator
    }

    /// The nearest number with so many decimals (at most 18); a half rounds up.
    pub fn round(self, decimals: u32) -> Self {
        let scale = 10u128.pow(decimals.min(18));
        Self::reduced(self.scaled(scale), scale)
    }

    /// The distance to `other`.
    pub fn abs_diff(self, other: Self) -> Self {
        let (left, right, denominator) = self.over_common_denominator(other);
        Self::reduced(left.abs_diff(right), denominator)
    }

    /// The value as a float, for plots and simulations.
    pub fn to_f64(self) -> f64 {
        self.numerator as f64 / self.denominator as f64
    }

    fn scaled(self, scale: u128) -> u128 {
        let (numerator, denominator) = self.wide();
        (2 * numerator * scale + denominator) / (2 * denominator)
    }

    fn wide(self) -> (u128, u128) {
        (self.numerator.into(), self.denominator.into())
    }

    fn over_common_denominator(self, other: Self) -> (u128, u128, u128) {
        let ((a, b), (c, d)) = (self.wide(), other.wide());
        (a * d, c * b, b * d)
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Ratio {
            fn from(value: $integer) -> Self {
                Self { numerator: value.into(), denominator: 1 }
            }
        }
    )*};
}
from_integers!(u8, u16, u32, u64);

impl Add for Ratio {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (left, right, denominator) = self.over_common_denominator(other);
        Self::reduced(left.checked_add(right).expect("the fraction overflows"), denominator)
    }
}

impl<T: Into<Ratio>> Mul<T> for Ratio {
    type Output = Self;

    fn mul(self, other: T) -> Self {
        let ((a, b), (c, d)) = (self.wide(), other.into().wide());
        Self::reduced(a * c, b * d)
    }
}

impl<T: Into<Ratio>> Div<T> for Ratio {
    type Output = Self;

    fn div(self, other: T) -> Self {
        let (left, right, _) = self.over_common_denominator(other.into());
        Self::reduced(left, right)
    }
}

impl Ord for Ratio {
    fn cmp(&self, other: &Self) -> Ordering {
        let (left, right, _) = self.over_common_denominator(*other);
        left.cmp(&right)
    }
}

impl PartialOrd for Ratio {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let needed =
            || (0..4).find(|&n| 10u64.pow(n as u32).is_multiple_of(self.denominator)).unwrap_or(4);
        let decimals = f.precision().unwrap_or_else(needed).min(18);
        let scale = 10u128.pow(decimals as u32);
        let (whole, fraction) = (self.scaled(scale) / scale, self.scaled(scale) % scale);
        let width = f.width().unwrap_or(0);
        if decimals == 0 {
            return write!(f, "{whole:width$}");
        }
        let width = width.saturating_sub(decimals + 1);
        write!(f, "{whole:width$}.{fraction:0decimals$}")
    }
}
