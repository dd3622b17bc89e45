//! NR as a standard of the engine: its operations, its cases, its mistakes and its reference.
//!
//! Implementers get all that they need of this crate through `nr-conformance`.

mod author;
mod bbdev;
mod cases;
pub mod cause;
mod covering;
mod grading;
mod hearing;
mod history;
mod mistaken;
mod mistakes;
mod moves;
mod network;
mod operations;
pub mod parameter;
mod peeling;
mod reference;
pub mod request;
pub mod specs;
mod stages;
mod standard;
mod tuned;

pub use cases::{PINS, pins};
pub use grading::reference_curves;
pub use mistaken::Mistaken;
pub use operations::{
    Capabilities, Erased, Implementation, NrCodeBlockSizes, NrEntry, Operation, Request, Response,
    Step,
};
pub use reference::Reference;
pub use standard::Nr;
pub use tuned::tuned;
