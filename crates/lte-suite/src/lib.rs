//! LTE as a standard of the engine: its cases, its space, its mistakes and its reference.
//!
//! Implementers get all that they need of this crate through `lte-conformance`.

mod bbdev;
mod cases;
mod channels;
mod chosen;
mod edges;
mod exhaustive;
mod experiments;
mod first_release;
mod grading;
mod invariants;
mod released_c;
mod space;
pub mod specs;
mod stage_values;
mod standard;
mod stored;

pub use standard::Lte;
