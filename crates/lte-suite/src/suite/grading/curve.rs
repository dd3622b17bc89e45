//! The reference decoder's block error rate against SNR.

/// Made by the example `reference_curves`.
const CURVES: &str = include_str!("curves.csv");

/// Measured points, between which the log-odds of an error are taken as linear in dB.
pub struct Curve {
    /// SNR and log-odds; the first rises and the second falls.
    points: Vec<[f64; 2]>,
}

impl Curve {
    pub fn of(scenario: &str) -> Self {
        let point = |line: &str| {
            let fields = line.strip_prefix(scenario)?.strip_prefix(',')?.split(',');
            let numbers: Vec<f64> =
                fields.map(|field| field.parse().ok()).collect::<Option<_>>()?;
            let [snr_db, errors, blocks] = numbers.try_into().ok()?;
            Some([snr_db, log_odds(errors / blocks)])
        };
        Self { points: CURVES.lines().filter_map(point).collect() }
    }

    /// The lowest and the highest SNR that was measured.
    pub fn ends(&self) -> [f64; 2] {
        [self.points[0][0], self.points[self.points.len() - 1][0]]
    }

    pub fn rate_at(&self, snr_db: f64) -> f64 {
        1.0 / (1.0 + (-interpolate(&self.points, snr_db)).exp())
    }

    pub fn snr_at(&self, rate: f64) -> f64 {
        let inverse: Vec<_> = self.points.iter().rev().map(|&[snr, odds]| [odds, snr]).collect();
        interpolate(&inverse, log_odds(rate))
    }
}

fn log_odds(rate: f64) -> f64 {
    (rate / (1.0 - rate)).ln()
}

/// The outer segments go on past the ends.
fn interpolate(points: &[[f64; 2]], x: f64) -> f64 {
    let next = points.partition_point(|point| point[0] < x).clamp(1, points.len() - 1);
    let ([x0, y0], [x1, y1]) = (points[next - 1], points[next]);
    y0 + (y1 - y0) * (x - x0) / (x1 - x0)
}

#[cfg(test)]
mod tests {
    use super::super::scenarios::{SCENARIOS, Scenario, Target};
    use super::*;

    #[test]
    fn every_waterfall_has_a_falling_curve_that_covers_its_margin() {
        for setting in SCENARIOS.iter().flat_map(Scenario::settings) {
            let Target::Waterfall { margin_db } = setting.scenario.target else { continue };
            let curve = Curve::of(&setting.curve_name());
            assert!(curve.points.is_sorted_by(|a, b| a[0] < b[0] && a[1] > b[1]));
            let snr_db = curve.snr_at(0.1);
            assert!((curve.rate_at(snr_db) - 0.1).abs() < 1e-9);
            let [lowest, highest] = curve.ends();
            assert!(lowest < snr_db - margin_db && highest > snr_db, "{}", setting.curve_name());
        }
    }
}
