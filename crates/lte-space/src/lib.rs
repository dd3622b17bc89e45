//! One model of an LTE transmission, for everything that chooses or describes a case.
//!
//! A [`Space`] holds the [`Transmission`]s that a network can schedule with some specs, and each has its
//! [`parameter`]s.

mod allocation;
mod candidates;
mod derived;
mod history;
mod network;
pub mod parameter;
mod space;
mod transmission;
mod ue;

pub use allocation::widest_carrier;
pub use candidates::{CROSSED, PAIRED};
pub use check_space::*;
pub use derived::Derived;
pub use history::{Block, History};
pub use lte_tables::Link;
pub use network::Network;
pub use space::Space;
pub use transmission::{Identity, Transmission};
