//! How many errors chance alone can bring.

/// The probability of more than `allowed` errors in `blocks` blocks, each lost with probability `rate`.
pub fn exceeding(allowed: usize, blocks: usize, rate: f64) -> f64 {
    // In logarithms, since the first terms are too small for a float.
    let mut log_term = blocks as f64 * (-rate).ln_1p();
    let term = |errors: usize| {
        log_term += ((blocks + 1 - errors) as f64 / errors as f64 * rate / (1.0 - rate)).ln();
        log_term.exp()
    };
    (1..=blocks).map(term).collect::<Vec<_>>().into_iter().skip(allowed).sum()
}

/// The fewest errors to allow, so that chance exceeds them with at most the probability `risk`.
pub fn allowance(blocks: usize, rate: f64, risk: f64) -> usize {
    let counts: Vec<usize> = (0..=blocks).collect();
    counts.partition_point(|&allowed| exceeding(allowed, blocks, rate) > risk)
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
    }
}
