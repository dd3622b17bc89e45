//! The words in which requests are described, whatever their standard.
//!
//! A request's [`Parameters`] are what reports, filters, limits and diagnoses know of it, and a
//! [`Condition`] picks out requests by them. A [`Covering`] chooses a few requests in which every pair
//! or triple of classes occurs.

pub mod binomial;
mod cells;
mod condition;
mod covering;
mod parameter;
mod parameters;
mod plan;
mod random;
pub mod shared;

pub use cells::Cells;
pub use condition::{Condition, Term};
pub use covering::Covering;
#[doc(hidden)]
pub use inventory;
pub use parameter::{Kind, Known, Parameter, SHARED_SLOTS, Table, Value};
pub use parameters::Parameters;
pub use plan::{Plan, Stretch};
pub use random::{Random, seed_of};
