//! The reference decoder's block error rate against SNR.

/// Measured points, between which the log-odds of an error are taken as linear in dB.
pub struct Curve {
    /// SNR and log-odds; the first rises and the second falls.
    points: Vec<[f64; 2]>,
}

impl Curve {
    /// The curve of `scenario` among `lines` of `scenario,snr_db,errors,blocks`.
    pub fn of(lines: &str, scenario: &str) -> Self {
        let point = |line: &str| {
            let fields = line.strip_prefix(scenario)?.strip_prefix(',')?.split(',');
            let numbers: Vec<f64> =
                fields.map(|field| field.parse().ok()).collect::<Option<_>>()?;
            let [snr_db, errors, blocks] = numbers.try_into().ok()?;
            Some([snr_db, log_odds(errors / blocks)])
        };
        Self { points: lines.lines().filter_map(point).collect() }
    }

    /// The lowest and the highest SNR that was measured.
    pub fn ends(&self) -> [f64; 2] {
        [self.points[0][0], self.points[self.points.len() - 1][0]]
    }

    /// Whether the error rate falls from each point to the next.
    pub(super) fn falls(&self) -> bool {
        self.points.is_sorted_by(|a, b| a[0] < b[0] && a[1] > b[1])
    }

    /// The error rate at an SNR.
    pub fn rate_at(&self, snr_db: f64) -> f64 {
        1.0 / (1.0 + (-interpolate(&self.points, snr_db)).exp())
    }

    /// The SNR of an error rate.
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
