//! How many errors chance alone can bring.

/// The probability of 0, 1, 2, ... errors.
fn terms(blocks: usize, rate: f64) -> impl Iterator<Item = f64> {
    // In logarithms, since the first terms are too small for a float.
    let mut log_term = blocks as f64 * (-rate).ln_1p();
    let first = log_term.exp();
    let term = move |errors: usize| {
        log_term += ((blocks + 1 - errors) as f64 / errors as f64 * rate / (1.0 - rate)).ln();
        log_term.exp()
    };
    std::iter::once(first).chain((1..=blocks).map(term))
}

/// The probability of more than `allowed` errors in `blocks` blocks, each lost with probability `rate`.
pub fn exceeding(allowed: usize, blocks: usize, rate: f64) -> f64 {
    terms(blocks, rate).enumerate().filter(|(errors, _)| *errors > allowed).map(|it| it.1).sum()
}

/// The fewest errors to allow, so that chance exceeds them with at most the probability `risk`.
pub fn allowance(blocks: usize, rate: f64, risk: f64) -> usize {
    let mut left = 1.0;
    let is_enough = |term| {
        left -= term;
        left <= risk
    };
    terms(blocks, rate).position(is_enough).unwrap_or(blocks)
}

/// The error rates that a count does not rule out: below the first or above the second, such a count
/// has at most the probability `risk` (the interval of Clopper and Pearson).
pub fn interval(errors: usize, blocks: usize, risk: f64) -> [f64; 2] {
    let rate_where = |allowed: usize, probability: f64| {
        let halve = |[low, high]: [f64; 2], _| match (low + high) / 2.0 {
            middle if exceeding(allowed, blocks, middle) < probability => [middle, high],
            middle => [low, middle],
        };
        (0..24).fold([0.0, 1.0], halve)[0]
    };
    [
        errors.checked_sub(1).map_or(0.0, |fewer| rate_where(fewer, risk)),
        rate_where(errors, 1.0 - risk),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_ten_tosses_of_a_coin() {
        assert!((exceeding(7, 10, 0.5) - 56.0 / 1024.0).abs() < 1e-12);
        assert!((exceeding(0, 10, 0.5) - 1023.0 / 1024.0).abs() < 1e-12);
        assert_eq!(allowance(10, 0.5, 0.06), 7);
        assert_eq!(allowance(10, 0.5, 0.05), 8);
        let [[low, _], [_, high]] = [8, 2].map(|heads| interval(heads, 10, 56.0 / 1024.0));
        assert!((low - 0.5).abs() < 1e-6 && (high - 0.5).abs() < 1e-6);
    }
}
