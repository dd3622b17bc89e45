//! What a count of lost blocks says about a decoder, in plain words.

use check_space::binomial;

use super::curve::Curve;
use super::plan::{CURVE_ERROR_DB, Count, FALSE_ALARM, FINE_RESOLUTION_DB, Plan};

/// How much more SNR a decoder needs than the reference for the same error rate.
pub struct Loss {
    db: f64,
    /// What chance leaves open, at the risk that the verdict takes on each side.
    range: [f64; 2],
    is_fine: bool,
}

impl Loss {
    pub fn of(count: Count, reference: &Curve, is_fine: bool) -> Self {
        let at = |rate: f64| count.snr_db - reference.snr_at(rate.clamp(1e-4, 1.0 - 1e-4));
        let [low, high] = binomial::interval(count.errors, count.blocks, FALSE_ALARM).map(at);
        let slack = if is_fine { CURVE_ERROR_DB } else { 0.0 };
        Self { db: at(count.rate()), range: [low - slack, high + slack], is_fine }
    }

    pub fn words(&self) -> String {
        let (kind, [low, high]) = match self.range {
            [low, high] if self.db < 0.0 => ("gain", [-high, -low]),
            range => ("loss", range),
        };
        format!("a {kind} of {:.2} dB against the reference ({low:.2} to {high:.2})", self.db.abs())
    }

    /// Why a decoder that has kept to its allowance passes.
    pub fn why_it_passes(&self, margin_db: f64) -> String {
        let margin = format!("the margin of {margin_db:.2} dB");
        match (self.range[1] <= margin_db, self.is_fine) {
            (true, _) => format!("passes, as all of that range is within {margin}"),
            (false, true) => format!(
                "passes, as it is not shown to exceed {margin}; {FINE_RESOLUTION_DB} dB more would be"
            ),
            (false, false) if self.db <= margin_db => {
                format!("passes, as most of that range is within {margin}")
            }
            (false, false) => format!(
                "passes only as that range reaches down to {margin}; `--margin {margin_db}` measures finely"
            ),
        }
    }
}

/// What was counted, beside what a decoder that is `sound` may lose by chance.
pub fn counted(count: Count, plan: &Plan, sound: &str) -> String {
    let Count { snr_db, errors, blocks } = count;
    format!(
        "{errors} of {blocks} blocks lost at {snr_db:.2} dB, where a decoder {sound} loses at most {} of {}",
        plan.allowed, plan.blocks
    )
}

/// The decoder's curve beside the reference's, a line for each SNR.
pub fn curves(counts: &[Count], reference: &Curve) -> String {
    let [lowest, highest] = reference.ends();
    let row = |&Count { snr_db, errors, blocks }: &Count| {
        let theirs = match snr_db {
            _ if snr_db < lowest - 1e-6 => format!("> {:.3}", reference.rate_at(lowest)),
            _ if snr_db > highest + 1e-6 => format!("< {:.3}", reference.rate_at(highest)),
            _ => format!("{:.3}", reference.rate_at(snr_db)),
        };
        let rate = errors as f64 / blocks as f64;
        format!("\n    {snr_db:9.2}  {blocks:6}  {rate:5.3}  {theirs:>16}")
    };
    format!(
        "\n    Es/N0, dB  blocks   BLER  reference's BLER{}",
        String::from_iter(counts.iter().map(row))
    )
}
