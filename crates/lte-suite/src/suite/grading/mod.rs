//! Grades a decoder by the blocks that it loses in noise.
//!
//! A case sends [`BLOCKS`] blocks at one SNR. Its limit is an error rate, and it allows as many errors
//! as a decoder at that limit exceeds with the probability [`FALSE_ALARM`].

mod binomial;
mod channel;
mod curve;
mod scenarios;
mod trial;

use channel::Channel;
use curve::Curve;
use lte_phy::{Link, TransportFormat};
use lte_space::{Parameter, Parameters};
use lte_tables::CRC_BITS;
use lte_vectors::{Capabilities, Format, Operation};
use scenarios::{SCENARIOS, Scenario, Target};
use trial::{Count, Trial};

use super::{Case, Procedure};
use crate::subject::Subject;
use crate::{Cause, Failure, Outcome, limits};

/// The first part of these cases' names.
pub(super) const STAGE: &str = "bler";

const BLOCKS: usize = 400;

/// The probability that a case fails a decoder which is just at its limit.
const FALSE_ALARM: f64 = 1e-4;

/// The reference's error rate at the SNR of a waterfall case.
const OPERATING_RATE: f64 = 0.1;

/// The limit far above the waterfall.
const FLOOR_RATE: f64 = 2e-4;

/// A failing case goes on to this many blocks, to tell a floor from a waterfall that comes late.
const FEWEST_BLOCKS: usize = 20;

/// A decoder that loses nearly every block is looked for in steps of half a dB, this far up.
const SEARCHED_DB: u8 = 6;

pub(super) fn cases() -> Vec<Case> {
    let graded = |scenario: &'static Scenario| {
        let catches = match scenario.target {
            Target::Waterfall { .. } => "a decoder that needs more SNR than a sound one",
            Target::Floor { .. } => "a decoder that loses blocks however good the channel is",
        };
        // A turbo decoder on its own does not combine.
        let alone = (scenario.rvs.len() == 1).then_some(Operation::TurboDecode);
        [Operation::Decode].into_iter().chain(alone).map(move |operation| {
            let name = format!("{STAGE}/{}/{}", operation.name().replace('_', "-"), scenario.name);
            Case::procedure(name, catches, Graded { scenario, operation })
        })
    };
    SCENARIOS.iter().flat_map(graded).collect()
}

/// Where a scenario is run, and what is allowed there.
struct Plan {
    snr_db: f64,
    allowed: usize,
}

impl Plan {
    fn of(scenario: &Scenario) -> Self {
        let (snr_db, limit) = match scenario.target {
            Target::Waterfall { margin_db } => {
                let curve = Curve::of(scenario.name);
                let snr_db = (100.0 * curve.snr_at(OPERATING_RATE)).round() / 100.0;
                (snr_db, curve.rate_at(snr_db - margin_db))
            }
            Target::Floor { snr_db } => (snr_db, FLOOR_RATE),
        };
        Self { snr_db, allowed: binomial::allowance(BLOCKS, limit, FALSE_ALARM) }
    }

    /// Whether the rest of the blocks could no longer change the verdict.
    fn is_settled(&self, Count { errors, blocks }: Count) -> bool {
        let is_lost = errors > self.allowed && blocks >= FEWEST_BLOCKS;
        is_lost || errors + (BLOCKS - blocks) <= self.allowed || blocks == BLOCKS
    }
}

struct Graded {
    scenario: &'static Scenario,
    operation: Operation,
}

impl Graded {
    /// In Gaussian noise the uplink's interleaver changes no error rate, so either link will do.
    fn formats(&self, capabilities: &Capabilities) -> Vec<TransportFormat> {
        let has_uplink = self.scenario.modulation.qm() <= 8 && self.operation == Operation::Decode;
        self.scenario.formats(match has_uplink && !capabilities.limits.downlink {
            true => Link::Uplink { n_symb: 12 },
            false => Link::Downlink { n_ir: None },
        })
    }

    fn grade(&self, trial: &mut Trial) -> Result<Outcome, Outcome> {
        trial.check_without_noise()?;
        let plan = Plan::of(self.scenario);
        let count = trial.count(plan.snr_db, |count| plan.is_settled(count))?;
        let counted = format!(
            "{} of {} blocks lost at {:.2} dB, with {} of {BLOCKS} allowed",
            count.errors, count.blocks, plan.snr_db, plan.allowed
        );
        let (loss, cause) = match self.scenario.target {
            Target::Waterfall { margin_db } => {
                let loss = self.loss(trial, plan.snr_db, count)?;
                (
                    Some(format!("{loss} against the reference, margin {margin_db:.2} dB")),
                    Cause::WeakDecoder,
                )
            }
            Target::Floor { .. } if count.rate() > 0.5 => (None, Cause::WeakDecoder),
            Target::Floor { .. } => (None, Cause::ErrorFloor),
        };
        if count.errors <= plan.allowed {
            return Ok(Outcome::Pass { note: loss.or(Some(counted)) });
        }
        let summary = loss.map(|loss| loss + ": ").unwrap_or_default() + &counted;
        let Scenario { tbs, modulation, g, rvs, .. } = self.scenario;
        Ok(Outcome::Fail(Box::new(Failure {
            parameters: format!("k={} qm={} g={g} rv={rvs:?}", tbs + CRC_BITS, modulation.qm()),
            cause: Some(cause),
            ..Failure::in_stage(self.operation, summary)
        })))
    }

    /// How much more SNR the decoder needs than the reference for the same error rate.
    fn loss(&self, trial: &mut Trial, start_db: f64, mut count: Count) -> Result<String, Outcome> {
        let is_off_the_curve = |count: Count| count.rate() > 0.9;
        let mut snr_db = start_db;
        while is_off_the_curve(count) {
            if snr_db - start_db > f64::from(SEARCHED_DB) - 0.25 {
                return Ok(format!("a loss of more than {SEARCHED_DB} dB"));
            }
            snr_db += 0.5;
            count = trial.count(snr_db, |count| count.blocks == 64 || is_off_the_curve(count))?;
        }
        let loss = snr_db - Curve::of(self.scenario.name).snr_at(count.rate());
        Ok(format!("a {} of {:.2} dB", if loss < 0.0 { "gain" } else { "loss" }, loss.abs()))
    }
}

impl Procedure for Graded {
    fn operation(&self) -> Option<Operation> {
        Some(self.operation)
    }

    fn exclusion(&self, capabilities: &Capabilities) -> Option<String> {
        let parameters = match self.operation {
            Operation::TurboDecode => Parameters::default()
                .coded(self.scenario.tbs + CRC_BITS, 0)
                .with(Parameter::Qm, self.scenario.modulation.qm()),
            _ => Format::from(self.formats(capabilities)[0])
                .parameters()
                .with(Parameter::Combines, self.scenario.rvs.len() > 1),
        };
        limits::exclusion(capabilities, self.operation, &parameters)
    }

    fn run(&self, subject: &mut Subject) -> Outcome {
        let Scenario { modulation, g, .. } = self.scenario;
        let seed = (g + modulation.qm()) as u64;
        let channel = Channel::new(self.formats(&subject.capabilities), seed);
        let mut trial = Trial { subject, operation: self.operation, channel };
        self.grade(&mut trial).unwrap_or_else(|outcome| outcome)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The table in docs/faults.md.
    #[test]
    fn the_cases_keep_their_stated_risks() {
        let row = |scenario: &Scenario| {
            let Plan { snr_db, allowed } = Plan::of(scenario);
            let (margin, limit, bad_rate) = match scenario.target {
                Target::Waterfall { margin_db } => {
                    let rate_after = |loss| Curve::of(scenario.name).rate_at(snr_db - loss);
                    (format!("{margin_db:.2}"), rate_after(margin_db), rate_after(0.5))
                }
                Target::Floor { .. } => (String::new(), FLOOR_RATE, 0.03),
            };
            assert!(binomial::exceeding(allowed, BLOCKS, limit) <= FALSE_ALARM);
            let caught = binomial::exceeding(allowed, BLOCKS, bad_rate);
            let name = scenario.name;
            format!(
                "| `{name}` | {snr_db:.2} | {margin} | {limit:.4} | {allowed} | {caught:.4} |\n"
            )
        };
        insta::assert_snapshot!("plans", SCENARIOS.iter().map(row).collect::<String>());
    }
}
