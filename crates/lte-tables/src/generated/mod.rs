// Generated from specs/ by `cargo xtask regen`. Do not edit.

mod frame;
mod reference_channels;
pub(crate) mod specs;
mod tbs;
mod turbo;
mod uci;
mod ue;

pub use frame::BANDWIDTHS;
pub(crate) use frame::{DWPTS_EXTENDED, DWPTS_NORMAL, TDD_FRAMES};
pub use reference_channels::REFERENCE_CHANNELS;
pub use turbo::{QPP, SUBBLOCK_PERMUTATION};
pub use uci::UCI;
pub use ue::{DL_CATEGORIES, UL_CATEGORIES};
pub(crate) use ue::{CE_TDD_HARQ_PROCESSES, FDD_HARQ_PROCESSES, K_C, TDD_HARQ_PROCESSES};
