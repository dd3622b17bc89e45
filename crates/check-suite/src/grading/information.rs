//! How much a decoder can learn from LLRs, whatever their scale.

/// Newton's method has then found the best scale to far better than the noise allows.
const ROUNDS: usize = 12;

/// Beside the mean magnitude, an LLR this large is as good or as bad as an infinite one.
const LARGEST: f64 = 1e3;

/// The share of each bit that stays unknown to a decoder which takes the LLRs at their best common scale:
/// 1 less their generalised mutual information. Each is given times the sign of its bit, so that a
/// positive one is right.
pub fn unknown_share(agreements: &[f32]) -> f64 {
    let finite = || agreements.iter().filter(|llr| llr.is_finite()).map(|llr| f64::from(llr.abs()));
    let mean = (finite().sum::<f64>() / finite().count().max(1) as f64).max(f64::MIN_POSITIVE);
    let relative = |&llr: &f32| match llr.is_nan() {
        true => 0.0,
        false => (f64::from(llr) / mean).clamp(-LARGEST, LARGEST),
    };
    let values: Vec<f64> = agreements.iter().map(relative).collect();
    // An LLR that is all but certain and right adds nothing.
    let doubtful = |scale: f64| values.iter().filter(move |&&value| scale * value < 20.0);
    let mut scale = 1.0;
    for _ in 0..ROUNDS {
        let (mut slope, mut bend) = (0.0, f64::MIN_POSITIVE);
        for value in doubtful(scale) {
            let wrong = 1.0 / (1.0 + (scale * value).exp());
            slope += value * wrong;
            bend += value * value * wrong * (1.0 - wrong);
        }
        let next = (scale + slope / bend).clamp(scale / 4.0, 4.0 * scale);
        if (std::mem::replace(&mut scale, next) / next - 1.0).abs() < 0.01 {
            break;
        }
    }
    let surprise = |value: &f64| (-scale * value).max(0.0) + (-(scale * value).abs()).exp().ln_1p();
    (doubtful(scale).map(surprise).sum::<f64>() / values.len() as f64 / 2f64.ln()).min(1.0)
}

#[cfg(test)]
mod tests {
    use super::unknown_share;

    #[test]
    fn hard_decisions_leave_the_entropy_of_their_errors_at_any_scale() {
        let entropy = -(0.1 * 0.1f64.log2() + 0.9 * 0.9f64.log2());
        for size in [1e-9, 1.0, 30_000.0] {
            let agreements = [[size; 9].as_slice(), &[-size]].concat();
            assert!((unknown_share(&agreements) - entropy).abs() < 1e-4);
        }
        for useless in [0.0, f32::NAN, -1.0, f32::NEG_INFINITY] {
            assert!(unknown_share(&[useless; 10]) > 0.999);
        }
    }
}
