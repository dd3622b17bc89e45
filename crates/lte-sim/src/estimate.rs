//! Means and ratios over independent runs, with their 95% intervals.

/// A comparison is made this many times over, each time with other blocks.
pub(crate) const RUNS: usize = 10;

/// The deviate of Student's t that leaves 2.5% above it, with `RUNS - 1` degrees of freedom.
const T: f64 = 2.262_157;

/// A value of each run.
pub(crate) type Runs = [f64; RUNS];

/// A simulated value with its 95% confidence interval.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The estimate.
    pub value: f64,
    /// The lower end of the interval.
    pub low: f64,
    /// The upper end.
    pub high: f64,
}

impl Estimate {
    /// A gain in percent with the half width of its interval, such as `+36.4 ± 0.2%`.
    pub fn as_gain(&self) -> String {
        let decimals = if self.value.abs() < 1.0 && self.value != 0.0 { 2 } else { 1 };
        // Rounded up, so that only an exact result shows no doubt.
        let scale = 10f64.powi(decimals as i32);
        let radius = ((self.high - self.value) * scale - 1e-9).ceil().max(0.0) / scale + 0.0;
        format!("{:+.decimals$} ± {radius:.decimals$}%", self.value)
    }

    pub(crate) fn mean(runs: Runs) -> Self {
        // Counted from the first run, so that equal runs give exactly their value.
        let value = runs[0] + mean(runs.map(|run| run - runs[0]));
        Self::around(value, runs.map(|run| run - value))
    }

    /// By how much `runs` exceed `base`. They are paired: each run met the same channels.
    pub(crate) fn difference(runs: Runs, base: Runs) -> Self {
        Self::mean(std::array::from_fn(|run| runs[run] - base[run]))
    }

    /// The same in percent of `base`, by the delta method; `None` if `base` cannot be told from 0.
    pub(crate) fn percent(runs: Runs, base: Runs) -> Option<Self> {
        let Self { value: whole, low, .. } = Self::mean(base);
        let ratio = Self::mean(runs).value / whole;
        let residuals = std::array::from_fn(|run| 100.0 * (runs[run] - ratio * base[run]) / whole);
        (low > 0.0).then(|| Self::around(100.0 * (ratio - 1.0), residuals))
    }

    fn around(value: f64, residuals: Runs) -> Self {
        let variance = mean(residuals.map(|residual| residual * residual)) / (RUNS - 1) as f64;
        let radius = T * variance.sqrt();
        Self { value, low: value - radius, high: value + radius }
    }
}

fn mean(runs: Runs) -> f64 {
    runs.iter().sum::<f64>() / RUNS as f64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::{Purpose, Stream};

    #[test]
    fn the_interval_of_a_gain_covers_the_truth_95_times_in_100() {
        let covers = |seed: &u64| {
            let mut random = Stream::new(*seed, 0, Purpose::Fading);
            let mut noise = || f64::from(random.gaussian().re);
            let base: Runs = std::array::from_fn(|_| 10.0 + noise());
            let gain = Estimate::percent(base.map(|base| 1.2 * base + noise()), base).unwrap();
            (gain.low..=gain.high).contains(&20.0)
        };
        let covered = (0..2000).filter(covers).count();
        assert!((1870..=1930).contains(&covered), "{covered} of 2000");
    }
}
