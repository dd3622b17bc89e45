//! The cases that count the blocks which a decoder loses in noise.

use lte_phy::TransportFormat;
use lte_space::{Parameter, Parameters};
use lte_tables::CRC_BITS;
use lte_vectors::{Capabilities, Format, Operation};

use super::channel::Channel;
use super::curve::Curve;
use super::plan::{Count, Margin, Plan};
use super::scenarios::{Scenario, Setting, Target};
use super::trial::Trial;
use super::verdict::{self, Loss};
use crate::cause::Cause;
use crate::limits;
use crate::outcome::{Failure, Outcome};
use crate::subject::Subject;
use crate::suite::case::{BEYOND_THE_LIMIT, Procedure, beyond_advice};

/// A decoder that loses nearly every block is looked for this far up.
const SEARCHED_DB: f64 = 6.0;

/// The step and the blocks of a point of the fine mode's curve.
const CURVE_STEP_DB: f64 = 0.2;
const CURVE_BLOCKS: usize = 400;

pub struct Graded {
    /// Those of one name.
    pub scenarios: &'static [Scenario],
    pub operation: Operation,
    pub margin: Option<Margin>,
}

/// What a case says, and the cause if it fails.
type Finding = (String, Option<Cause>);

impl Graded {
    /// In the order in which they are tried. A turbo decoder on its own knows no link.
    fn settings(&self) -> impl Iterator<Item = Setting> {
        let suited = self.scenarios.iter().filter(|it| it.operations.contains(&self.operation));
        let has_link = self.operation == Operation::Decode;
        suited.flat_map(Scenario::settings).filter(move |setting| has_link || !setting.is_uplink)
    }

    /// The parameters of each request for one block.
    fn requests(&self, setting: Setting) -> impl Iterator<Item = Parameters> {
        let of = |(number, format): (usize, TransportFormat)| match self.operation {
            Operation::TurboDecode => (Parameters::default().coded(format.tbs + CRC_BITS, 0))
                .with(Parameter::Qm, format.modulation.qm()),
            _ => Format::from(format).parameters().with(Parameter::Combines, number > 0),
        };
        let requests = setting.formats().into_iter().enumerate().map(of);
        requests.map(|parameters| parameters.with(Parameter::ExtremeLlrs, false))
    }

    fn exclusion_of(&self, setting: Setting, capabilities: &Capabilities) -> Option<String> {
        let excluded = |request| limits::exclusion(capabilities, self.operation, &request);
        let is_declared_away = beyond(setting).is_some() && !capabilities.limits.beyond_scheduling;
        let exclusion = self.requests(setting).find_map(excluded);
        exclusion.or_else(|| is_declared_away.then(|| BEYOND_THE_LIMIT.into()))
    }

    fn grade(&self, setting: Setting, subject: &mut Subject) -> Result<Outcome, Outcome> {
        let Scenario { tbs, modulation, rvs, target, .. } = setting.scenario;
        let (g, qm) = (setting.formats()[0].g, modulation.qm());
        let channel = Channel::new(setting.formats(), (g + qm) as u64);
        let trial = &mut Trial { subject, operation: self.operation, channel };
        trial.check_without_noise()?;
        let (words, cause) = match *target {
            Target::Floor { snr_db } => floor(trial, snr_db)?,
            Target::Waterfall { margin_db } => {
                let margin_db = self.margin.map_or(margin_db, Margin::db);
                waterfall(
                    trial,
                    &Curve::of(&setting.curve_name()),
                    margin_db,
                    self.margin.is_some(),
                )?
            }
        };
        if cause.is_none() {
            return Ok(Outcome::Pass { note: Some(words) });
        }
        let link = if setting.is_uplink { "link=ul " } else { "" };
        let size = match self.operation {
            Operation::TurboDecode => format!("k={}", tbs + CRC_BITS),
            _ => format!("tbs={tbs}"),
        };
        let parameters = format!("{link}{size} qm={qm} g={g} rv={rvs:?}");
        let failure = Failure { parameters, cause, ..Failure::in_stage(self.operation, words) };
        Ok(Outcome::Fail(Box::new(failure)))
    }
}

/// What in `setting` no network schedules, if anything.
fn beyond(setting: Setting) -> Option<&'static str> {
    (setting.is_uplink && setting.scenario.pusch.is_none())
        .then_some("a modulation and G that no grant gives for the size")
}

fn floor(trial: &mut Trial, snr_db: f64) -> Result<Finding, Outcome> {
    let plan = Plan::floor(snr_db);
    let count = trial.count(snr_db, |count| plan.is_settled(count))?;
    let cause = if count.rate() > 0.5 { Cause::WeakDecoder } else { Cause::ErrorFloor };
    let words = verdict::counted(count, &plan, "with no error floor");
    Ok((words, (count.errors > plan.allowed).then_some(cause)))
}

fn waterfall(
    trial: &mut Trial,
    reference: &Curve,
    margin_db: f64,
    is_fine: bool,
) -> Result<Finding, Outcome> {
    let plan = if is_fine { Plan::fine } else { Plan::usual }(reference, margin_db);
    let decisive = trial.count(plan.snr_db, |count| plan.is_settled(count))?;
    let others = if is_fine { sweep(trial, reference)? } else { search(trial, decisive)? };
    // A rate near 0 or 1 says little about where a curve lies.
    let off_centre = |count: &Count| (count.rate() - 0.5).abs();
    let central = others.iter().copied().min_by(|a, b| off_centre(a).total_cmp(&off_centre(b)));
    let telling = central.filter(|_| off_centre(&decisive) > 0.4).unwrap_or(decisive);
    let loss = Loss::of(telling, reference, is_fine);
    let measured = match others.iter().chain([&decisive]).all(is_off_the_curve) {
        true => format!("a loss of more than {SEARCHED_DB} dB against the reference"),
        false => loss.words(),
    };
    let fails = decisive.errors > plan.allowed;
    let reason = if fails {
        let sound = format!("within the margin of {margin_db:.2} dB");
        format!("fails, with {}", verdict::counted(decisive, &plan, &sound))
    } else {
        loss.why_it_passes(margin_db)
    };
    let curves = if is_fine { verdict::curves(&others, reference) } else { String::new() };
    Ok((format!("{measured}; {reason}{curves}"), fails.then_some(Cause::WeakDecoder)))
}

fn is_off_the_curve(count: &Count) -> bool {
    count.rate() > 0.9
}

/// Counts in steps of half a dB above `start`, until the decoder no longer loses nearly every block.
fn search(trial: &mut Trial, start: Count) -> Result<Vec<Count>, Outcome> {
    let (mut counts, mut last) = (Vec::new(), start);
    while is_off_the_curve(&last) && last.snr_db + 0.25 < start.snr_db + SEARCHED_DB {
        let is_enough = |count: Count| count.blocks == 64 || is_off_the_curve(&count);
        last = trial.count(last.snr_db + 0.5, is_enough)?;
        counts.push(last);
    }
    Ok(counts)
}

/// The decoder's curve, from where the reference's starts to where it loses under 2% of the blocks.
fn sweep(trial: &mut Trial, reference: &Curve) -> Result<Vec<Count>, Outcome> {
    let [lowest, highest] = reference.ends();
    let is_hopeless = |count: &Count| count.errors == count.blocks && count.blocks == 32;
    let mut counts: Vec<Count> = Vec::new();
    for snr_db in (0..).map(|step| lowest + CURVE_STEP_DB * f64::from(step)) {
        let count =
            trial.count(snr_db, |count| count.blocks == CURVE_BLOCKS || is_hopeless(&count))?;
        // Of a run of points at which all is lost, the last says enough.
        counts.pop_if(|last| is_hopeless(last) && is_hopeless(&count));
        counts.push(count);
        if count.rate() < 0.02 || snr_db > highest + SEARCHED_DB {
            break;
        }
    }
    Ok(counts)
}

impl Procedure for Graded {
    fn operation(&self) -> Option<Operation> {
        Some(self.operation)
    }

    fn asks(&self) -> Vec<Parameters> {
        self.settings().take(1).flat_map(|setting| self.requests(setting)).collect()
    }

    fn exclusion(&self, capabilities: &Capabilities) -> Option<String> {
        let reasons = self.settings().map(|setting| self.exclusion_of(setting, capabilities));
        let mut reasons = reasons.collect::<Option<Vec<_>>>()?;
        if capabilities.limits.downlink { reasons.into_iter().next() } else { reasons.pop() }
    }

    /// A base station encodes the downlink but decodes only the uplink, so that is tried next.
    fn run(&self, subject: &mut Subject) -> Outcome {
        let mut refusal = None;
        for setting in self.settings() {
            let mut outcome = match self.exclusion_of(setting, &subject.capabilities) {
                Some(reason) => Outcome::Unsupported { reason },
                None => self.grade(setting, subject).unwrap_or_else(|outcome| outcome),
            };
            if let Some(failure) = outcome.failure_mut() {
                failure.summary.extend(beyond(setting).map(beyond_advice));
            }
            if !matches!(outcome, Outcome::Unsupported { .. }) {
                return outcome;
            }
            if refusal.is_none() || !subject.capabilities.limits.downlink {
                refusal = Some(outcome);
            }
        }
        refusal.expect("every scenario has a downlink")
    }
}

#[cfg(test)]
mod tests {
    use lte_space::{Network, Transmission};
    use lte_tables::builtin::{DL64, DL256, DL1024, UL64, UL256};

    use super::super::scenarios::SCENARIOS;
    use super::*;

    #[test]
    fn a_setting_says_rightly_whether_a_network_can_schedule_it() {
        let network = Network::new(&[DL64, DL256, DL1024, UL64, UL256]);
        let whole = SCENARIOS.iter().filter(|it| it.operations.contains(&Operation::Decode));
        for setting in whole.flat_map(Scenario::settings) {
            let sent = Transmission::from(&Format::from(setting.formats()[0]));
            let found = network.space(sent.link).beyond(&sent);
            assert_eq!(found.is_some(), beyond(setting).is_some(), "{sent}: {found:?}");
        }
    }
}
