//! The range of an axis, and its ticks.

pub(super) struct Axis {
    low: f64,
    high: f64,
    /// Each with its label.
    pub ticks: Vec<(f64, String)>,
}

impl Axis {
    /// An axis that holds `values`, with at most about `ticks` round ticks.
    pub fn linear(values: &[f64], ticks: u32) -> Self {
        let (low, high) = padded(values);
        let is_whole = values.iter().all(|value| value.fract() == 0.0);
        let least = ((high - low) / f64::from(ticks)).max(if is_whole { 1.0 } else { 0.0 });
        let decade = 10f64.powi(least.log10().floor() as i32);
        let steps = [1.0, 2.0, 5.0].map(|factor| factor * decade);
        let step = steps.into_iter().find(|&step| step >= least).unwrap_or(10.0 * decade);
        let multiples = (low / step).ceil() as i64..=(high / step).floor() as i64;
        let tick = |n: i64| (n as f64 * step, number(n as f64 * step));
        Self { low, high, ticks: multiples.map(tick).collect() }
    }

    /// An axis for the logarithms of probabilities. It ends at 1.
    pub fn decades(exponents: &[f64]) -> Self {
        let low = padded(exponents).0.clamp(-9.0, -1.0);
        let label = |exponent| match exponent {
            -3.. => number(10f64.powi(exponent)),
            _ => format!("1e{exponent}"),
        };
        let ticks = (low.ceil() as i32..=0).map(|n| (f64::from(n), label(n))).collect();
        Self { low, high: 0.05, ticks }
    }

    /// How far along the axis `value` lies, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        ((value - self.low) / (self.high - self.low)).clamp(0.0, 1.0)
    }
}

/// A range that holds `values` with a margin, and is never empty.
fn padded(values: &[f64]) -> (f64, f64) {
    let low = values.iter().copied().reduce(f64::min).unwrap_or(0.0);
    let high = values.iter().copied().reduce(f64::max).unwrap_or(0.0);
    let pad = if high - low > 1e-6 { (high - low) * 0.04 } else { 0.5 };
    (low - pad, high + pad)
}

fn number(value: f64) -> String {
    // Adding zero turns -0 into 0.
    ((value * 1e9).round() / 1e9 + 0.0).to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: Axis) -> String {
        axis.ticks.into_iter().map(|(_, label)| label).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ticks_are_round_and_whole_for_indices() {
        assert_eq!(labels(Axis::linear(&[-0.21, 0.33], 8)), "-0.2 -0.1 0 0.1 0.2 0.3");
        assert_eq!(labels(Axis::linear(&[13.0, 15.0], 8)), "13 14 15");
        assert_eq!(labels(Axis::linear(&[], 8)), "0");
        assert_eq!(labels(Axis::decades(&[-4.2, 0.0])), "1e-4 0.001 0.01 0.1 1");
    }
}
