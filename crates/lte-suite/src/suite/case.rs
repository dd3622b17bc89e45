//! One case: a stored vector, one made from its name, or a procedure that makes its own requests.

use std::borrow::Cow;

use lte_space::{Network, Parameters};
use lte_vectors::covering::{Choice, Pin};
use lte_vectors::recipe::Recipe;
use lte_vectors::{Capabilities, Operation, Response, Step, Vector};

use crate::limits::{self, step_exclusion};
use crate::outcome::{Failure, Outcome};
use crate::subject::Subject;

pub(crate) const BEYOND_THE_LIMIT: &str = "beyond the limit `beyond_scheduling`";

/// What a failure says of a request that has `what`, which no network schedules.
pub(crate) fn beyond_advice(what: &str) -> String {
    format!(
        "\nNo network schedules this: it has {what}.\nThe limit `beyond_scheduling: false` leaves out all such cases."
    )
}

/// One named check.
pub struct Case {
    name: String,
    catches: String,
    body: Body,
    /// What in it no network schedules.
    beyond: Option<&'static str>,
}

enum Body {
    Vector(Vector),
    /// With the digest of its data, if golden data pins it.
    Made(Recipe, Option<String>),
    Procedure(Box<dyn Procedure>),
}

/// A check that is more than fixed requests with fixed answers.
pub(crate) trait Procedure: Send + Sync {
    /// What it asks of the implementation; `None` if it checks a spec instead.
    fn operation(&self) -> Option<Operation>;

    /// The parameters of the requests that it would make of an implementation with no limits.
    fn asks(&self) -> Vec<Parameters> {
        Vec::new()
    }

    /// Why it cannot run on an implementation with these capabilities, if it cannot.
    fn exclusion(&self, capabilities: &Capabilities) -> Option<String>;

    fn run(&self, subject: &mut Subject) -> Outcome;
}

impl From<Vector> for Case {
    fn from(vector: Vector) -> Self {
        Self {
            name: vector.name.clone(),
            catches: vector.catches.clone(),
            body: Body::Vector(vector),
            beyond: None,
        }
    }
}

impl Case {
    pub(crate) fn procedure(
        name: String,
        catches: &str,
        procedure: impl Procedure + 'static,
    ) -> Self {
        Self {
            name,
            catches: catches.into(),
            body: Body::Procedure(Box::new(procedure)),
            beyond: None,
        }
    }

    pub(crate) fn made(choice: Choice, sha256: Option<String>) -> Self {
        Self::from_recipe(choice.to_string(), choice.family.catches, choice.recipe, sha256)
    }

    pub(crate) fn from_recipe(
        name: String,
        catches: &str,
        recipe: Recipe,
        sha256: Option<String>,
    ) -> Self {
        Self { name, catches: catches.into(), body: Body::Made(recipe, sha256), beyond: None }
    }

    /// Works out whether `network` can schedule it.
    pub(crate) fn place_in(&mut self, network: &Network) {
        self.beyond = match &self.body {
            Body::Vector(vector) => {
                vector.steps.iter().find_map(|step| step.request.beyond(network))
            }
            Body::Made(recipe, _) => recipe.beyond(network),
            Body::Procedure(_) => None,
        };
    }

    /// What in it no network can schedule, if anything.
    pub fn beyond_scheduling(&self) -> Option<&str> {
        self.beyond
    }

    /// What it is made from, if it is not stored.
    #[doc(hidden)]
    pub fn recipe(&self) -> Option<&Recipe> {
        if let Body::Made(recipe, _) = &self.body { Some(recipe) } else { None }
    }

    /// The parameters of each request, if they are fixed.
    #[doc(hidden)]
    pub fn parameters(&self) -> Vec<Parameters> {
        match &self.body {
            Body::Made(recipe, _) => recipe.parameters(),
            _ => self
                .steps()
                .unwrap_or_default()
                .iter()
                .map(|step| step.request.parameters())
                .collect(),
        }
    }

    /// The parameters of the requests that it may make, by which a filter takes or leaves it.
    pub(super) fn asks(&self) -> Vec<Parameters> {
        if let Body::Procedure(procedure) = &self.body {
            procedure.asks()
        } else {
            self.parameters()
        }
    }

    /// The parameters of the requests that a pass vouches for: not those of a block that is only lost.
    pub(crate) fn shown(&self) -> Vec<Parameters> {
        let mut shown = self.parameters();
        let is_lost =
            |step: &Step| matches!(&step.expect, Response::Decoded(block) if !block.crc_ok);
        match &self.body {
            Body::Vector(vector) if vector.steps.last().is_some_and(is_lost) => shown.clear(),
            Body::Made(recipe, _) => {
                let tested = recipe.history.0.last().map_or(1, |block| block.transmissions.len());
                shown.drain(..shown.len() - tested);
            }
            _ => {}
        }
        shown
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
            Body::Vector(vector) => Some(
                vector.steps.first().map_or(Operation::TbsEntry, |step| step.request.operation()),
            ),
            Body::Made(recipe, _) => Some(recipe.operation),
            Body::Procedure(procedure) => procedure.operation(),
        }
    }

    /// The requests and their answers, if they are fixed.
    #[doc(hidden)]
    pub fn steps(&self) -> Option<Cow<'_, [Step]>> {
        match &self.body {
            Body::Vector(vector) if vector.tbs_row.is_some() => {
                Some(vector.clone().expanded().steps.into())
            }
            Body::Vector(vector) => Some(vector.steps.as_slice().into()),
            Body::Made(recipe, _) => recipe.steps().ok().map(Cow::Owned),
            Body::Procedure(_) => None,
        }
    }

    /// Whether it makes its own requests.
    #[doc(hidden)]
    pub fn is_procedure(&self) -> bool {
        matches!(self.body, Body::Procedure(_))
    }

    #[doc(hidden)]
    pub fn needs_fresh_instance(&self) -> bool {
        matches!(&self.body, Body::Vector(vector) if vector.fresh)
    }

    /// Why an implementation with these capabilities is not asked, if it is not.
    #[doc(hidden)]
    pub fn exclusion(&self, capabilities: &Capabilities) -> Option<String> {
        let exclusion = match &self.body {
            Body::Procedure(procedure) => procedure.exclusion(capabilities),
            Body::Made(recipe, _) => {
                let of = |request| limits::exclusion(capabilities, recipe.operation, request);
                recipe.parameters().iter().find_map(of)
            }
            Body::Vector(_) => {
                self.steps()?.iter().find_map(|step| step_exclusion(capabilities, step))
            }
        };
        let is_declared_away = self.beyond.is_some() && !capabilities.limits.beyond_scheduling;
        exclusion.or_else(|| is_declared_away.then(|| BEYOND_THE_LIMIT.into()))
    }

    #[doc(hidden)]
    pub fn run(&self, subject: &mut Subject) -> Outcome {
        subject.begin_case(&self.name);
        let steps = match &self.body {
            Body::Procedure(procedure) => return procedure.run(subject),
            Body::Made(recipe, sha256) => match made_steps(recipe, sha256) {
                Ok(steps) => steps.into(),
                Err(cause) => {
                    let summary =
                        format!("the suite, not the implementation, is at fault: {cause}");
                    return Outcome::Error(Box::new(Failure::in_stage(recipe.operation, summary)));
                }
            },
            Body::Vector(_) => self.steps().unwrap_or_default(),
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

fn made_steps(recipe: &Recipe, sha256: &Option<String>) -> Result<Vec<Step>, String> {
    let steps = recipe.steps().map_err(|refusal| refusal.to_string())?;
    let differs = |pinned: &String| *pinned != Pin::new(String::new(), &steps).sha256;
    match sha256.as_ref().is_some_and(differs) {
        true => Err("the data that it made disagrees with the digest".into()),
        false => Ok(steps),
    }
}
