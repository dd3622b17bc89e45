//! The cases that count the blocks which a decoder loses in noise.

use check_model::{Cause, Operation, cause};
use check_space::Parameters;

use super::curve::Curve;
use super::plan::{Count, Margin, Plan, WIDE_MARGIN_DB};
use super::setting::{Setting, Target};
use super::trial::Trial;
use super::verdict::{self, Loss};
use crate::case::{Case, Procedure, beyond_advice};
use crate::limits::{BEYOND_SCHEDULING, Bounds};
use crate::outcome::{Failure, Outcome};
use crate::subject::Subject;

/// A decoder that loses nearly every block is looked for this far up.
const SEARCHED_DB: f64 = 6.0;

/// The step and the blocks of a point of the fine mode's curve.
const CURVE_STEP_DB: f64 = 0.2;
const CURVE_BLOCKS: usize = 400;

/// The other scales that a failing fixed-point decoder is tried at, as multiples of the declared one.
const OTHER_SCALES: [f32; 6] = [0.5, 0.25, 0.125, 2.0, 4.0, 8.0];

/// The blocks at each of them, in the waterfall. A floor shows only in more.
const SCALE_BLOCKS: usize = 40;

/// The case `name`, which takes the first of `settings` that the implementation can. With a `margin`, it
/// measures finely and holds the decoder to that.
pub fn graded(
    name: String,
    settings: Vec<Box<dyn Setting>>,
    margin: Option<Margin>,
) -> Option<Case> {
    let catches = match settings.first()?.target() {
        Target::Waterfall { .. } => "a decoder that needs more SNR than a sound one",
        Target::Floor { .. } => "a decoder that loses blocks however good the channel is",
    };
    Some(Case::procedure(name, catches, Graded { settings, margin }))
}

struct Graded {
    settings: Vec<Box<dyn Setting>>,
    margin: Option<Margin>,
}

/// What a case says, and the cause if it fails.
type Finding = (String, Option<Cause>);

fn exclusion_of(setting: &dyn Setting, bounds: &Bounds) -> Option<String> {
    let is_declared_away =
        setting.beyond().is_some() && !bounds.capabilities.limits.beyond_scheduling;
    let exclusion = setting
        .requests()
        .iter()
        .find_map(|request| bounds.exclusion(setting.operation(), request));
    exclusion.or_else(|| is_declared_away.then(|| BEYOND_SCHEDULING.into()))
}

impl Graded {
    fn grade(&self, setting: &dyn Setting, subject: &mut Subject) -> Result<Outcome, Outcome> {
        let (operation, conventions) = (setting.operation(), subject.conventions().clone());
        let trial = &mut Trial { subject, operation, channel: setting.channel(), conventions };
        trial.check_without_noise()?;
        let (mut words, cause) = self.find(setting, trial, self.margin.is_some())?;
        if cause.is_none() {
            return Ok(Outcome::Pass { note: Some(words) });
        }
        if trial.conventions.llr_width.is_some() {
            words += &self.best_scale(setting, trial)?;
        }
        let failure =
            Failure { parameters: setting.words(), cause, ..Failure::in_stage(operation, words) };
        Ok(Outcome::Fail(Box::new(failure)))
    }

    fn find(
        &self,
        setting: &dyn Setting,
        trial: &mut Trial,
        is_fine: bool,
    ) -> Result<Finding, Outcome> {
        match setting.target() {
            Target::Floor { snr_db } => floor(trial, snr_db),
            Target::Waterfall { margin_db } => waterfall(
                trial,
                &setting.curve(),
                self.margin.map_or(margin_db, Margin::db),
                is_fine,
            ),
        }
    }

    /// Tries the other scales on the same blocks, and says which is best. Each round is half a dB
    /// higher, until some scale gets most blocks through.
    fn best_scale(&self, setting: &dyn Setting, trial: &mut Trial) -> Result<String, Outcome> {
        let declared = trial.conventions.unit();
        let (start_db, rounds, blocks) = match setting.target() {
            Target::Floor { snr_db } => (snr_db, 1, Plan::floor(snr_db).blocks),
            Target::Waterfall { .. } => {
                (setting.curve().snr_at(0.1), (2.0 * SEARCHED_DB) as u8, SCALE_BLOCKS)
            }
        };
        let mut best = (blocks, declared);
        for snr_db in (0..rounds).map(|round| start_db + 0.5 * f64::from(round)) {
            for scale in [1.0].into_iter().chain(OTHER_SCALES).map(|factor| factor * declared) {
                (trial.conventions.llr_scale, trial.channel) = (Some(scale), setting.channel());
                // Another scale must be clearly better than the declared one.
                let to_beat =
                    if best.1 == declared && scale != declared { best.0 * 3 / 4 } else { best.0 };
                let is_beaten = |count: Count| {
                    count.errors >= to_beat || count.errors == 8 && count.blocks == 8
                };
                let count =
                    trial.count(snr_db, |count| count.blocks == blocks || is_beaten(count))?;
                if !is_beaten(count) {
                    best = (count.errors, scale);
                }
            }
            if best.0 < blocks * 3 / 4 {
                break;
            }
            best = (blocks, declared);
        }
        if best.1 == declared {
            return Ok(format!(
                "\nNo `llr_scale` from {} to {} is clearly better than {declared}.",
                declared / 8.0,
                declared * 8.0
            ));
        }
        (trial.conventions.llr_scale, trial.channel) = (Some(best.1), setting.channel());
        let (words, _) = self.find(setting, trial, false)?;
        Ok(format!("\nThe best scale is `llr_scale: {}`, not {declared}: {words}.", best.1))
    }
}

fn floor(trial: &mut Trial, snr_db: f64) -> Result<Finding, Outcome> {
    let plan = Plan::floor(snr_db);
    let count = trial.count(snr_db, |count| plan.is_settled(count))?;
    let cause = if count.rate() > 0.5 { cause::WEAK_DECODER } else { cause::ERROR_FLOOR };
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
    // Far above its waterfall a decoder loses nothing, which does not tell where its curve lies.
    let below = Count { snr_db: reference.snr_at(0.9), errors: 64, blocks: 64 };
    let start = if margin_db > WIDE_MARGIN_DB { below } else { decisive };
    let others = if is_fine { sweep(trial, reference)? } else { search(trial, start)? };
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
    Ok((format!("{measured}; {reason}{curves}"), fails.then_some(cause::WEAK_DECODER)))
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
        Some(self.settings[0].operation())
    }

    fn asks(&self) -> Vec<Parameters> {
        self.settings[0].requests()
    }

    fn is_adaptive(&self) -> bool {
        true
    }

    fn exclusion(&self, bounds: &Bounds) -> Option<String> {
        let reasons = self.settings.iter().map(|setting| exclusion_of(&**setting, bounds));
        let mut reasons = reasons.collect::<Option<Vec<_>>>()?;
        if bounds.capabilities.limits.downlink { reasons.into_iter().next() } else { reasons.pop() }
    }

    /// A base station encodes the downlink but decodes only the uplink, so that is tried next.
    fn run(&self, subject: &mut Subject) -> Outcome {
        let mut refusal = None;
        for setting in self.settings.iter().map(|setting| &**setting) {
            let mut outcome = match exclusion_of(setting, &subject.bounds) {
                Some(reason) => Outcome::Unsupported { reason },
                None => self.grade(setting, subject).unwrap_or_else(|outcome| outcome),
            };
            if let Some(failure) = outcome.failure_mut() {
                failure.summary.extend(setting.beyond().map(beyond_advice));
            }
            if !matches!(outcome, Outcome::Unsupported { .. }) {
                return outcome;
            }
            if refusal.is_none() || !subject.bounds.capabilities.limits.downlink {
                refusal = Some(outcome);
            }
        }
        refusal.expect("a case has a setting")
    }
}
