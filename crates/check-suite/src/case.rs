//! One case: fixed requests with their answers, or a procedure that makes its own requests.

use std::borrow::Cow;

use check_model::{Data, Operation, Pin, Step};
use check_space::Parameters;

use crate::limits::{BEYOND_SCHEDULING, Bounds};
use crate::outcome::Outcome;
use crate::subject::Subject;

/// The stage whose cases run before all others.
pub const SMOKE: &str = "smoke";

/// The stage of a case: the first part of its name, or the first two if the first names a standard.
pub fn stage_of(name: &str) -> &str {
    // A standard's prefix has two letters, and no stage has so few.
    let skipped = if name.find('/') == Some(2) { 3 } else { 0 };
    name[skipped..].find('/').map_or(name, |end| &name[..skipped + end])
}

/// What a failure says of a request that has `what`, which no network schedules.
pub fn beyond_advice(what: &str) -> String {
    format!(
        "\nNo network schedules this: it has {what}.\nThe limit `beyond_scheduling: false` leaves out all such cases."
    )
}

/// One named check.
pub struct Case {
    name: String,
    catches: Cow<'static, str>,
    body: Body,
    /// What in it no network schedules.
    pub beyond: Option<&'static str>,
    /// Whether it needs an instance that has not been used before.
    pub is_fresh: bool,
}

enum Body {
    Stored(Vec<Step>),
    /// With the digest of its data, if golden data pins it.
    Made(Box<dyn Recipe>, Option<String>),
    Procedure(Box<dyn Procedure>),
}

/// Requests with their answers that are made only when they are needed.
pub trait Recipe: Send + Sync {
    /// What it asks for.
    fn operation(&self) -> Operation;

    /// The parameters of each request.
    fn parameters(&self) -> Vec<Parameters>;

    /// How many of the last requests a pass vouches for: not those of a block that only comes before.
    fn tested(&self) -> usize {
        usize::MAX
    }

    /// The requests, with the right answers.
    fn steps(&self) -> Result<Vec<Step>, String>;

    /// The same, if they are small enough to be kept once diagnosis has asked for them.
    fn kept_steps(&self) -> &[Step] {
        &[]
    }
}

/// A check that is more than fixed requests with fixed answers.
pub trait Procedure: Send + Sync {
    /// What it asks of the implementation; `None` if it checks a spec instead.
    fn operation(&self) -> Option<Operation>;

    /// The parameters of the requests that it would make of an implementation with no limits.
    fn asks(&self) -> Vec<Parameters> {
        Vec::new()
    }

    /// Whether its requests depend on the answers, so that they cannot be written in advance.
    fn is_adaptive(&self) -> bool {
        false
    }

    /// Why it cannot run on an implementation with these bounds, if it cannot.
    fn exclusion(&self, bounds: &Bounds) -> Option<String>;

    /// Runs it.
    fn run(&self, subject: &mut Subject) -> Outcome;
}

impl Case {
    fn new(name: String, catches: impl Into<Cow<'static, str>>, body: Body) -> Self {
        Self { name, catches: catches.into(), body, beyond: None, is_fresh: false }
    }

    /// The case of these `steps`, of which there is at least one. It is there to catch `catches`.
    pub fn stored(name: String, catches: impl Into<Cow<'static, str>>, steps: Vec<Step>) -> Self {
        Self::new(name, catches, Body::Stored(steps))
    }

    /// The case that `recipe` makes. If golden data pins it, its data must have that digest.
    pub fn made(
        name: String,
        catches: impl Into<Cow<'static, str>>,
        recipe: impl Recipe + 'static,
        sha256: Option<String>,
    ) -> Self {
        Self::new(name, catches, Body::Made(Box::new(recipe), sha256))
    }

    /// The case that runs `procedure`.
    pub fn procedure(
        name: String,
        catches: &'static str,
        procedure: impl Procedure + 'static,
    ) -> Self {
        Self::new(name, catches, Body::Procedure(Box::new(procedure)))
    }

    /// The same, marked with what in it no network schedules.
    pub fn beyond(self, beyond: Option<&'static str>) -> Self {
        Self { beyond, ..self }
    }

    /// The stable, path-like name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The fault that it is there to catch.
    pub fn catches(&self) -> &str {
        &self.catches
    }

    /// What it asks of the implementation; `None` if it checks a spec instead.
    pub fn operation(&self) -> Option<Operation> {
        match &self.body {
            Body::Stored(steps) => steps.first().map(|step| step.request.operation()),
            Body::Made(recipe, _) => Some(recipe.operation()),
            Body::Procedure(procedure) => procedure.operation(),
        }
    }

    /// The parameters of the requests that it may make.
    pub fn parameters(&self) -> Vec<Parameters> {
        match &self.body {
            // These are not kept, as they take several times the memory of a look-up's steps.
            Body::Stored(steps) => steps.iter().map(|step| step.request.parameters()).collect(),
            Body::Made(recipe, _) => recipe.parameters(),
            Body::Procedure(procedure) => procedure.asks(),
        }
    }

    /// The parameters of the requests that a pass vouches for: not those of a block that is only lost.
    pub fn shown(&self) -> Vec<Parameters> {
        let is_lost =
            |step: &Step| matches!(step.expect.data(), Data::Decoded(block) if !block.crc_ok);
        match &self.body {
            Body::Stored(steps) if !steps.last().is_some_and(is_lost) => self.parameters(),
            Body::Made(recipe, _) => {
                let mut all = recipe.parameters();
                all.split_off(all.len().saturating_sub(recipe.tested()))
            }
            _ => Vec::new(),
        }
    }

    /// The requests and their answers, if they are fixed.
    pub fn steps(&self) -> Option<Cow<'_, [Step]>> {
        match &self.body {
            Body::Stored(steps) => Some(steps.into()),
            Body::Made(recipe, _) => recipe.steps().ok().map(Cow::Owned),
            Body::Procedure(_) => None,
        }
    }

    /// The same, if they are stored or small.
    pub fn stored_steps(&self) -> &[Step] {
        match &self.body {
            Body::Stored(steps) => steps,
            Body::Made(recipe, _) => recipe.kept_steps(),
            Body::Procedure(_) => &[],
        }
    }

    /// Whether it makes its own requests.
    pub fn is_procedure(&self) -> bool {
        matches!(self.body, Body::Procedure(_))
    }

    /// Whether its requests depend on the answers.
    pub fn is_adaptive(&self) -> bool {
        matches!(&self.body, Body::Procedure(procedure) if procedure.is_adaptive())
    }

    /// Why an implementation with these bounds is not asked, if it is not.
    pub fn exclusion(&self, bounds: &Bounds) -> Option<String> {
        let exclusion = match &self.body {
            Body::Procedure(procedure) => procedure.exclusion(bounds),
            Body::Made(recipe, _) => recipe
                .parameters()
                .iter()
                .find_map(|request| bounds.answer_exclusion(recipe.operation(), request, false)),
            Body::Stored(steps) => steps
                .iter()
                .find_map(|step| bounds.step_exclusion(step, &step.request.parameters())),
        };
        let is_declared_away =
            self.beyond.is_some() && !bounds.capabilities.limits.beyond_scheduling;
        exclusion.or_else(|| is_declared_away.then(|| BEYOND_SCHEDULING.into()))
    }

    /// Puts it to `subject`.
    pub fn run(&self, subject: &mut Subject) -> Outcome {
        subject.begin_case(&self.name);
        let steps: Cow<[Step]> = match &self.body {
            Body::Procedure(procedure) => return procedure.run(subject),
            Body::Made(recipe, sha256) => match made_steps(&**recipe, sha256) {
                Ok(steps) => steps.into(),
                Err(cause) => return Outcome::unmade(recipe.operation(), cause),
            },
            Body::Stored(steps) => steps.into(),
        };
        for (number, step) in (1..).zip(steps.iter()) {
            if let Err(mut outcome) = subject.check(step) {
                if let Some(failure) = outcome.failure_mut() {
                    if steps.len() > 1 {
                        failure.parameters += &format!(" (request {number} of {})", steps.len());
                        failure.note_earlier(&steps[..number - 1]);
                    }
                    failure.summary.extend(self.beyond.map(beyond_advice));
                }
                return outcome;
            }
        }
        Outcome::PASS
    }
}

fn made_steps(recipe: &dyn Recipe, sha256: &Option<String>) -> Result<Vec<Step>, String> {
    let steps = recipe.steps()?;
    let differs = |pinned: &String| *pinned != Pin::new(String::new(), &steps).sha256;
    match sha256.as_ref().is_some_and(differs) {
        true => Err("the data that it made disagrees with the digest".into()),
        false => Ok(steps),
    }
}
