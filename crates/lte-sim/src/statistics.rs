//! Decibels and 95% confidence intervals.

use check_space::binomial::allowance;

/// The range of SNRs that can be simulated.
pub(crate) const LOWEST_SNR_DB: f64 = -40.0;
pub(crate) const HIGHEST_SNR_DB: f64 = 60.0;

/// The probability left in each tail of an interval.
const TAIL: f64 = 0.025;

/// The normal deviate that leaves [`TAIL`] above it.
const Z: f64 = 1.959_963_984_540_054;

pub(crate) fn from_db(db: f64) -> f64 {
    libm::exp10(db / 10.0)
}

pub(crate) fn to_db(ratio: f64) -> f64 {
    10.0 * libm::log10(ratio)
}

/// Wilson's score interval for a probability.
pub(crate) fn wilson_interval(events: u64, trials: u64) -> (f64, f64) {
    let (k, n) = (events as f64, trials as f64);
    let centre = (k + Z * Z / 2.0) / (n + Z * Z);
    let radius = Z * (k * (n - k) / n + Z * Z / 4.0).sqrt() / (n + Z * Z);
    let low = if events == 0 { 0.0 } else { centre - radius };
    let high = if events == trials { 1.0 } else { centre + radius };
    (low, high)
}

/// For X binomial in `n` and `p`: the largest `few` with P(X <= few) <= 2.5%, and the smallest
/// `many` with P(X > many) <= 2.5%. `n` must be large enough for `few` to exist.
pub(crate) fn binomial_bounds(n: usize, p: f64) -> (usize, usize) {
    (allowance(n, p, 1.0 - TAIL).saturating_sub(1), allowance(n, p, TAIL))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn binomial_bounds_match_the_tables() {
        // The textbook interval for the median of 100 samples runs from the 40th to the 61st.
        assert_eq!(binomial_bounds(100, 0.5), (39, 60));
        // P(X <= 4) = 0.0237 and P(X <= 16) = 0.9794.
        assert_eq!(binomial_bounds(100, 0.1), (4, 16));
    }

    #[test]
    fn wilson_interval_matches_the_tables() {
        let (low, high) = wilson_interval(10, 100);
        assert!((low - 0.0552).abs() < 1e-4 && (high - 0.1744).abs() < 1e-4);
        assert_eq!((wilson_interval(0, 50).0, wilson_interval(50, 50).1), (0.0, 1.0));
    }
}
