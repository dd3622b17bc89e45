// Generated from specs/ by `cargo xtask regen`. Do not edit.

pub(crate) mod specs;
mod tbs;
mod turbo;
mod uci;
mod ue;

pub use turbo::{QPP, SUBBLOCK_PERMUTATION};
pub use uci::UCI;
pub use ue::{DL_CATEGORIES, UL_CATEGORIES};
pub(crate) use ue::{FDD_HARQ_PROCESSES, K_C, TDD_HARQ_PROCESSES};
