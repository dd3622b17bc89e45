//! One model of a transmission, for everything that chooses or describes a case.
//!
//! A [`Space`] holds the [`Transmission`]s that a network can schedule with some specs. Their
//! [`Parameters`] are the words of reports, filters, limits and diagnoses, and a [`Condition`] picks
//! out a part of them. A [`Covering`] chooses a few in which every pair or triple of classes occurs.

mod allocation;
mod candidates;
mod cells;
mod condition;
mod covering;
mod history;
mod network;
mod parameter;
mod parameters;
mod plan;
mod random;
mod space;
mod transmission;
mod ue;

pub use allocation::widest_carrier;
pub use cells::Cells;
pub use condition::{Condition, Term};
pub use covering::Covering;
pub use history::{Block, History};
pub use lte_tables::Link;
pub use network::Network;
pub use parameter::{Kind, Parameter, Value};
pub use parameters::Parameters;
pub use plan::{Plan, Stretch};
pub use random::{Random, seed_of};
pub use space::Space;
pub use transmission::{Identity, Transmission};
