// Generated from specs/ by `cargo xtask regen`. Do not edit.

mod ldpc;
mod reference_channels;
mod sizes;
pub(crate) mod specs;

pub use ldpc::LIFTING_SIZES;
pub(crate) use ldpc::{EDGES_1, EDGES_2, K0_1, K0_2};
pub use reference_channels::REFERENCE_CHANNELS;
pub(crate) use sizes::LBRM_RATE;
pub use sizes::{LBRM_WIDTHS, SIZE_TABLE};
