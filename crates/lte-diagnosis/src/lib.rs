//! Finds when and why an implementation fails, by asking it.
//!
//! Implementers get all that they need of this crate through `lte-conformance`. For each operation,
//! `inquiry` takes the smallest failure that nothing accounts for yet, and:
//!
//! 1. repeats it on a new instance; if it passes there, shrinks its `history`;
//! 2. shrinks the request, by moving it as one of the `points`;
//! 3. learns and tests its condition, in `conditions`;
//! 4. tries the known `causes`, most of them by the `model` of a chain with mistakes;
//! 5. sets aside the failures that are shown to fit, and starts again with the rest.
//!
//! Then `hindsight` revises the findings, and `reruns` makes sure that each printed command fails.
//! All questions go through the `lab`, which keeps the budget. Nothing here reads a case's name.

mod answers;
mod causes;
mod conditions;
mod diagnose;
mod diagnosis;
mod finding;
mod hindsight;
mod history;
mod inquiry;
mod investigation;
mod lab;
mod model;
mod points;
mod reruns;
mod saved;
mod stages;
mod symptom;
mod trial;

pub use diagnose::diagnose;
pub use diagnosis::{Certainty, Diagnosis, Example};
pub use lab::Experiments;
pub use saved::SavedFailure;
pub use stages::Stage;
