//! The cases of a run, and how an implementation's answers to them are judged.
//!
//! A [`Standard`] declares its cases, its [`Space`] and its reference. A [`Suite`] holds the cases that
//! a [`Selection`] takes, and each runs on a [`Subject`]: an instance behind its conventions.

pub mod bbdev;
mod case;
mod case_result;
pub mod conventions;
pub mod coverage;
pub mod edges;
mod error;
mod experiment;
mod golden;
pub mod grading;
mod instances;
mod judge;
mod limits;
mod outcome;
pub mod quick;
mod selection;
mod standard;
mod subject;
mod suite;
mod tolerance;

pub use bbdev::Bbdev;
pub use case::{Case, Procedure, Recipe, SMOKE, beyond_advice, stage_of};
pub use case_result::CaseResult;
pub use error::Error;
pub use experiment::{Axis, Mistake, Moves, Reception};
pub use golden::{Embedded, Golden};
pub use grading::Margin;
pub use instances::{Instances, interruption, is_interrupted};
pub use judge::{Mismatch, judge};
pub use limits::{BEYOND_SCHEDULING, Bounds};
pub use outcome::{Evidence, Failure, Outcome, Way, outline};
pub use selection::{GivenSpec, RandomRun, Selection, matches_pattern};
pub use standard::{Part, Space, Standard, Standards, bounds, standard_of};
pub use subject::{Subject, guarded, locked};
pub use suite::Suite;
