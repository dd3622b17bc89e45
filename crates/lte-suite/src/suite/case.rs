//! One case: a stored vector, or a procedure that makes its own requests.

use std::borrow::Cow;

use lte_vectors::{Capabilities, Operation, Step, Vector};

use crate::Outcome;
use crate::limits::step_exclusion;
use crate::subject::Subject;

/// One named check.
pub struct Case {
    name: String,
    catches: String,
    body: Body,
}

enum Body {
    Vector(Vector),
    Procedure(Box<dyn Procedure>),
}

/// A check that is more than fixed requests with fixed answers.
pub(crate) trait Procedure: Send + Sync {
    /// What it asks of the implementation; `None` if it checks a spec instead.
    fn operation(&self) -> Option<Operation>;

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
        }
    }
}

impl Case {
    pub(crate) fn procedure(
        name: String,
        catches: &str,
        procedure: impl Procedure + 'static,
    ) -> Self {
        Self { name, catches: catches.into(), body: Body::Procedure(Box::new(procedure)) }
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
        match &self.body {
            Body::Procedure(procedure) => procedure.exclusion(capabilities),
            Body::Vector(_) => {
                self.steps()?.iter().find_map(|step| step_exclusion(capabilities, step))
            }
        }
    }

    #[doc(hidden)]
    pub fn run(&self, subject: &mut Subject) -> Outcome {
        subject.begin_case(&self.name);
        if let Body::Procedure(procedure) = &self.body {
            return procedure.run(subject);
        }
        let steps = self.steps().unwrap_or_default();
        for (number, step) in (1..).zip(steps.iter()) {
            if let Err(mut outcome) = subject.check(step) {
                if let Some(failure) = outcome.failure_mut().filter(|_| steps.len() > 1) {
                    failure.parameters += &format!(" (request {number} of {})", steps.len());
                    failure.note_earlier(&steps[..number - 1]);
                }
                return outcome;
            }
        }
        Outcome::PASS
    }
}
