//! Where a decoder is tried, on how many blocks, and how many it may lose.
//!
//! A plan's limit is an error rate. It allows as many errors as a decoder at that limit exceeds with the
//! probability [`FALSE_ALARM`].

use std::fmt;
use std::str::FromStr;

use check_space::binomial;

use super::curve::Curve;
use super::setting::{Setting, Target};

/// The probability that a case fails a decoder which is just at its limit.
pub const FALSE_ALARM: f64 = 1e-4;

/// The fine mode all but surely catches a loss that is this far past the margin.
pub const FINE_RESOLUTION_DB: f64 = 0.1;
const FINE_POWER: f64 = 0.99;

/// Twice the standard error of the flattest stored curve. Only the fine mode is sharp enough to feel it.
pub const CURVE_ERROR_DB: f64 = 0.03;

const USUAL_BLOCKS: usize = 400;

/// The reference's error rate at the SNR of a usual waterfall case.
const OPERATING_RATE: f64 = 0.1;

/// The limit of the fine mode, where the curves are steepest.
const STEEPEST_RATE: f64 = 0.5;

/// With more margin, a decoder at its limit would lose every block at that SNR, so it is tried higher.
pub const WIDE_MARGIN_DB: f64 = 1.0;
/// The limit far above the waterfall.
const FLOOR_RATE: f64 = 2e-4;

/// A failing case goes on to this many blocks, to tell a floor from a waterfall that comes late.
const FEWEST_BLOCKS: usize = 20;

/// How much more SNR than the reference a decoder may need, for those who choose it themselves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Margin(f64);

impl Margin {
    /// A margin of 0 to 3 dB.
    pub fn from_db(db: f64) -> Option<Self> {
        (0.0..=3.0).contains(&db).then_some(Self(db))
    }

    /// Its size in dB.
    pub fn db(self) -> f64 {
        self.0
    }
}

impl FromStr for Margin {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let db = text.to_lowercase().trim_end_matches("db").trim().replace(',', ".").parse();
        db.ok().and_then(Self::from_db).ok_or("a margin is a number of dB from 0 to 3")
    }
}

impl fmt::Display for Margin {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The blocks sent and lost at one SNR.
#[derive(Clone, Copy)]
pub struct Count {
    pub snr_db: f64,
    pub errors: usize,
    pub blocks: usize,
}

impl Count {
    /// The error rate, kept clear of 0 and 1 so that it has a place on a curve.
    pub fn rate(self) -> f64 {
        (self.errors as f64 + 0.5) / (self.blocks as f64 + 1.0)
    }
}

pub struct Plan {
    pub snr_db: f64,
    pub blocks: usize,
    pub allowed: usize,
}

impl Plan {
    fn new(snr_db: f64, blocks: usize, limit: f64) -> Self {
        Self { snr_db, blocks, allowed: binomial::allowance(blocks, limit, FALSE_ALARM) }
    }

    pub fn floor(snr_db: f64) -> Self {
        Self::new(snr_db, USUAL_BLOCKS, FLOOR_RATE)
    }

    pub fn usual(reference: &Curve, margin_db: f64) -> Self {
        let snr_db = hundredths(match margin_db > WIDE_MARGIN_DB {
            true => reference.snr_at(STEEPEST_RATE) + margin_db,
            false => reference.snr_at(OPERATING_RATE),
        });
        Self::new(snr_db, USUAL_BLOCKS, reference.rate_at(snr_db - margin_db))
    }

    /// With as many blocks as it takes to resolve [`FINE_RESOLUTION_DB`] on this curve.
    pub fn fine(reference: &Curve, margin_db: f64) -> Self {
        let snr_db = hundredths(reference.snr_at(STEEPEST_RATE) + margin_db + CURVE_ERROR_DB);
        let [limit, too_weak] = [CURVE_ERROR_DB, FINE_RESOLUTION_DB]
            .map(|excess| reference.rate_at(snr_db - margin_db - excess));
        let mut plans = (1..).map(|step| Self::new(snr_db, step * USUAL_BLOCKS, limit));
        let is_sharp = |plan: &Self| plan.catches(too_weak) >= FINE_POWER;
        plans.find(is_sharp).expect("enough blocks tell any two rates apart")
    }

    /// The probability of failing a decoder with this error rate.
    fn catches(&self, rate: f64) -> f64 {
        binomial::exceeding(self.allowed, self.blocks, rate)
    }

    /// Whether the rest of the blocks could no longer change the verdict.
    pub fn is_settled(&self, Count { errors, blocks, .. }: Count) -> bool {
        let is_lost = errors > self.allowed && blocks >= FEWEST_BLOCKS;
        is_lost || errors + (self.blocks - blocks) <= self.allowed || blocks == self.blocks
    }
}

fn hundredths(db: f64) -> f64 {
    (100.0 * db).round() / 100.0
}

/// A row of the manual's table for `setting`, or how its curve or its plan misses the stated risks.
pub fn risks(name: &str, setting: &dyn Setting) -> Result<String, String> {
    let ensure =
        |holds: bool, what: &str| holds.then_some(()).ok_or_else(|| format!("{name}: {what}"));
    let (plan, margin, [limit, bad_rate], fine_blocks) = match setting.target() {
        Target::Waterfall { margin_db } => {
            let curve = setting.curve();
            let (plan, [lowest, highest]) = (Plan::usual(&curve, margin_db), curve.ends());
            ensure(curve.falls(), "its curve does not fall")?;
            ensure(
                lowest < plan.snr_db - margin_db && highest > curve.snr_at(OPERATING_RATE),
                "its curve does not span its margin",
            )?;
            let fine = Plan::fine(&curve, 0.2);
            let fails = |loss: f64| fine.catches(curve.rate_at(fine.snr_db - loss));
            ensure(
                fails(0.2) < FALSE_ALARM && fails(0.3) >= FINE_POWER,
                "the fine mode is not sharp",
            )?;
            let rates = [margin_db, 0.5].map(|loss| curve.rate_at(plan.snr_db - loss));
            (plan, format!("{margin_db:.2}"), rates, fine.blocks)
        }
        Target::Floor { snr_db } => {
            (Plan::floor(snr_db), String::new(), [FLOOR_RATE, 0.03], USUAL_BLOCKS)
        }
    };
    ensure(plan.catches(limit) <= FALSE_ALARM, "it raises false alarms")?;
    let (Plan { snr_db, allowed, .. }, caught) = (&plan, plan.catches(bad_rate));
    Ok(format!(
        "| `{name}` | {snr_db:.2} | {margin} | {limit:.4} | {allowed} | {caught:.4} | {fine_blocks} |\n"
    ))
}
