//! Finds when and why an implementation fails, by asking it.
//!
//! [`diagnose`] is one loop. It takes the smallest failure that nothing explains, and:
//!
//! 1. repeats it on a new instance, and finds its `history` if it needs one;
//! 2. shrinks it, by moving its `point` through the `neighbourhood`;
//! 3. tries the standard's mistakes as its `cause`;
//! 4. learns its `condition` as a `rule`, and tests that on fresh points;
//! 5. sets aside the failures that the `fault` explains (`filing`, `joining`), and starts again.
//!
//! All questions go through the `experimenter`, whose budget counts requests and bits. So the same
//! answers give the same diagnoses, however long they take. Nothing here reads a case's name.

mod cause;
mod condition;
mod diagnose;
mod diagnoser;
mod diagnosis;
mod experimenter;
mod extending;
mod fault;
mod filing;
mod findings;
mod history;
mod investigation;
mod joining;
mod learner;
mod measured;
mod model;
mod neighbourhood;
mod point;
mod publishing;
mod rule;
mod run;
mod saved;
mod shrink;
mod trial;

pub use diagnose::diagnose;
pub use diagnosis::{Certainty, Diagnosis, Example};
pub use experimenter::Experiments;
pub use saved::{SavedFailure, Stage};
